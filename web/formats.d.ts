/** What web/build.js takes from the registry of formats, whose readers are too large for the page. */
declare const FORMATS: {
  readonly modelEndings: readonly string[];
  readonly answerEndings: readonly string[];
  readonly written: readonly { name: import('../schemas/model.js').FileFormatName; label: string; ending: string }[];
};
