import { copyFloats } from '../../base/arrays.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { constraintOfRow, type Model } from '../../model/model.js';
import { type Offender, type CheckResult, WORST_LISTED } from './tally.js';
import type { Certificate } from '../certificate.js';

/** A value that is not finite, with the vector that holds it. */
export interface NonFinite extends Offender {
  readonly vector: 'x' | 'y' | 'z' | 'objective';
  readonly value: number;
}

export interface FiniteResult extends CheckResult {
  readonly worst: readonly NonFinite[];
}

/** Finds what is null, NaN or infinite in the candidate, or else an objective that overflows. Returns nothing on a pass. */
export function checkFinite(
  model: Model,
  { x, multipliers }: Certificate,
  objectives: readonly number[],
): FiniteResult | undefined {
  const worst: NonFinite[] = [];
  let violations = 0;
  const scan = (vector: NonFinite['vector'], values?: Float64Array): void => {
    if (!values || Number.isFinite(largestMagnitude(values))) return;
    for (let index = 0; index < values.length; index++) {
      if (Number.isFinite(values[index]) || violations++ >= WORST_LISTED) continue;
      const found = { vector, value: values[index], absolute: NaN, relative: NaN };
      if (vector === 'y')
        worst.push({ ...found, subject: 'constraint', index: constraintOfRow(model, index), row: index });
      else worst.push({ ...found, subject: vector === 'objective' ? 'objective' : 'variable', index });
    }
  };
  scan('x', x);
  scan('y', multipliers?.given.y);
  scan('z', multipliers?.given.z);
  if (violations === 0) scan('objective', copyFloats(objectives));
  return violations === 0
    ? undefined
    : { passed: false, absolute: NaN, relative: NaN, tolerance: 0, violations, worst };
}
