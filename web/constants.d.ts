/** What web/build.js takes from the registry of formats, whose readers are too large for the page. */
declare const FORMATS: {
  readonly modelEndings: readonly string[];
  readonly answerEndings: readonly string[];
  readonly written: readonly { name: import('../schemas/model.js').FileFormatName; label: string; ending: string }[];
};

/** The fields and options that each route takes, from its schema. Each has its choices, or null if it is no choice. */
declare const REQUESTS: Readonly<
  Record<
    'verify' | 'prove' | 'sensitivity' | 'proofs/check',
    Readonly<Record<'fields' | 'options', Readonly<Record<string, readonly string[] | null>>>>
  >
>;

declare const DUAL_FORMS: readonly string[];

/** The text of some files in examples/, by name. */
declare const EXAMPLE_FILES: Readonly<Record<string, string>>;
