// Known optima, in the layout of MIPLIB's .solu files: a tag, a model's name and perhaps a value on each line.
import { Problem } from '../../base/problem.js';
import { formatFigure, quote } from '../../base/wording.js';
import type { Case } from '../../reports/cases.js';
import { numberFault, parseNumber } from '../../text/number.js';
import { beats, type OptimumFacts, optimumFactsOf, signOf } from './optimum-facts.js';
import { assertedFacts } from './statuses.js';

export interface Known extends OptimumFacts {
  /** The possible rounding error in the printed values. */
  readonly rounding?: number;
}

export interface Comparison {
  readonly result: 'matches' | 'consistent' | 'short' | 'better' | 'suboptimal' | 'contradicts' | 'unlisted';
  readonly message?: string;
}

/** What each tag says. The last two come from SCIP's and MINLPLib's files. A tag with an argument needs a value. */
const TAGS: Readonly<Record<string, (value: number) => OptimumFacts>> = {
  '=opt=': (value) => ({ feasible: true, bounded: true, attained: value, bound: value }),
  '=best=': (value) => ({ feasible: true, attained: value }),
  '=inf=': () => ({ feasible: false }),
  '=unbd=': () => ({ feasible: true, bounded: false }),
  '=unkn=': () => ({}),
  '=feas=': () => ({ feasible: true }),
  '=bestdual=': (value) => ({ bounded: true, bound: value }),
};

/** A shorter decimal, such as 2.5, is taken as exact. */
const LEAST_ROUNDED_DIGITS = 6;

/** One unit in the last digit of a value that looks rounded. */
function roundingOf(word: string): number {
  const [, whole, fraction = '', exponent = '0'] = /(\d*)\.(\d*)(?:[ed](.*))?/i.exec(word) ?? [];
  const isRounded = fraction !== '' && (whole + fraction).replace(/^0+/, '').length >= LEAST_ROUNDED_DIGITS;
  return isRounded ? 10 ** (Number(exponent) - fraction.length) : 0;
}

export function parseReference(text: string): Map<string, Known> {
  const known = new Map<string, Known>();
  text.split(/\r\n|\r|\n/).forEach((content, index) => {
    const fault = (cause: string): Problem => new Problem('invalid_request', `Line ${index + 1}: ${cause}.`);
    const words = content
      .replace(/(^|\s)#.*/, '')
      .replace(/=best\s+dual=/i, '=bestdual=')
      .match(/\S+/g);
    if (!words) return;
    const [written, name, word = '', ...rest] = words;
    const tag = written.toLowerCase();
    if (!Object.hasOwn(TAGS, tag)) throw fault(`${quote(written)} is not one of ${Object.keys(TAGS).join(' ')}`);
    if (name === undefined || rest.length > 0) throw fault(`${tag} must be followed by a name, and at most a value`);
    const value = parseNumber(word) ?? NaN;
    if (TAGS[tag].length > 0 && Number.isNaN(value)) throw fault(numberFault(word));
    // An infinite best value or bound says that none is known.
    const said = TAGS[tag].length > 0 && !Number.isFinite(value) ? {} : TAGS[tag](value);
    const earlier = known.get(name) ?? {};
    const differs = ([key, fact]: [string, unknown]): boolean => (earlier[key as keyof Known] ?? fact) !== fact;
    if (Object.entries(said).some(differs)) throw fault(`it contradicts an earlier line about ${quote(name)}`);
    known.set(name, { ...earlier, ...said, rounding: Math.max(earlier.rounding ?? 0, roundingOf(word)) });
  });
  if (known.size === 0) throw new Problem('invalid_request', 'It lists no model.');
  return known;
}

const show = (value: number): string => formatFigure(value, 12);

export function compareWithReference(entry: Case, known: Known | undefined, tolerance: number): Comparison {
  if (!known) return { result: 'unlisted' };
  const ours = entry.unchecked ? assertedFacts(entry, known) : optimumFactsOf(entry);
  const isBetter = (value: number, other: number): boolean =>
    beats(value, other, signOf(entry), tolerance, known.rounding);
  const contradicts = (message: string): Comparison => ({ result: 'contradicts', message });
  const isOptimum = known.attained === known.bound;

  if (known.feasible !== undefined && ours.feasible === !known.feasible) {
    return contradicts(`The reference lists this model as ${known.feasible ? 'feasible' : 'infeasible'}.`);
  }
  if (known.bounded !== undefined && ours.bounded === !known.bounded && known.feasible) {
    return contradicts(`The reference lists this model as ${known.bounded ? 'bounded' : 'unbounded'}.`);
  }
  if (ours.attained !== undefined && known.bound !== undefined && isBetter(ours.attained, known.bound)) {
    return contradicts(
      `The value ${show(ours.attained)} beats the reference's ${isOptimum ? 'optimum' : 'bound'}, ${show(known.bound)}.`,
    );
  }
  if (ours.bound !== undefined && known.attained !== undefined && isBetter(known.attained, ours.bound)) {
    return contradicts(`The bound ${show(ours.bound)} cuts off the reference's value, ${show(known.attained)}.`);
  }
  if (ours.attained !== undefined && known.attained !== undefined) {
    const versus = `the ${isOptimum ? 'known optimum' : 'best known'}, ${show(known.attained)}.`;
    if (isBetter(known.attained, ours.attained)) {
      return {
        result: isOptimum ? 'suboptimal' : 'short',
        message: `The value ${show(ours.attained)} falls short of ${versus}`,
      };
    }
    // The best known value does not confirm a status of optimal.
    if (!isBetter(ours.attained, known.attained))
      return { result: entry.unchecked && !isOptimum ? 'consistent' : 'matches' };
    return { result: 'better', message: `The value ${show(ours.attained)} beats ${versus}` };
  }
  const agrees =
    (known.feasible === false && ours.feasible === false) || (known.bounded === false && ours.bounded === false);
  return { result: agrees ? 'matches' : 'consistent' };
}

export const failsCase = (result: string | undefined): boolean => result === 'contradicts' || result === 'suboptimal';
