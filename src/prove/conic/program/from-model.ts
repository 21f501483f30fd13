import { floats } from '../../../base/arrays.js';
import { Problem } from '../../../base/problem.js';
import type { ExactModel } from '../../../exact/model.js';
import { compare, type Rational, rational } from '../../../exact/rational.js';
import { FunctionValues } from '../../../functions/values.js';
import type { SearchTask } from '../../search.js';
import { type Program, ProgramBuilder } from './program.js';
import { constantRow, minus, modelRow, NOTHING, type Row, times } from './row.js';
import { RULES } from './sets.js';

/** The memory of the exact program, its copy in doubles and the iterates, per row and per term. */
const [ROW_BYTES, TERM_BYTES] = [1500, 100];

function addBounds(exact: ExactModel, index: number, y: number, builder: ProgramBuilder): void {
  const [lower, upper] = [exact.lower[index], exact.upper[index]];
  const row = modelRow(exact.rows, index);
  const above = (bound: Rational): Row => (bound.numerator === 0n ? row : minus(row, constantRow(bound)));
  if (lower && upper && compare(lower, upper) === 0) return builder.equation(above(lower), y);
  if (lower) builder.inequality(above(lower), upper ? Math.max(y, 0) : y);
  if (upper) builder.inequality(times(above(upper), -1n), lower ? Math.max(-y, 0) : -y);
}

/** `weights` is the diagonal of W. Where the user gave no x or no y, the guess is 0. */
export function programOf({ model, exact, claim, ...task }: SearchTask, weights: Float64Array): Program {
  const terms = exact.rows.linear.value.length + exact.rows.quadratic.value.length;
  task.context.reserve(ROW_BYTES * weights.length + TERM_BYTES * terms, 'The search for a conic proof');
  const x = task.x ?? floats(exact.variables.length);
  const y = weights.map((weight, row) => weight * (task.y?.[row] ?? 0));
  const s = new FunctionValues(model, x, claim === 'dual_infeasible' ? 'direction' : 'point').values;
  const builder = new ProgramBuilder(x);
  const fixed = new Map<number, Rational>();
  exact.sets.forEach((set, constraint) => {
    task.deadline.check();
    const [start, end] = [exact.constraintStart[constraint], exact.constraintStart[constraint + 1]];
    if (set) {
      const rule = RULES[set.type];
      if (!rule) throw new Problem('unsupported', `Proofs are not supported for a constraint in ${set.type}.`);
      const rows = Array.from({ length: end - start }, (_, k) => modelRow(exact.rows, start + k));
      return rule({ set, rows, s: [...s.subarray(start, end)], y: [...y.subarray(start, end)] }, builder);
    }
    const first = builder.pieces.length;
    for (let row = start; row < end; row++) addBounds(exact, row, y[row], builder);
    for (const { cone, rows } of builder.pieces.slice(first)) {
      const { constant, linear, products } = rows[0];
      if (cone || linear.value.length !== 1 || products.value.length > 0) continue;
      fixed.set(linear.index[0], rational(-constant, linear.value[0]));
    }
  });
  const objective = times({ ...modelRow(exact.objective, 0), origin: NOTHING }, exact.sense === 'max' ? -1n : 1n);
  return { objective, pieces: builder.pieces, x: builder.x, fixed };
}
