// From a point that is feasible to rounding, to one that meets every equation exactly.
import { flags } from '../../../base/arrays.js';
import type { ExactVector } from '../../../exact/rational.js';
import type { SearchTask } from '../../search.js';
import type { ScaledProblem } from '../interior-point/problem.js';
import { quotient, scaledGradient, scaledValue } from '../program/row.js';
import { meetQuadrics } from './quadric.js';
import { smallSolution } from './small-solution.js';
import { roundToSteps, withChanges, withEntries } from './vectors.js';

/** x is rounded to this share of its unit, or of itself if that is larger. */
const STEP = 2 ** -58;

/** A scaled x in short exact numbers. Fixed variables get their exact values. */
export function roundedPoint({ columnUnit, program }: ScaledProblem, x: Float64Array): ExactVector | undefined {
  const rounded = roundToSteps(
    x.map((entry, j) => entry * columnUnit[j]),
    columnUnit.map((unit, j) => STEP * unit * Math.max(Math.abs(x[j]), 2 ** -10)),
  );
  return rounded && withEntries(rounded, program.fixed);
}

/** Variables that, held where they are, leave the equations linear in the rest: a factor of each product. */
function heldVariables({ products, program }: ScaledProblem, equations: number[]): Uint8Array {
  const held = flags(program.x.length);
  const isEquation = new Set(equations);
  const terms = products.filter(({ row }) => isEquation.has(row));
  for (const variable of program.fixed.keys()) held[variable] = 1;
  for (const { first, second } of terms) if (first === second) held[first] = 1;
  for (const { first, second } of terms) if (!held[second]) held[first] = 1;
  return held;
}

/** Moves `point` a little, so that `equations` hold. */
function clear(
  problem: ScaledProblem,
  equations: number[],
  point: ExactVector,
  task: SearchTask,
): ExactVector | undefined {
  const residuals = equations.map((row) => -scaledValue(problem.rows[row], point));
  if (residuals.every((residual) => residual === 0n)) return point;
  const held = heldVariables(problem, equations);
  const columns = Array.from(held, () => ({ index: [] as number[], value: [] as bigint[] }));
  equations.forEach((row, at) => {
    const { index, value } = scaledGradient(problem.rows[row], point);
    value.forEach((entry, k) => {
      if (held[index[k]]) return;
      columns[index[k]].index.push(at);
      columns[index[k]].value.push(entry);
    });
  });
  const { denominator } = point;
  const unknowns = columns.map((column, j) => ({ column, denominator, scale: problem.columnUnit[j] }));
  const changes = smallSolution(unknowns, { numerators: residuals, denominator: denominator ** 2n }, task);
  return changes && withChanges(point, changes);
}

/** Whether the rows' exact values appear to be inside their cones. Only the checker decides. */
export function looksInside({ blocks, rows }: ScaledProblem, point: ExactVector): boolean {
  const square = point.denominator ** 2n;
  return blocks.every(({ cone, start, end }) => {
    if (!cone) return true;
    const values = Float64Array.from(rows.slice(start, end), (row) =>
      quotient(scaledValue(row, point), row.denominator * square),
    );
    return end === start + 1 ? values[0] >= 0 : cone.contains('primal', values);
  });
}

/** All the program's variables, which meet its equations exactly, from a scaled x. */
export function exactPoint(problem: ScaledProblem, x: Float64Array, task: SearchTask): ExactVector | undefined {
  const equations = problem.blocks.filter(({ cone }) => !cone).map(({ start }) => start);
  const rounded = roundedPoint(problem, x);
  if (!rounded) return undefined;
  const cleared = (point?: ExactVector): ExactVector | undefined => point && clear(problem, equations, point, task);
  return (
    cleared(rounded) ??
    cleared(
      meetQuadrics(
        equations.map((row) => problem.rows[row]),
        rounded,
      ),
    )
  );
}
