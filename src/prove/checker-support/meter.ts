// A short file can ask for any amount of arithmetic. Each bulk step has its cost estimated before it is taken, so such
// a file is refused early. An estimate can only lead to a refusal, so no fact depends on one.
import { getHeapStatistics } from 'node:v8';
import type { Context } from '../../base/context.js';
import type { Deadline } from '../../base/deadline.js';
import { Problem } from '../../base/problem.js';
import type { PsdHint } from '../../checker/psd/psd.js';
import type { SizedLine, Support } from '../../checker/support.js';
import type { AnyWitness, ExactModel } from '../../exact/model.js';
import type { ExactVector } from '../../exact/rational.js';
import type { Combination, Fractions, LinearConstraint } from '../../exact/steps.js';
import type { Matrix } from './columns.js';
import { lastUses } from './last-uses.js';
import { priceOf, productPrice, sizeOf, words, wordsOf } from './prices.js';
import { psdHints } from './psd-hints.js';

const DIGITS_PER_WORD = 19;
/** A few bytes of exponent stand for a long number, so exponents past a double's range are charged heavily. */
const PLAIN_EXPONENT = 1000;
const PRICE_OF_A_ZERO = 500;
const WORDS_PER_LINE = 32;

/** The clock is read after this much work, which takes a few milliseconds. */
const WORK_BETWEEN_CLOCKS = 2e6;

/** One stage cannot be interrupted, so it is not started unless this pace would finish it in time. */
const WORK_PER_SECOND = 1e9;

export interface MeterOptions {
  /** A check that is still running then is refused. */
  readonly deadline?: Deadline;
  /** Work that is allowed beyond the limit. */
  extraWork?(): number;
}

/** The bytes of numbers that this thread can hold. Their temporary copies and the rest of the request need the remainder. */
export const heapAllowance = (): number => getHeapStatistics().heap_size_limit / 3;

const wordsOfEntries = ({ numerators, denominator, divisors }: Fractions): number =>
  Math.max(words(numerators), wordsOf(denominator)) + (divisors ? words(divisors) : 0);

type Place = { readonly pointer: string };

const footprint = (terms: number, size: number, assumptions: number): number =>
  WORDS_PER_LINE + terms * (size + 4) + 2 * size + assumptions;

export class CostMeter implements Support {
  private work = 0;
  /** Of the numbers that are held. */
  bytes = 0;
  /** Of long numbers in the statement that is being read. */
  private passingWords = 0;
  /** The words of the longest line of a derivation that bounds one variable. */
  private longestBound = 1;
  private nextClock = 0;
  private readonly heapBytes = heapAllowance();

  constructor(
    private readonly context: Context,
    private readonly options: MeterOptions = {},
  ) {}

  /** Refuses now if this much work is still to come. */
  foresee(work: number): void {
    const total = this.work + work;
    if (total > this.context.limits.proofWork) this.check('proofWork', total - (this.options.extraWork?.() ?? 0));
  }

  spend(work: number): void {
    this.foresee(work);
    this.work += work;
    if (this.work < this.nextClock) return;
    this.nextClock = this.work + WORK_BETWEEN_CLOCKS;
    const { deadline } = this.options;
    if (deadline && deadline.secondsLeft() <= work / WORK_PER_SECOND) {
      throw new Problem('too_large', deadline.explain('Checking the proof'), { pointer: '/proof' });
    }
  }

  /** Checks that there is memory for `count` short-lived numbers of `size` words. */
  allocate(count: number, size: number): void {
    const bytes = this.bytes + 8 * count * size;
    if (bytes <= this.heapBytes && bytes <= this.context.limits.proofBytes) return;
    this.check('proofBytes', bytes);
    const detail =
      `Checking the proof needs at least ${Math.ceil(bytes)} bytes of exact numbers, and the JavaScript heap ` +
      `has space for ${Math.floor(this.heapBytes)}. The limit is set by DUALCERT_WORKER_HEAP_BYTES for the ` +
      "service, and Node's --max-old-space-size otherwise.";
    throw new Problem('too_large', detail, { pointer: '/proof' });
  }

  products(count: number, a: bigint, b: bigint): void {
    const [first, second] = [wordsOf(a), wordsOf(b)];
    this.allocate(count, first + second);
    this.spend(count * productPrice(first, second));
  }

  copies(count: number, value: bigint): void {
    this.allocate(count, wordsOf(value));
  }

  euclid(value: bigint): void {
    const size = wordsOf(value);
    this.spend(40 * productPrice(size, size) + 4000 * (size - 1));
  }

  number(digits: number, exponent: number, place: Place): void {
    this.check('proofExponent', Math.abs(exponent), place);
    this.check('proofDigits', digits, place);
    this.hold(this.priceNumber(digits, exponent));
  }

  /** A number of a certificate that is read as a stream. It is held until `releasePassingNumbers`. */
  passingNumber(digits: number, exponent: number): void {
    this.allocate(1, (this.passingWords += this.priceNumber(digits, exponent)));
  }

  releasePassingNumbers(): void {
    this.passingWords = 0;
  }

  get mostBytes(): number {
    return Math.min(this.heapBytes, this.context.limits.proofBytes);
  }

  dimension(kind: 'rows' | 'denseSide', size: number, place: Place): void {
    this.check(kind, size, place);
  }

  keep(numbers: readonly bigint[]): void {
    for (const value of numbers) this.hold(wordsOf(value));
  }

  witnesses(model: ExactModel, witnesses: readonly AnyWitness[]): void {
    for (const witness of witnesses) {
      const { work, coneWords } = priceOf(model, witness);
      this.spend(work);
      this.allocate(1, coneWords);
    }
  }

  lagrangian(model: ExactModel, { numerators, denominator }: ExactVector, common: bigint): void {
    const rows = 1 + numerators.filter((entry) => entry !== 0n).length;
    const size = words(numerators, [denominator]) + wordsOf(common);
    const { terms, longest } = sizeOf(model);
    this.allocate(rows + Math.min(terms, model.variables.length), size + longest);
    this.spend(terms * productPrice(size, longest) + 2 * rows * productPrice(size, wordsOf(common)));
  }

  hessian(model: ExactModel, weights: readonly bigint[]): void {
    const { quadraticTerms, longest } = sizeOf(model);
    this.allocate(quadraticTerms, words(weights) + longest);
  }

  elimination(entries: number, factors: readonly bigint[]): void {
    const size = words(factors);
    this.allocate(entries, 2 * size);
    this.spend(4 * entries * productPrice(size, size));
  }

  addLine({ form, rhs }: LinearConstraint, assumptions: number): number {
    const terms = form.columns.length;
    const size = Math.max(wordsOfEntries(form), wordsOf(rhs.numerator), wordsOf(rhs.denominator));
    if (terms === 1) this.longestBound = Math.max(this.longestBound, size);
    this.hold(footprint(terms, size, assumptions));
    this.spend((terms + 8) * productPrice(size, size) + assumptions);
    return size;
  }

  dropLine({ form, size, assumptions }: SizedLine): void {
    this.hold(-footprint(form.columns.length, size, assumptions.length));
  }

  combination({ form, multipliers, bounds }: Combination, lines: readonly SizedLine[], common: bigint): void {
    const size = wordsOfEntries(multipliers) + wordsOf(common);
    let [terms, longest, assumptions] = [form.columns.length, wordsOfEntries(form), 0];
    for (const line of lines) {
      terms += line.form.columns.length + 3;
      longest = Math.max(longest, line.size);
      assumptions = Math.max(assumptions, line.assumptions.length);
    }
    const covering = bounds ? productPrice(size + longest, this.longestBound) : 0;
    this.allocate(terms, size + longest);
    this.spend(terms * (productPrice(size, longest) + covering) + lines.length * assumptions);
  }

  comparison(lines: readonly SizedLine[]): void {
    for (const { form, size, assumptions } of lines) {
      this.spend((form.columns.length + 2) * productPrice(size, size) + assumptions.length);
    }
  }

  readonly lastUses = lastUses;

  psdHints(matrix: Matrix): Iterable<PsdHint> {
    return psdHints(matrix, this);
  }

  /** Counts this many more words as held. */
  hold(size: number): void {
    this.allocate(1, size);
    this.bytes += 8 * size;
  }

  /** Charges the cost of reading a number, and returns its size in words. */
  private priceNumber(digits: number, exponent: number): number {
    const [size, zeros] = [digits / DIGITS_PER_WORD, Math.abs(exponent)];
    this.spend(productPrice(size, size) + (zeros > PLAIN_EXPONENT ? PRICE_OF_A_ZERO * zeros : 0));
    return size + zeros / DIGITS_PER_WORD;
  }

  private check(limit: keyof Context['limits'], amount: number, place?: Place): void {
    if (amount <= this.context.limits[limit]) return;
    const subject = place ? `In the proof, ${place.pointer}` : 'Checking the proof';
    this.context.checkLimit(limit, amount, subject, { pointer: `/proof${place?.pointer ?? ''}` });
  }
}
