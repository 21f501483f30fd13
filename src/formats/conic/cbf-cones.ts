// CBF's words for cones, for the reader and the writer.
import { quote } from '../../base/wording.js';
import type { SetDescription } from '../../model/model.js';
import type { CbfLines } from './cbf-lines.js';
import { generalPowerCone } from './layout-sets.js';

const TYPE_OF_WORD = new Map([
  ['F', 'Reals'],
  ['L+', 'Nonnegatives'],
  ['L-', 'Nonpositives'],
  ['L=', 'Zeros'],
  ['Q', 'SecondOrderCone'],
  ['QR', 'RotatedSecondOrderCone'],
  ['EXP', 'ExponentialCone'],
  ['EXP*', 'DualExponentialCone'],
]);
export const WORD_OF_TYPE = new Map([...TYPE_OF_WORD].map(([word, type]) => [type, word]));

const POWER_CONE = /^@(\d+):POW(\*?)$/;

/** The weights of each cone of POWCONES and of POW*CONES. */
export type PowerTables = Record<'POWCONES' | 'POW*CONES', number[][]>;

/** CBF lists the entries of an exponential cone, and of its dual, in the reverse of MathOptInterface's order. */
export function isReversed({ type }: SetDescription): boolean {
  return type === 'ExponentialCone' || type === 'DualExponentialCone';
}

/** The set of a line such as `Q 3` or `@0:POW 3`. */
export function describeCone(word: string, dimension: number, tables: PowerTables, lines: CbfLines): SetDescription {
  const name = word.toUpperCase();
  const type = TYPE_OF_WORD.get(name);
  if (type && !isReversed({ type })) return { type, dimension };
  if (type && dimension === 3) return { type };
  if (type) throw lines.problem(`the cone ${name} has 3 entries, not ${dimension}`);

  const power = POWER_CONE.exec(name);
  if (!power) {
    const known = `${[...TYPE_OF_WORD.keys()].join(', ')}, @k:POW and @k:POW*`;
    throw lines.problem(`the cone ${quote(word)} is not supported; the supported cones are: ${known}`, 'unsupported');
  }
  const dual = power[2] === '*';
  const table = dual ? 'POW*CONES' : 'POWCONES';
  const weights = tables[table][lines.checkIndex(Number(power[1]), `${table} cone`, tables[table].length)];
  const cone = `the power cone ${quote(word)} has ${weights.length} weights and ${dimension} entries`;
  if (weights.length > dimension) throw lines.problem(`${cone}; it needs an entry for each weight`);
  const description = generalPowerCone(weights, dimension, dual);
  if (!description) throw lines.problem(`${cone}; only 2 weights on 3 entries are supported`, 'unsupported');
  return description;
}
