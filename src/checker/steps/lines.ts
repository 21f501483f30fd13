// The lines of a derivation that are still needed, and the tightest bounds on variables among them.
import { compare, divide, type Rational } from '../../exact/rational.js';
import { fractionAt, type LinearConstraint } from '../../exact/steps.js';
import type { Support } from '../support.js';
import { Fault } from '../errors.js';
import { meets, signOf } from './constraints.js';

/** Among a line's assumptions: the point is better than the best one known. No union removes this one. */
export const CUTOFF = -1;

/** A constraint that every feasible point meets, if it meets the assumptions. */
export interface Line extends LinearConstraint {
  readonly index: number;
  /** The indices of assumed lines, in increasing order. */
  readonly assumptions: readonly number[];
  /** The line's size, which is used only to meter the work. */
  readonly size: number;
}

export interface Bound {
  readonly line: Line;
  readonly value: Rational;
}

export const isUnconditional = ({ assumptions }: Line): boolean => assumptions.every((index) => index === CUTOFF);

/** The union of two increasing lists. It is one of them where it can be, so that lines share their lists. */
export function union(a: readonly number[], b: readonly number[]): readonly number[] {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  if (b.length === 1 && a.includes(b[0])) return a;
  const merged: number[] = [];
  for (let i = 0, k = 0; i < a.length || k < b.length;) {
    const next = k === b.length || (i < a.length && a[i] < b[k]) ? a[i] : b[k];
    merged.push(next);
    if (a[i] === next) i++;
    if (b[k] === next) k++;
  }
  return merged.length === a.length ? a : merged.length === b.length ? b : merged;
}

/** The tightest bounds that some single-variable lines give. Of two that are equally tight, the first is kept. */
export class Bounds {
  private readonly known = new Map<number, Bound>();

  /** The lower bound for the side 1, and the upper bound for −1. */
  get(variable: number, side: number): Bound | undefined {
    return this.known.get(side > 0 ? variable : ~variable);
  }

  /** Records a line's bound, unless `rivals` has one that is as tight. */
  offer(line: Line, rivals?: Bounds): void {
    const { form, sense, rhs } = line;
    if (form.columns.length !== 1) return;
    const [variable, coefficient] = [form.columns[0], fractionAt(form, 0)];
    const value = coefficient.numerator === coefficient.denominator ? rhs : divide(rhs, coefficient);
    for (let side = -1; side <= 1; side += 2) {
      if (sense !== 0 && sense * signOf(coefficient.numerator) !== side) continue;
      const rival = this.get(variable, side) ?? rivals?.get(variable, side);
      if (rival && meets(compare(rival.value, value), side as 1 | -1)) continue;
      this.known.set(side > 0 ? variable : ~variable, { line, value });
    }
  }
}

export class Lines {
  /** The bounds from lines that depend on no assumption, including lines that have been freed. */
  readonly globalBounds = new Bounds();
  private readonly kept = new Map<number, Line>();
  /** The index of the next line. */
  count = 0;

  constructor(private readonly support: Support) {}

  at(index: number): Line {
    const line = this.kept.get(index);
    if (!line)
      throw new Fault('it names a constraint that does not come before it, or is past its last use', { line: index });
    return line;
  }

  atEach(indices: ArrayLike<number>): Line[] {
    const lines: Line[] = [];
    for (let k = 0; k < indices.length; k++) lines.push(this.at(indices[k]));
    return lines;
  }

  /** The bounds that these lines give, where they are tighter than the global ones. */
  boundsAmong(indices: ArrayLike<number>): Bounds {
    const [bounds, lines] = [new Bounds(), this.atEach(indices)];
    this.support.comparison(lines);
    for (const line of lines) bounds.offer(line, this.globalBounds);
    return bounds;
  }

  add({ form, sense, rhs }: LinearConstraint, assumptions: readonly number[]): Line {
    const size = this.support.addLine({ form, sense, rhs }, assumptions.length);
    const line = { form, sense, rhs, index: this.count++, assumptions, size };
    this.kept.set(line.index, line);
    if (isUnconditional(line)) this.globalBounds.offer(line);
    return line;
  }

  /** Frees a line. If a later step still refers to it, that step is refused, so this cannot make a false proof. */
  forget(index: number): void {
    const line = this.kept.get(index);
    if (line) this.support.dropLine(line);
    this.kept.delete(index);
  }
}
