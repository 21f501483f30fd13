import { readdir } from 'node:fs/promises';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { messageOf } from '../../base/system-error.js';
import { LOOSE_ENDINGS, MODEL_ENDINGS, SOLUTION_ENDINGS } from '../../formats/file-endings.js';
import { SOLVER_FORMATS } from '../../formats/solutions/index.js';
import { CommandError } from '../exit.js';
import { CERTIFICATE_ENDINGS } from './certificates.js';
import { warmStartAt } from './warm-starts.js';

/** Paths are relative to the folder of models and the folder of solutions, and use `/`. Either file may be missing. */
export interface FilePair {
  readonly name: string;
  readonly model?: string;
  readonly solution?: string;
  /** The solution's second file. */
  readonly duals?: string;
  /** Whose answer it is, if its name says so: `highs` for `afiro.highs.sol` or `afiro.highs`. */
  readonly solver?: string;
}

export interface Pairing {
  readonly pairs: readonly FilePair[];
  /** The files that are named like solutions but are not solutions. */
  readonly passedOver: readonly { readonly file: string; readonly kind: string }[];
}

const DUALS_ENDINGS = ['.duals', '.dual'];
const SOLVER_ENDINGS = [...SOLVER_FORMATS.map(({ name }) => `.${name}`), '.clp'];

const withoutGzip = (path: string): string => path.replace(/\.gz$/i, '');

/** The path without its extension (and without `.gz`), if the extension is one of the given ones. */
function stemOf(path: string, endings: readonly string[]): string | undefined {
  const plain = withoutGzip(path);
  const ending = endings.find((candidate) => plain.toLowerCase().endsWith(candidate));
  return ending && plain.slice(0, -ending.length);
}

/** What a model may be called, in a solution's name or a reference: `a/diet`, `a/diet.mps`, `diet` and `diet.mps`. */
export function namesOf(model: string): string[] {
  const names = [stemOf(model, [...MODEL_ENDINGS, '.json']) ?? model, withoutGzip(model)];
  return [...names, ...names.map((name) => posix.basename(name))];
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The files under a folder, except hidden ones, and except those of `other` if that lies inside it. */
async function listFiles(folder: string, other?: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch((error: unknown) => {
    throw new CommandError(`Cannot read the folder ${folder}: ${messageOf(error)}.`);
  });
  const isOthers = (path: string): boolean => other !== undefined && isInside(folder, other) && isInside(other, path);
  return entries
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => !isOthers(path))
    .map((path) => relative(folder, path).replaceAll(sep, '/'))
    .filter((path) => !/(^|\/)\./.test(path))
    .sort();
}

function groupBy(
  paths: readonly string[],
  keysOf: (path: string) => (string | undefined)[],
): Map<string | undefined, string[]> {
  const groups = new Map<string | undefined, string[]>();
  for (const path of paths)
    for (const key of new Set(keysOf(path))) groups.set(key, [...(groups.get(key) ?? []), path]);
  return groups;
}

/** NAME.json is an answer if a model has that name, and else a model. */
function findModels(files: readonly string[]): string[] {
  const isModel = (path: string): boolean => stemOf(path, MODEL_ENDINGS) !== undefined;
  const taken = new Set(files.filter(isModel).flatMap((path) => namesOf(path).slice(0, 2)));
  return files.filter((path) => {
    const stem = stemOf(path, ['.json']);
    return isModel(path) || (stem !== undefined && !taken.has(stem) && stemOf(path, SOLUTION_ENDINGS) === undefined);
  });
}

const solutionStem = (path: string): string | undefined =>
  stemOf(path, MODEL_ENDINGS) === undefined ? stemOf(path, [...SOLUTION_ENDINGS, '.json']) : undefined;

/**
 * Splits a solution's name into the model's name and the solver's. A last part that no model's name has is the
 * solver's.
 */
function partsOf(solution: string, isModelName: (name: string) => boolean): { stem?: string; solver?: string } {
  const stem = solutionStem(solution);
  if (stem === undefined) return {};
  const [, shorter, tag] = /^(.+)\.([^./]+)$/.exec(stem) ?? [];
  if (!isModelName(stem) && tag !== undefined && isModelName(shorter)) return { stem: shorter, solver: tag };
  const ending = withoutGzip(solution).slice(stem.length).toLowerCase();
  return { stem, solver: SOLVER_ENDINGS.includes(ending) ? ending.slice(1) : undefined };
}

/**
 * A pair for each solution of each model, as NAME.mps with NAME.sol, NAME.mps.sol or NAME.SOLVER.sol; one for each model
 * that has none; and last, one for each solution that has no model.
 */
export async function pairFiles(folder: string, solutionFolder = folder): Promise<Pairing> {
  const isApart = relative(folder, solutionFolder) !== '';
  const files = await listFiles(folder, isApart ? solutionFolder : undefined);
  const models = findModels(files);
  const modelSet = new Set(models);
  const listed = isApart ? await listFiles(solutionFolder, folder) : files.filter((path) => !modelSet.has(path));
  const passedOver = listed.flatMap((file) => {
    const kind = solutionStem(file) === undefined ? undefined : warmStartAt(join(solutionFolder, file));
    return kind ? { file, kind } : [];
  });
  const noAnswers = new Set(passedOver.map(({ file }) => file));
  const others = listed.filter((path) => !noAnswers.has(path));

  const modelsNamed = groupBy(models, namesOf);
  const parts = (path: string): ReturnType<typeof partsOf> => partsOf(path, (name) => modelsNamed.has(name));
  const stemsBy = (stem: (path: string) => string | undefined): ReturnType<typeof groupBy> =>
    groupBy(others, (path) => [stem(path)].filter(Boolean));
  const solutions = stemsBy((path) => parts(path).stem);
  const [loose, certificates, dualsFiles] = [LOOSE_ENDINGS, CERTIFICATE_ENDINGS, DUALS_ENDINGS].map((endings) =>
    stemsBy((path) => stemOf(path, endings)),
  );
  const dualsOf = (solution: string): string | undefined =>
    (dualsFiles.get(withoutGzip(solution)) ??
      dualsFiles.get(solutionStem(solution) ?? stemOf(solution, LOOSE_ENDINGS)))?.[0];

  const strays = new Set([...solutions.values()].flat());
  const pairs = models.flatMap((model): FilePair[] => {
    // A folder of solutions may be flat where that of the models is not, so long as a name means one model.
    const names = [
      ...new Set(namesOf(model).filter((name, k) => k < 2 || (isApart && modelsNamed.get(name)?.length === 1))),
    ];
    const kinds = [solutions, loose, certificates].map((groups) => names.flatMap((name) => groups.get(name) ?? []));
    const answers = kinds.find((files) => files.length > 0) ?? [];
    for (const answer of answers) strays.delete(answer);
    if (answers.length === 0) return [{ name: model, model }];
    return answers.map((solution) => ({
      name: answers.length > 1 ? `${model} with ${solution}` : model,
      model,
      solution,
      duals: dualsOf(solution),
      solver: parts(solution).solver,
    }));
  });
  return { pairs: [...pairs, ...[...strays].map((solution) => ({ name: solution, solution }))], passedOver };
}
