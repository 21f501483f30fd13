// Which of several files is the model, the answer, and so on. Their names tell, or else their order does.
import { hasEnding, isProof } from './files.js';
import type { Sources } from './request.js';

export type SortedFiles = Partial<Record<keyof Sources, File>>;

const likenessToModel = (file: File): number =>
  Number(hasEnding(file, FORMATS.modelEndings)) - Number(hasEnding(file, FORMATS.answerEndings));

const namesDuals = (file: File): number => Number(/dual/i.test(file.name));

/**
 * `target` is the box that the files were put in, if any, and `hasModel` says whether the form has a model already.
 * The result is undefined if the files are too many for one request.
 */
export async function sortFiles(
  files: File[],
  target: 'model' | 'solution' | undefined,
  hasModel: boolean,
): Promise<SortedFiles | undefined> {
  const sorted: SortedFiles = {};
  const rest: File[] = [];
  for (const file of files) {
    const part = hasEnding(file, ['.row'])
      ? 'rows'
      : hasEnding(file, ['.col'])
        ? 'columns'
        : (await isProof(file)) && 'proof';
    if (part && sorted[part]) return undefined;
    if (part) sorted[part] = file;
    else rest.push(file);
  }
  if (rest.length === 0) return sorted;
  const [first, ...others] = rest.toSorted((a, b) => likenessToModel(b) - likenessToModel(a));
  const likeness = likenessToModel(first);
  const isAnswer =
    files.length === 1
      ? target === 'solution' || (target === undefined && (likeness < 0 || (likeness === 0 && hasModel)))
      : likeness <= 0 &&
        (rest.length === 1 ? likeness < 0 : rest.length === 2 && namesDuals(first) !== namesDuals(others[0]));
  const answers = (isAnswer ? [first, ...others] : others).toSorted((a, b) => namesDuals(a) - namesDuals(b));
  if (answers.length > (sorted.proof ? 0 : 2) || answers.filter((file) => likenessToModel(file) > 0).length > 1)
    return undefined;
  return { ...sorted, model: isAnswer ? undefined : first, solution: answers[0], duals: answers[1] };
}
