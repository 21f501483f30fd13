import { copyFloats } from '../../base/arrays.js';
import type { UndefinedValue } from '../../functions/expression/point.js';
import { type LocalModel, objectiveRow } from '../../functions/terms.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { constraintOfRow } from '../../model/model.js';
import type { Certificate } from '../certificate.js';
import { type CheckResult, type Offender, WORST_LISTED } from './tally.js';

/** A value that is not finite, with the vector that holds it. */
export interface NonFinite extends Offender {
  readonly vector: 'x' | 'y' | 'z' | 'objective' | 'value';
  readonly value: number;
}

export interface UndefinedRow extends UndefinedValue {
  readonly row: number;
}

export interface FiniteResult extends CheckResult {
  readonly worst: readonly NonFinite[];
  /** Set if the candidate is finite, but an expression has no finite value there. */
  readonly undefinedRow?: UndefinedRow;
}

const FAILED = { passed: false, absolute: NaN, relative: NaN, tolerance: 0 };

/** It is undecided if rounding may be all that puts each operator's arguments outside its domain. */
function checkDefined(model: LocalModel): FiniteResult | undefined {
  const point = model.tangency?.point;
  const rows = point?.tape.rows.filter((row) => Number.isNaN(point.valueOf(row)));
  if (!point || !rows?.length) return undefined;
  const listed = Array.from(rows.subarray(0, WORST_LISTED));
  const causes = listed.map((row) => ({ row, ...(point.undefinedIn(row) as UndefinedValue) }));
  const undefinedRow = causes.find(({ doubtful }) => !doubtful) ?? causes[0];
  const worst = listed.map((row): NonFinite => {
    const found = { vector: 'value', value: NaN, absolute: NaN, relative: NaN } as const;
    if (row === objectiveRow(model)) return { ...found, subject: 'objective', index: 0 };
    return { ...found, subject: 'constraint', index: constraintOfRow(model, row), row };
  });
  return { ...FAILED, isUndecided: undefinedRow.doubtful, violations: rows.length, worst, undefinedRow };
}

/** Finds what is null, NaN or infinite in the candidate, or else in a function's value. It returns nothing on a pass. */
export function checkFinite(
  model: LocalModel,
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
  const undefinedValues = violations === 0 && checkDefined(model);
  if (undefinedValues) return undefinedValues;
  if (violations === 0) scan('objective', copyFloats(objectives));
  return violations === 0 ? undefined : { ...FAILED, violations, worst };
}
