// The endings of file names, for the suite's pairing and the page. Each comes from a format in the registry.
import { FILE_FORMATS } from './registry.js';
import { SOLVER_FORMATS } from './solutions/index.js';

export const MODEL_ENDINGS = ['.mof.json', ...FILE_FORMATS.flatMap(({ extensions }) => extensions)];

export const SOLUTION_ENDINGS = [
  ...['.solution.json', '.sol.json', '.solution', '.sol'],
  ...SOLVER_FORMATS.flatMap(({ name, extensions = [] }) => [`.${name}`, ...extensions]),
].filter((ending) => !MODEL_ENDINGS.includes(ending));

/** Logs and notes have these endings too, so such a file is not necessarily a solution. */
export const LOOSE_ENDINGS = ['.csv', '.tsv', '.out', '.result', '.solu', '.txt'];
