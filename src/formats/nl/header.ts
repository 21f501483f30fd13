// The ten lines that open an .nl file, as in David Gay's "Writing .nl Files".
import { quote } from '../../base/wording.js';
import { type BinaryScanner, cutShort, type TextScanner } from './scanners.js';

export interface Header {
  readonly variables: number;
  readonly constraints: number;
  readonly objectives: number;
  readonly definedVariables: number;
  /** The entries of all J segments, and of all G segments. */
  readonly jacobianEntries: number;
  readonly gradientEntries: number;
  readonly isBigEndian: boolean;
  /** The file orders variables by kind, so the discrete ones lie in these ranges. */
  readonly discrete: readonly { readonly start: number; readonly end: number; readonly isBinary?: boolean }[];
}

export function readHeader(scanner: TextScanner | BinaryScanner): Header {
  const nextLine = (): string => {
    const line = scanner.wholeLine();
    if (line === undefined) throw cutShort(scanner, 'the end of its header');
    return line.split('#')[0].trim();
  };
  /** A line's counts, padded with zeros. */
  const counts = (fewest: number, what: string): number[] => {
    const line = nextLine();
    const words = line.split(/\s+/);
    if (words.length >= fewest && words.every((word) => /^\d{1,15}$/.test(word)))
      return [...words.map(Number), 0, 0, 0];
    throw scanner.problem(`expected the header's counts of ${what}, got ${quote(line)}`);
  };
  const refuse = (amount: number, what: string): void => {
    if (amount > 0) throw scanner.problem(`the model has ${what}, which are not supported`, 'unsupported');
  };

  let opening = nextLine();
  while (opening === '') opening = nextLine();
  if (!/^[gb]/i.test(opening)) throw scanner.problem(`an .nl file starts with "g" or "b", not ${quote(opening)}`);
  const [variables, constraints, objectives, , , logical] = counts(3, 'variables, constraints and objectives');
  refuse(logical, 'logical constraints');
  const [, , complementarity, nonlinearComplementarity] = counts(2, 'nonlinear constraints and objectives');
  refuse(complementarity + nonlinearComplementarity, 'complementarity constraints');
  counts(2, 'network constraints');
  const [inConstraints, inObjectives, inBoth] = counts(2, 'nonlinear variables');
  const [, , arithmetic] = counts(2, 'network variables and functions');
  const [binary, integer, integerInBoth, integerInConstraints, integerInObjectives] = counts(2, 'discrete variables');
  const discrete = [
    { start: inBoth - integerInBoth, end: inBoth },
    { start: inConstraints - integerInConstraints, end: inConstraints },
    { start: inObjectives - integerInObjectives, end: inObjectives },
    { start: variables - integer - binary, end: variables - integer, isBinary: true },
    { start: variables - integer, end: variables },
  ].filter(({ start, end }) => start < end);
  if (discrete.some(({ start, end }, k) => start < (discrete[k - 1]?.end ?? 0) || end > variables))
    throw scanner.problem('the counts of discrete variables do not fit those of the variables above');
  const [jacobianEntries, gradientEntries] = counts(2, 'nonzeros');
  counts(2, 'the lengths of names');
  const definedVariables = counts(3, 'common expressions').reduce((sum, amount) => sum + amount);
  const isBigEndian = arithmetic === 2;
  return {
    variables,
    constraints,
    objectives,
    definedVariables,
    jacobianEntries,
    gradientEntries,
    isBigEndian,
    discrete,
  };
}
