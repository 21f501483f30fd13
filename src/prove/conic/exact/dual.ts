// From multipliers that are feasible to rounding, to ones that make the Lagrangian exactly stationary. The unknowns are
// z = y / (the row's denominator), so that the equations have integer coefficients.
import { floats } from '../../../base/arrays.js';
import { bitLength } from '../../../exact/integers.js';
import { entryOf, type ExactVector, rational, reduce } from '../../../exact/rational.js';
import { largestMagnitude } from '../../../linalg/scaling.js';
import type { SearchTask } from '../../search.js';
import type { Guess, ScaledProblem } from '../interior-point/problem.js';
import { factorsOf, NOTHING, quotient, scaledGradient, type SparseIntegers, SparseSum } from '../program/row.js';
import { roundedPoint } from './primal.js';
import { smallSolution } from './small-solution.js';
import { roundToSteps, withChanges, withEntries } from './vectors.js';

interface Pair {
  readonly z: ExactVector;
  readonly x: ExactVector;
}

/** A multiplier is rounded to this fraction of the largest in its cone. */
const STEP = 2 ** -56;
/** A multiplier of at least this size can take any correction and stay in its cone. */
const AMPLE = 1e-9;
/** A multiplier whose scale is reduced by this factor is changed only as a last resort. */
const RELUCTANCE = 1e-4;
/** The largest allowed size of an exact solution, in bits. */
const LONGEST_SOLUTION = 100_000;

/** A scaled y as z. */
function inOwnUnits(problem: ScaledProblem, y: Float64Array): Float64Array {
  const { rows, rowUnit, objectiveUnit } = problem;
  return y.map((entry, row) => ((entry * objectiveUnit) / rowUnit[row]) * quotient(1n, rows[row].denominator));
}

/** For each row, a function of the largest multiplier in its cone, as z. It is 0 for the objective. */
function byCone(problem: ScaledProblem, y: Float64Array, of: (size: number, isFree: boolean) => number): Float64Array {
  const values = floats(y.length);
  for (const { cone, start, end } of problem.blocks)
    values.fill(of(largestMagnitude(y, start, end), !cone), start, end);
  return inOwnUnits(problem, values);
}

function roundedMultipliers(problem: ScaledProblem, y: Float64Array): ExactVector | undefined {
  const { rows, objectiveRow } = problem;
  const steps = byCone(problem, y, (size) => STEP * Math.max(size, 2 ** -20));
  const z = roundToSteps(inOwnUnits(problem, y).fill(0, objectiveRow), steps);
  return z && withEntries(z, new Map([[objectiveRow, rational(-1n, rows[objectiveRow].denominator)]]));
}

/** The gradient of the Lagrangian, times both denominators. */
function stationarity({ rows, program }: ScaledProblem, { z, x }: Pair): bigint[] {
  const residual = new Array<bigint>(program.x.length).fill(0n);
  rows.forEach((row, at) => {
    if (z.numerators[at] === 0n) return;
    const { index, value } = scaledGradient(row, x);
    for (let k = 0; k < value.length; k++) residual[index[k]] -= z.numerators[at] * value[k];
  });
  return residual;
}

/** The columns of `Σ z ∇²f`, but for those of fixed variables. */
function hessianColumns({ rows, program }: ScaledProblem, z: ExactVector): SparseIntegers[] {
  const columns = new Array<SparseSum | undefined>(program.x.length).fill(undefined);
  rows.forEach(({ products }, row) => {
    products.value.forEach((value, k) => {
      const [first, second] = factorsOf(products.index[k]);
      (columns[first] ??= new SparseSum()).add(second, z.numerators[row] * value);
      (columns[second] ??= new SparseSum()).add(first, z.numerators[row] * value);
    });
  });
  return columns.map((column, variable) => (column && !program.fixed.has(variable) ? column.total() : NOTHING));
}

/** One exact Newton step. `scales` says how far each z may move, and is 0 for one that must not. */
function correct(problem: ScaledProblem, pair: Pair, scales: Float64Array, task: SearchTask): Pair | undefined {
  const { z, x } = pair;
  const residuals = stationarity(problem, pair);
  if (residuals.every((residual) => residual === 0n)) return pair;
  const multipliers = problem.rows.map((row, k) => ({
    column: scales[k] > 0 ? scaledGradient(row, x) : NOTHING,
    denominator: z.denominator,
    scale: scales[k],
  }));
  const variables = hessianColumns(problem, z).map((column, j) => ({
    column,
    denominator: x.denominator,
    scale: problem.columnUnit[j],
  }));
  const target = { numerators: residuals, denominator: z.denominator * x.denominator };
  const changes = smallSolution([...multipliers, ...variables], target, task);
  return (
    changes && {
      z: withChanges(z, changes),
      x: withChanges(x, { ...changes, numerators: changes.numerators.slice(multipliers.length) }),
    }
  );
}

/**
 * The residual is bilinear in x and the multipliers of quadratic rows, so those are held still. Where that leaves an
 * equation unmet, as it does for the t of `x'x ≤ t`, a step in all unknowns first finds values for them that do.
 */
function makeStationary(problem: ScaledProblem, pair: Pair, scales: Float64Array, task: SearchTask): Pair | undefined {
  const quadraticRows = new Set(problem.products.map(({ row }) => row).filter((row) => row !== problem.objectiveRow));
  const scalesWith = (share: number): Float64Array =>
    scales.map((scale, row) => (quadraticRows.has(row) ? share * scale : scale));
  const plain = correct(problem, pair, scalesWith(0), task);
  if (plain || quadraticRows.size === 0) return plain;
  const joint = correct(problem, pair, scalesWith(RELUCTANCE), task);
  if (!joint) return undefined;
  const held = new Map([...quadraticRows].map((row) => [row, reduce(entryOf(joint.z, row))]));
  const z = withEntries(pair.z, held);
  // These multipliers go into every entry of H, and the solution is as many times longer as H has rows.
  if ((bitLength(z.denominator) - bitLength(pair.z.denominator)) * pair.x.numerators.length > LONGEST_SOLUTION)
    return undefined;
  return correct(problem, { z, x: pair.x }, scalesWith(0), task);
}

/** Whether the exact multipliers appear to be inside their cones. Only the checker decides. */
function looksInside({ blocks, rows }: ScaledProblem, { numerators, denominator }: ExactVector): boolean {
  return blocks.every(({ cone, start, end }) => {
    if (!cone) return true;
    if (end === start + 1) return numerators[start] >= 0n;
    const y = floats(end - start).map((_, k) =>
      quotient(numerators[start + k] * rows[start + k].denominator, denominator),
    );
    return cone.contains('dual', y);
  });
}

/** The multiplier of each of the model's rows. `weights` is the diagonal of W, whose entries are 1 or 2. */
function modelMultipliers({ rows }: ScaledProblem, z: ExactVector, weights: Float64Array): ExactVector {
  const numerators = new Array<bigint>(weights.length).fill(0n);
  rows.forEach(({ origin: { index, value } }, row) => {
    for (let k = 0; k < value.length; k++) numerators[index[k]] += z.numerators[row] * value[k];
  });
  return {
    numerators: numerators.map((numerator, row) => (weights[row] === 1 ? 2n * numerator : numerator)),
    denominator: 2n * z.denominator,
  };
}

/** The model's y, and with products all the program's variables, from a scaled guess. */
export function exactMultipliers(
  problem: ScaledProblem,
  guess: Guess,
  weights: Float64Array,
  task: SearchTask,
): { y: ExactVector; x: ExactVector } | undefined {
  const z = roundedMultipliers(problem, guess.y);
  const x = problem.products.length > 0 ? roundedPoint(problem, guess.x) : { numerators: [], denominator: 1n };
  const scales = byCone(problem, guess.y, (size, isFree) => (isFree ? 1 : Math.min(1, size / AMPLE)));
  const pair = z && x && makeStationary(problem, { z, x }, scales, task);
  return pair && looksInside(problem, pair.z)
    ? { y: modelMultipliers(problem, pair.z, weights), x: pair.x }
    : undefined;
}
