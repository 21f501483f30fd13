// The search always minimizes, and in units that make the objective an integer where that is possible.
import { constantOf, formOf } from '../../exact/rows.js';
import { abs, ceilDivide } from '../../exact/integers.js';
import type { ExactModel, ExactRows } from '../../exact/model.js';
import { divide, type ExactVector, multiply, negate, ONE, type Rational } from '../../exact/rational.js';
import { rational, subtract, toDouble } from '../../exact/rational.js';
import { EMPTY_FORM, type LinearForm } from '../../exact/steps.js';
import type { Lemma } from './lemmas.js';
import { integralPart, scaled } from './rounding.js';

/** With larger coefficients than this, a step of 1 is lost in the floating-point solver's errors. */
const LARGEST_INTEGRAL_COST = 10n ** 10n;

export class Objective {
  /** What the search minimizes. The model's objective is `unit` times this, plus a constant. */
  readonly form: LinearForm;
  readonly isIntegral: boolean;
  /** `unit` as a double. */
  readonly scale: number;
  private readonly unit: Rational;
  private readonly model: ExactModel;
  private readonly offset: number;

  /** With `isIgnored`, the search looks only for a point. */
  constructor(model: ExactModel, integers: readonly boolean[], isIgnored: boolean) {
    const given = isIgnored ? EMPTY_FORM : formOf(model.objective, 0);
    const integral = integralPart(given, integers);
    const usable = integral?.form.numerators.every((cost) => abs(cost) <= LARGEST_INTEGRAL_COST) ? integral : undefined;
    const { form, unit } = usable ?? { form: given, unit: ONE };
    const isMax = model.sense === 'max';
    this.model = model;
    this.isIntegral = usable !== undefined;
    this.form = isMax ? { ...form, numerators: form.numerators.map((cost) => -cost) } : form;
    this.unit = isMax ? negate(unit) : unit;
    this.scale = toDouble(this.unit);
    this.offset = toDouble(constantOf(model.objective, 0));
  }

  get row(): ExactRows {
    const { columns, numerators, denominator } = this.form;
    const linear = { rowStart: Int32Array.of(0, columns.length), column: Int32Array.from(columns), value: numerators };
    return { ...this.model.objective, constant: [0n], denominator: [denominator], linear };
  }

  valueAt(x: ExactVector): Rational {
    const { columns, numerators, denominator } = this.form;
    const sum = numerators.reduce((total, cost, k) => total + cost * x.numerators[columns[k]], 0n);
    return rational(sum, denominator * x.denominator);
  }

  /** The least value that the objective can take, given a lower bound. */
  roundUp(bound: Rational): Rational {
    return this.isIntegral ? rational(ceilDivide(bound.numerator, bound.denominator)) : bound;
  }

  fromModel(value: Rational): Rational {
    return divide(subtract(value, constantOf(this.model.objective, 0)), this.unit);
  }

  toModel(value: number): number {
    return value * this.scale + this.offset;
  }

  /** The bound on the model's own objective that follows from `form ≥ bound`. */
  conclusion(premise: Lemma, bound: Rational): Lemma {
    const { model, unit } = this;
    const sense = unit.numerator > 0n ? 1 : -1;
    return scaled('lin', premise, unit, { form: formOf(model.objective, 0), sense, rhs: multiply(bound, unit) });
  }
}
