import { rowSide } from '../../model/bounds.js';
import type { Certificate } from '../certificate.js';
import { forEachRun } from '../compiled.js';
import type { DualPoint } from '../measure/dual.js';
import { coneProduct, exactConeProduct, type MovedSides } from '../measure/objectives.js';
import { needsExact } from './scales.js';
import { type CheckResult, Tally } from './tally.js';

/** `|⟨y_i, f_i(x) − s_i⟩|` for each row and cone, all on the gap's scale. */
export function checkComplementarity(
  certificate: Certificate,
  dual: DualPoint,
  { primal, atValue }: MovedSides,
  scale: number,
): CheckResult {
  const { compiled } = certificate;
  const { lower, upper } = compiled.model;
  const { y, errors } = dual;
  const tally = new Tally('constraint', 'complementarity', certificate);
  const allowed = tally.allowed(scale);
  forEachRun(compiled, {
    rows(start, end) {
      for (let row = start; row < end; row++) {
        if (atValue[row]) continue;
        const side = rowSide(lower[row], upper[row], y[row]);
        const slack = Math.abs(primal.values[row] - side);
        const inferredError = errors ? errors[row] * slack : 0;
        let figure = Math.abs(y[row]) * slack;
        if (needsExact(figure, Math.abs(y[row]) * primal.error(row) + inferredError, allowed))
          figure = Math.abs((inferredError === 0 ? dual : dual.exactly()).y[row] * primal.exactOffset(row, side));
        tally.recordRow(figure, scale, row);
      }
    },
    cone(constraint, start, end) {
      const { value, error } = coneProduct(compiled, primal, dual, start, end);
      const isRough = needsExact(Math.abs(value), error, allowed);
      tally.record(Math.abs(isRough ? exactConeProduct(compiled, primal, dual, start, end) : value), scale, constraint);
    },
  });
  return tally;
}
