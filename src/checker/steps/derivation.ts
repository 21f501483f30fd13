// The rules of derivation. Each keeps this true of every line: a feasible point that meets the line's assumptions meets
// the line.
import { abs, ceilDivide, commonDenominator, floorDivide } from '../../exact/integers.js';
import { compare, type ExactVector, type Rational, rational } from '../../exact/rational.js';
import type { Combination, LinearConstraint, LinearForm, Sense, Step, Union } from '../../exact/steps.js';
import { EMPTY_FORM } from '../../exact/steps.js';
import type { Support } from '../support.js';
import { demand, Fault } from '../errors.js';
import {
  dominates,
  hasPositiveDenominators,
  isContradiction,
  isInteger,
  isIntegral,
  isWellFormed,
  meets,
  sameForm,
  signOf,
} from './constraints.js';
import { CUTOFF, isUnconditional, type Line, Lines, union } from './lines.js';
import { FormSum, FractionSum } from './sums.js';

/** Optimize a linear form over the points that meet the constraints, which are the first lines of a derivation. */
export interface IntegerProgram {
  /** For each variable, whether it is an integer. */
  readonly integers: readonly boolean[];
  /** 1 to minimize, and −1 to maximize. */
  readonly direction: 1 | -1;
  readonly objective: LinearForm;
  /** An `undefined` entry occupies an index but states no constraint. */
  readonly constraints: readonly (LinearConstraint | undefined)[];
}

/**
 * Called for each bound that covers a difference in a coefficient: its variable is added with the coefficient −residual
 * / (under · scale).
 */
export type CoverListener = (line: Line, residual: bigint, under: bigint, scale: bigint) => void;

/** How a constraint follows from earlier lines. */
export type Reason = Omit<Combination, keyof LinearConstraint>;

const NONE: readonly number[] = [];

export class Derivation {
  readonly lines: Lines;
  /** The objective value of the best point that has been confirmed. */
  incumbent?: Rational;
  /** The best bound on the optimum so far: a lower bound when minimizing, and an upper one when maximizing. */
  bound?: Rational;
  infeasible = false;
  /** The line that proves infeasibility, or else the one that proves the bound. */
  conclusion?: number;
  private readonly sum: FormSum;

  constructor(
    readonly program: IntegerProgram,
    private readonly support: Support,
  ) {
    this.lines = new Lines(support);
    this.sum = new FormSum(program.integers.length, support);
    if (program.objective.columns.length === 0) this.bound = rational(0n);
    for (const constraint of program.constraints) {
      if (constraint) this.record(constraint, NONE);
      else this.lines.count++;
    }
  }

  /** Confirms that a point is feasible. */
  addPoint({ numerators: x, denominator }: ExactVector): void {
    const { integers, direction, objective, constraints } = this.program;
    const longest = x.reduce((bits, entry) => bits | abs(entry), denominator);
    const valueOf = ({ columns, numerators, denominator: own, divisors }: LinearForm): Rational => {
      demand(!divisors, 'the coefficients of a row do not share one denominator');
      this.support.products(
        numerators.length + 3,
        longest,
        numerators.reduce((bits, entry) => bits | abs(entry), own),
      );
      return rational(
        numerators.reduce((total, value, k) => total + value * x[columns[k]], 0n),
        own * denominator,
      );
    };
    this.support.products(integers.length, longest, denominator);
    integers.forEach((integer, variable) => {
      demand(!integer || x[variable] % denominator === 0n, 'an integer variable has a fractional value', { variable });
    });
    constraints.forEach((line, constraint) => {
      demand(!line || meets(compare(valueOf(line.form), line.rhs), line.sense), 'it is not feasible', { constraint });
    });
    const value = valueOf(objective);
    if (!this.incumbent || compare(this.incumbent, value) === direction) this.incumbent = value;
  }

  /** Checks a step, and makes it the next line. Throws a Fault if it does not follow. */
  derive(step: Step, onCover?: CoverListener): void {
    demand(isWellFormed(step, this.program.integers.length), 'its constraint is malformed');
    switch (step.rule) {
      case 'asm':
        return this.record(step, [this.lines.count]);
      case 'lin':
      case 'rnd':
        return this.record(step, this.combine(step, onCover));
      case 'uns':
        return this.record(step, this.unite(step));
      case 'sol':
        demand(dominates(this.cutoff(), step), 'it cuts off more than the best point allows');
        return this.record(step, [CUTOFF]);
      default:
        throw new Fault('its rule is unknown');
    }
  }

  /** Adds a constraint whose two sides follow separately, as an equation does from its two inequalities. */
  restate(constraint: LinearConstraint, reason: (side: 1 | -1) => Reason): void {
    demand(isWellFormed(constraint, this.program.integers.length), 'its constraint is malformed');
    const { form, sense, rhs } = constraint;
    const sides = sense === 0 ? ([1, -1] as const) : [sense];
    this.record(
      constraint,
      sides.map((side) => this.combine({ ...reason(side), form, sense: side, rhs })).reduce(union),
    );
  }

  /** Adds a line, and notes what it shows of the optimum. */
  private record(constraint: LinearConstraint, assumptions: readonly number[]): void {
    const line = this.lines.add(constraint, assumptions);
    if (this.infeasible || !isUnconditional(line)) return;
    const { direction, objective } = this.program;
    // A point that the cutoff leaves out is no better than the incumbent, which may be all that is known of it.
    const cap = assumptions.length > 0 ? this.incumbent : undefined;
    let bound = cap;
    if (isContradiction(line)) this.infeasible = !cap;
    else if (!meets(line.sense, direction) || !sameForm(line.form, objective)) return;
    else if (!cap || compare(cap, line.rhs) === direction) bound = line.rhs;
    if (bound && this.bound && compare(bound, this.bound) !== direction) return;
    [this.bound, this.conclusion] = [bound, line.index];
  }

  /** A constraint that every point better than the incumbent meets. */
  private cutoff(): LinearConstraint {
    const { integers, direction, objective: form } = this.program;
    demand(this.incumbent !== undefined, 'it cuts off points, but no feasible point is given');
    const { numerator, denominator } = this.incumbent;
    const margin = isIntegral(form, integers) ? BigInt(direction) * denominator : 0n;
    return { form, sense: -direction as Sense, rhs: rational(numerator - margin, denominator) };
  }

  /** Every point has a'x ≤ b or a'x ≥ b + 1, if a'x and b are integers. So what holds in both cases needs neither. */
  private unite(step: Union): readonly number[] {
    const [first, a, second, b] = [0, 1, 2, 3].map((k) => this.lines.at(step.lines[k]));
    this.support.comparison([first, second, a, b]);
    const [down, up] = a.sense < b.sense ? [a, b] : [b, a];
    const next = rational(down.rhs.numerator + down.rhs.denominator, down.rhs.denominator);
    demand(
      down.sense === -1 && up.sense === 1 && sameForm(down.form, up.form) && compare(up.rhs, next) === 0,
      "its branches are not a'x ≤ b and a'x ≥ b + 1",
    );
    demand(isInteger(down.rhs), 'its branches do not split at an integer');
    demand(isIntegral(down.form, this.program.integers), 'it branches on an expression that need not be an integer');
    demand(dominates(first, step) && dominates(second, step), 'one of its branches does not imply it');
    const without = (line: Line, { index }: Line): number[] => line.assumptions.filter((other) => other !== index);
    return union(without(first, a), without(second, b));
  }

  private combine(step: Combination, onCover?: CoverListener): readonly number[] {
    const { support, sum } = this;
    const { numerators: multipliers, denominator, divisors } = step.multipliers;
    demand(
      hasPositiveDenominators(step.multipliers) && multipliers.length === step.lines.length,
      'its multipliers are malformed',
    );
    const lines = this.lines.atEach(step.lines);
    // Both sides of the sum are held times `scale`.
    const common = commonDenominator([step.form.denominator, ...lines.map(({ form }) => form.denominator)], support);
    const scale = common * denominator;
    const unscaled = (value: Rational): Rational => rational(value.numerator, value.denominator * scale);
    support.combination(step, lines, common);
    let assumptions = NONE;
    let sense: Sense = 0;
    const rhs = new FractionSum(support);
    sum.clear();
    for (let k = 0; k < lines.length; k++) {
      const line = lines[k];
      if (multipliers[k] === 0n) continue;
      const side = (line.sense * signOf(multipliers[k])) as Sense;
      demand(side * sense >= 0, 'its multipliers add inequalities of opposite senses');
      if (side !== 0) sense = side;
      const times = common === 1n ? multipliers[k] : multipliers[k] * common;
      const over = divisors ? divisors[k] : 1n;
      sum.add(line.form, line.form.denominator === 1n ? times : times / line.form.denominator, over);
      rhs.add(line.rhs, times, over);
      assumptions = union(assumptions, line.assumptions);
    }
    const vanishes = sum.touched.every((variable) => sum.numerators[variable] === 0n);
    if (vanishes && isContradiction({ form: EMPTY_FORM, sense, rhs: rhs.exact() })) return assumptions;
    demand(meets(sense, step.sense), 'its combination has a different sense');

    // The sum is a'x + r'x ≥ β, for the step's a. Each r_j x_j is at most r_j times a bound. For ≤, all is mirrored.
    sum.add(step.form, -scale / step.form.denominator, 1n);
    const listed = step.bounds && step.sense !== 0 ? this.lines.boundsAmong(step.bounds) : undefined;
    for (const variable of sum.touched) {
      const residual = sum.numerators[variable];
      if (residual === 0n) continue;
      sum.numerators[variable] = 0n;
      if (!listed) throw new Fault('its combination has a different coefficient', { variable });
      const side = -signOf(residual) * step.sense;
      const bound = listed.get(variable, side) ?? this.lines.globalBounds.get(variable, side);
      if (!bound) throw new Fault(`completing it needs ${side > 0 ? 'a lower' : 'an upper'} bound`, { variable });
      rhs.add(bound.value, -residual, sum.denominators[variable]);
      assumptions = union(assumptions, bound.line.assumptions);
      onCover?.(bound.line, residual, sum.denominators[variable], scale);
    }

    const rounds = step.rule === 'rnd';
    demand(
      !rounds || isIntegral(step.form, this.program.integers),
      'it rounds an expression that need not be an integer',
    );
    const suffices = (side: Rational): boolean => {
      const round = step.sense > 0 ? ceilDivide : floorDivide;
      if (rounds && step.sense !== 0) side = rational(round(side.numerator, side.denominator));
      return dominates({ form: step.form, sense: step.sense, rhs: side }, step);
    };
    demand(
      suffices(unscaled(rhs.estimate(step.sense))) || suffices(unscaled(rhs.exact())),
      'its right-hand side is stronger than its combination gives',
    );
    return assumptions;
  }
}
