// Decides whether a program is feasible, by minimizing the elastic relaxation of its rows, and whether its dual is.
import { gcd } from '../../exact/integers.js';
import type { ExactVector } from '../../exact/rational.js';
import { entriesOfRow, matrixOfRows, zeros } from '../solve/integer-matrix.js';
import { AT_LOWER, BASIC } from '../../solver/model.js';
import type { Optimize } from './optimizer.js';
import { dualValue, type LinearProgram } from './program.js';
import type { Vertex } from './vertex.js';

/** A feasible vertex, or a Farkas ray whose conflict is irreducible. */
export type Feasibility =
  | { readonly values: ExactVector; readonly status: Int32Array; readonly ray?: undefined }
  | { readonly ray: ExactVector };

/**
 * An elastic variable, which meets a row's lower bound by adding to the row (+1), or its upper bound by subtracting
 * (−1).
 */
interface Stretch {
  readonly row: number;
  readonly sign: 1n | -1n;
}

export function decideFeasibility(program: LinearProgram, optimize: Optimize, start?: Int32Array): Feasibility {
  const { columnCount } = program.matrix;
  /** An elastic program's vector, without the further columns. */
  const given = <T>(entries: readonly T[]): T[] =>
    entries.toSpliced(columnCount, entries.length - program.lower.length);
  const rayOf = ({ reducedCosts }: Vertex): ExactVector => ({
    numerators: given(reducedCosts.numerators),
    denominator: 1n,
  });
  const hasRay = (vertex: Vertex): boolean => (dualValue(program, rayOf(vertex))?.numerator ?? 0n) > 0n;
  const stretches = stretchesOf(program);
  const isUnstretched = ({ values, isFeasible }: Vertex): boolean =>
    isFeasible && stretches.every((_, k) => values.numerators[columnCount + k] === 0n);

  const vertex = optimize(
    elasticProgram(
      program,
      stretches.map((stretch) => [stretch]),
    ),
    (each) => hasRay(each) || isUnstretched(each),
    start && elasticStatus(program, start, stretches.length, false),
  );
  const status = Int32Array.from(given([...vertex.basis.status]));
  const used = stretches.filter((_, k) => vertex.basis.status[columnCount + k] === BASIC);
  if (!hasRay(vertex)) {
    for (const { row } of used) status[columnCount + row] = BASIC;
    return { values: { ...vertex.values, numerators: given(vertex.values.numerators) }, status };
  }

  // A ray is irreducible if just one further column is basic (Gleeson and Ryan). For then the n + 1 bounds at which
  // variables rest are independent in (x, t), and have just one dependency in x, which is the ray. Without any one of
  // its members the others are independent, so they can all be met, even as equations.
  const ray = rayOf(vertex);
  if (used.length === 1) return { ray };
  // So keep only the bounds that this ray uses, and let one column stretch all of its rows.
  const support = {
    ...program,
    lower: program.lower.map((bound, k) => (ray.numerators[k] > 0n ? bound : undefined)),
    upper: program.upper.map((bound, k) => (ray.numerators[k] < 0n ? bound : undefined)),
  };
  for (const { row } of used.slice(1)) status[columnCount + row] = BASIC;
  const joint = elasticProgram(support, [stretchesOf(support)]);
  return { ray: rayOf(optimize(joint, hasRay, elasticStatus(program, status, 1, true))) };
}

/** Dual feasible reduced costs, or else the unbounded ray that shows that there are none. */
export function decideDualFeasibility(
  program: LinearProgram,
  optimize: Optimize,
): { reducedCosts?: ExactVector; direction?: ExactVector } {
  const isRay = ({ isFeasible, values }: Vertex): boolean =>
    isFeasible && program.cost.reduce((sum, cost, j) => sum + cost * values.numerators[j], 0n) < 0n;
  const vertex = optimize(directionProgram(program), (each) => isRay(each) || !!dualValue(program, each.reducedCosts));
  return isRay(vertex) ? { direction: vertex.values } : { reducedCosts: vertex.reducedCosts };
}

/**
 * Minimize the cost over the directions in which no bound is ever met, within a box. A negative optimum is an unbounded
 * ray. At the optimum 0 the box has no multiplier, so the reduced costs are dual feasible for the given program.
 */
export function directionProgram(program: LinearProgram): LinearProgram {
  const { matrix, lower, upper, unit } = program;
  const side = (bounds: LinearProgram['lower'], sign: bigint): LinearProgram['lower'] =>
    bounds.map((bound, k) => (bound !== undefined ? 0n : k < matrix.columnCount ? sign * unit[k] : undefined));
  return { ...program, lower: side(lower, -1n), upper: side(upper, 1n) };
}

/** One stretch for each bound of each row. */
function stretchesOf({ matrix, lower, upper }: LinearProgram): Stretch[] {
  const stretches: Stretch[] = [];
  for (let row = 0; row < matrix.rowCount; row++) {
    if (lower[matrix.columnCount + row] !== undefined) stretches.push({ row, sign: 1n });
    if (upper[matrix.columnCount + row] !== undefined) stretches.push({ row, sign: -1n });
  }
  return stretches;
}

/**
 * Gives the program a further column t ≥ 0 for each group of stretches, and minimizes their sum. An optimum of 0 is a
 * feasible point. At any other, the reduced costs of the given variables are a Farkas ray.
 */
function elasticProgram({ matrix, lower, upper, unit }: LinearProgram, groups: Stretch[][]): LinearProgram {
  const { rowCount, columnCount } = matrix;
  const rows = Array.from({ length: rowCount }, (_, row) => entriesOfRow(matrix, row));
  // Every column has this unit, and each row a multiple of it.
  const columnUnit = unit.reduce(gcd, 0n) || 1n;
  groups.forEach((group, k) => {
    for (const { row, sign } of group) rows[row].push([columnCount + k, (sign * unit[columnCount + row]) / columnUnit]);
  });
  const widened = <T>(entries: readonly T[], entry: T): T[] =>
    entries.slice(0, columnCount).concat(new Array<T>(groups.length).fill(entry), entries.slice(columnCount));
  return {
    matrix: matrixOfRows(rows, columnCount + groups.length),
    cost: widened(zeros(columnCount), 1n),
    lower: widened(lower, 0n),
    upper: widened(upper, undefined),
    unit: widened(unit, columnUnit),
    costUnit: columnUnit,
  };
}

/** Statuses of a program's variables, with those of an elastic program's further columns. */
function elasticStatus({ matrix }: LinearProgram, status: Int32Array, count: number, basic: boolean): Int32Array {
  const widened = new Int32Array(status.length + count).fill(basic ? BASIC : AT_LOWER);
  widened.set(status.subarray(0, matrix.columnCount));
  widened.set(status.subarray(matrix.columnCount), matrix.columnCount + count);
  return widened;
}
