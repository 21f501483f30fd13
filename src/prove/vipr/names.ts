/** The name of the variable, fixed at 1, that carries the objective's constant in our own certificates. */
export const CONSTANT_NAME = 'constant';

/** Names as distinct words of printable ASCII. A percent sign would start a comment. */
export function uniqueWords(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, at) => {
    let word = name.replace(/[^!-~]|%/gu, '_') || '_';
    while (taken.has(word)) word += `_${at}`;
    taken.add(word);
    return word;
  });
}
