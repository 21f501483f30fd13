import type { FileFormatName } from '../schemas/model.js';

declare global {
  /** What web/build.js takes from the registry of formats, whose readers are too large for the page. */
  const FORMATS: {
    readonly modelEndings: readonly string[];
    readonly answerEndings: readonly string[];
    readonly written: readonly { name: FileFormatName; label: string; ending: string }[];
  };

  /** The fields and options that each route takes, from its schema. Each has its choices, or null if it is no choice. */
  const REQUESTS: Readonly<
    Record<
      'verify' | 'prove' | 'sensitivity' | 'proofs/check',
      Readonly<Record<'fields' | 'options', Readonly<Record<string, readonly string[] | null>>>>
    >
  >;

  const DUAL_FORMS: readonly string[];

  /** The text of some files in examples/, by name. */
  const EXAMPLE_FILES: Readonly<Record<string, string>>;
}
