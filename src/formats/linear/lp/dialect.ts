/** The writers whose files need a reading of their own. Each is known by the comment that it starts a file with. */
export type Writer = 'Gurobi' | 'MOSEK' | 'GLPK';

/** The prefix of the name of the variable that GLPK adds for a range. */
export const GLPK_RANGE = Buffer.from('~r_');

const BANNERS: readonly (readonly [Writer, RegExp])[] = [
  ['Gurobi', /\\[ \t]*LP format - for model browsing/i],
  ['MOSEK', /\\[ \t]*(?:Created|Written) by MOSEK/i],
  ['GLPK', /\\\*[ \t]*Problem:/i],
];

export function writerOf(head: string): Writer | undefined {
  return BANNERS.find(([, banner]) => banner.test(head))?.[0];
}

/** The start of a file, from its first word that is in no comment. */
export function withoutComments(head: string): string {
  return head
    .replace(/\\.*/g, '')
    .trimStart()
    .replace(/^\/\*[^]*?\*\/\s*/, '');
}
