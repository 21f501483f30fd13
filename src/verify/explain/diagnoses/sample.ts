// On a large model, testing a few rows and columns rules out most wrong repairs at almost no cost. The sample only
// rules repairs out: any that passes it is still judged in full.
import { flags } from '../../../base/arrays.js';
import { modelDegree } from '../../../functions/degree.js';
import { forEachLinearTerm } from '../../../functions/terms.js';
import { linearValue } from '../../../functions/values.js';
import { constraintOfRow, type Model, ROW_SET } from '../../../model/model.js';
import { multiplierDistance } from '../../../sets/rows.js';
import { type Certificate, includesKkt, type Multipliers } from '../../certificate.js';
import { NO_ROW, targetOf } from '../../inference.js';
import type { CheckResults } from '../../judge/evaluation.js';

const SAMPLE_SIZE = 500;
/** An error of this share of its terms is more than rounding to the fewest digits could explain. */
const PLAIN_ERROR = 1e-2;

function spreadOver(length: number): number[] {
  const size = Math.min(length, SAMPLE_SIZE);
  return Array.from({ length: size }, (_, k) => Math.floor((k * length) / size));
}

export class Sample {
  /** Of row sets only. */
  private readonly rows: number[];
  /** The rows and coefficients of each sampled variable. */
  private readonly columns = new Map<number, [row: number, coefficient: number][]>();

  /** It takes the places where the checks failed worst, and others evenly spread. */
  constructor(model: Model, results: CheckResults) {
    const { rowStart, column, rowCount, columnCount } = model.matrix;
    const [rows, variables] = [spreadOver(rowCount), spreadOver(columnCount)];
    for (const { subject, index, row = model.constraintStart[index] } of Object.values(results).flatMap(
      ({ worst }) => worst,
    )) {
      if (subject === 'variable') variables.push(index);
      if (subject === 'constraint') rows.push(row);
      if (subject === 'constraint' && rowStart[row] < rowStart[row + 1]) variables.push(column[rowStart[row]]);
    }
    this.rows = rows.filter((row) => model.setIndex[constraintOfRow(model, row)] === ROW_SET);
    const isSampled = flags(columnCount);
    for (const variable of variables) {
      isSampled[variable] = 1;
      this.columns.set(variable, []);
    }
    for (let row = 0; row < rowCount; row++) {
      forEachLinearTerm(model, row, (j, entry) => isSampled[j] && this.columns.get(j)?.push([row, entry]));
    }
  }

  /** Whether the certificate is clearly wrong somewhere in the sample. */
  refutes(certificate: Certificate): boolean {
    const { compiled, claim, settings, x, multipliers } = certificate;
    const { lower, upper } = compiled.model;
    const floor = 10 * Math.max(...Object.values(settings.tolerance));
    const isPlain = (error: number, size: number): boolean => error > Math.max(PLAIN_ERROR, floor) * size + floor;
    if (claim === 'dual_infeasible' && x)
      return this.rows.some((row) => isPlain(...this.recessionError(compiled.model, x, row)));
    if (!multipliers) return false;
    const { y } = multipliers.given;
    const largest = Math.max(...this.rows.map((row) => Math.abs(y[row])));
    if (this.rows.some((row) => isPlain(multiplierDistance(y[row], lower[row], upper[row]), largest))) return true;
    if (settings.measure === 'normwise' || modelDegree(compiled.model) > 1) return false;
    return [...this.columns.keys()].some((variable) =>
      isPlain(...this.stationarityError(certificate, multipliers, variable)),
    );
  }

  private recessionError(model: Model, x: Float64Array, row: number): [error: number, size: number] {
    const [sum, size] = linearValue(model, x, row);
    return [Number.isFinite(sum > 0 ? model.upper[row] : model.lower[row]) ? Math.abs(sum) : 0, size];
  }

  /** The part of a variable's stationarity residual that neither z nor an active bound can absorb. */
  private stationarityError(
    { compiled, claim, x }: Certificate,
    { given, plan }: Multipliers,
    variable: number,
  ): [error: number, size: number] {
    const { model, sign, weight } = compiled;
    let left = claim === 'primal_infeasible' ? 0 : sign * model.objective.linear[variable];
    let size = Math.abs(left);
    for (const [row, coefficient] of this.columns.get(variable) ?? []) {
      left -= weight[row] * given.y[row] * coefficient;
      size += Math.abs(weight[row] * given.y[row] * coefficient);
    }
    const row = targetOf(plan, variable, left);
    if (row === NO_ROW) return [Math.abs(left), size];
    if (given.z && given.zGiven?.[variable] && !plan.replacements)
      return [Math.abs(left - weight[row] * given.z[variable]), size];
    const bound = (left > 0 ? model.lower : model.upper)[row];
    const isOff =
      includesKkt(claim) &&
      x &&
      Number.isFinite(bound) &&
      Math.abs(x[variable] - bound) > PLAIN_ERROR * (1 + Math.abs(bound));
    return [isOff ? Math.abs(left) : 0, size];
  }
}
