// Every set, as conditions of three kinds on the rows' values.
import { Problem } from '../../base/problem.js';
import { plainVariable } from '../../functions/degree.js';
import type { FunctionValues } from '../../functions/values.js';
import { bareBounds, type VariableBounds } from '../../functions/variable-bounds.js';
import { constraintPhrase, type Model } from '../../model/model.js';
import type { Cone, IndicatorSet, ModelSet } from '../../sets/set.js';
import { type CompiledModel, forEachRun } from '../compiled.js';

export interface ConditionVisitor {
  row(row: number, lower: number, upper: number): void;
  cone(constraint: number, start: number, end: number, cone: Cone): void;
  /** Any other condition. `row` is absent if it is on a whole constraint. `asRow` asks for that row's scale. */
  discrete(
    constraint: number,
    row: number | undefined,
    distanceAt: (point: FunctionValues) => number,
    asRow?: boolean,
  ): void;
}

/** Visits what must hold at `primal`, which decides whether an indicator binds. */
export function forEachCondition(compiled: CompiledModel, primal: FunctionValues, visitor: ConditionVisitor): void {
  const { model } = compiled;
  let bounds: VariableBounds | undefined;

  const visitIndicator = (constraint: number, start: number, { activeValue, inner }: IndicatorSet): void => {
    const state = primal.exactOffset(start, 0.5) >= 0 ? 1 : 0;
    visitor.discrete(constraint, start, (point) => Math.abs(point.exactOffset(start, state)));
    if (state !== activeValue) return;
    if (inner.kind === 'cone') return visitor.cone(constraint, start + 1, start + 1 + inner.dimension, inner);
    for (let k = 0; k < inner.dimension; k++) visitor.row(start + 1 + k, inner.lower(k), inner.upper(k));
  };
  // F ⟂ x ∈ [l, u] holds exactly if the median of x − u, F and x − l is 0.
  const visitComplements = (constraint: number, start: number, pairs: number): void => {
    const [lower, upper] = (bounds ??= bareBounds(model));
    for (let row = start; row < start + pairs; row++) {
      const j = complementedVariable(model, constraint, row + pairs);
      const median = (point: FunctionValues): number =>
        Math.max(point.x[j] - upper[j], Math.min(point.exactOffset(row, 0), point.x[j] - lower[j]));
      visitor.discrete(
        constraint,
        row,
        (point) => Math.abs(median(point)),
        median(primal) === primal.exactOffset(row, 0),
      );
    }
  };
  const visitOther = (constraint: number, start: number, set: Exclude<ModelSet, Cone>): void => {
    if (set.kind === 'integrality') {
      visitor.discrete(constraint, start, (point) =>
        Math.abs(point.exactExcess(start, ...set.nearestPiece(point.exactOffset(start, 0)))),
      );
    } else if (set.kind === 'ordered') {
      visitor.discrete(constraint, undefined, (point) =>
        set.distance(Float64Array.from({ length: set.dimension }, (_, k) => point.exactOffset(start + k, 0))),
      );
    } else if (set.kind === 'parameter') visitor.row(start, set.value, set.value);
    else if (set.kind === 'indicator') visitIndicator(constraint, start, set);
    else if (set.kind === 'complements') visitComplements(constraint, start, set.dimension / 2);
  };

  forEachRun(compiled, {
    rows(start, end) {
      for (let row = start; row < end; row++) visitor.row(row, model.lower[row], model.upper[row]);
    },
    cone: visitor.cone,
    other: visitOther,
  });
}

function complementedVariable(model: Model, constraint: number, row: number): number {
  const variable = plainVariable(model, row);
  if (variable >= 0) return variable;
  const detail = `Each row in the second half of Complements must be one variable, but in ${constraintPhrase(model, constraint)}`;
  const position = row - model.constraintStart[constraint];
  throw new Problem('invalid_model', `${detail} row ${position} is not.`, {
    pointer: `/model/constraints/${constraint}/function`,
  });
}
