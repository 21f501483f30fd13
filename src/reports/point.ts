// The feasible point that a search found, for people and for solvers.
import type { FoundPoint } from '../../schemas/prove.js';
import { rational, toDouble } from '../exact/rational.js';

const LONGEST_FRACTION = 30;

/** The name and the value of each variable that is not 0. A value that is no decimal is a fraction, if that is short. */
export function nonzerosOf({ x, fractions }: FoundPoint): [name: string, value: string][] {
  const exact = new Map(Object.entries(fractions));
  return Object.entries(x)
    .filter(([name, value]) => value !== 0 || exact.has(name))
    .map(([name, value]) => {
      const text = exact.get(name) ?? String(value);
      return [name, text.length <= LONGEST_FRACTION ? text : `about ${value}`];
    });
}

/**
 * A solution file with a line "name value" per variable, in Gurobi's layout, which solvers also take as a start. It is
 * `undefined` if some name is not one word of such a line.
 */
export function solutionFileOf({ x, objective }: FoundPoint): string | undefined {
  const entries = Object.entries(x);
  if (entries.some(([name]) => /^#|^$|[\s\p{Cc}]/u.test(name))) return undefined;
  const [numerator, denominator = 1n] = objective.split('/').map(BigInt);
  const lines = entries.map(([name, value]) => `${name} ${value}\n`);
  return `# Objective value = ${toDouble(rational(numerator, denominator))}\n${lines.join('')}`;
}
