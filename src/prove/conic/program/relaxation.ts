// Shor's relaxation: each product x_i x_j becomes a variable X_ij, with [1, x'; x, X] PSD. Its dual is the Lagrangian
// dual, and the multiplier of that matrix holds H. So its iterates keep H positive definite, where those of the
// program itself end with a singular H (the hard case of a trust region) or an indefinite one (a local optimum).
import { floats } from '../../../base/arrays.js';
import { rational } from '../../../exact/rational.js';
import { Components } from '../../../linalg/components.js';
import { triangleIndex, triangleSize } from '../../../linalg/triangle.js';
import { binaryValue } from '../../doubles.js';
import { factorSigned, solveSigned } from '../../../linalg/dense-factors.js';
import type { Guess } from '../interior-point/problem.js';
import { type Program, ProgramBuilder } from './program.js';
import { combine, constantRow, factorsOf, NOTHING, productIndex, type Row, times, variableRow } from './row.js';
import { type Entry, semidefinite } from './sets.js';

export interface Relaxation {
  readonly program: Program;
  /** From the relaxation's x and y: the program's y, and the x at which its Lagrangian is stationary. */
  stationaryPair(guess: Guess): Guess;
}

/** The variables that products join, in groups that each get a matrix. */
function groupsOf({ x, fixed }: Program, rows: Row[]): number[][] {
  const components = new Components(x.length);
  const used = new Set<number>();
  for (const { products } of rows) {
    for (const [first, second] of Array.from(products.index, factorsOf)) {
      if (fixed.has(first) || fixed.has(second)) continue;
      components.join(first, second);
      used.add(first);
    }
  }
  const { start, members } = components.partition();
  const groups = Array.from(start.subarray(1), (end, k) => [...members.subarray(start[k], end)]);
  return groups.filter((group) => group.some((variable) => used.has(variable)));
}

/** It is undefined if a matrix would have a side over `largestSide`. */
export function relax(program: Program, largestSide: number): Relaxation | undefined {
  const { objective, pieces, x, fixed } = program;
  const constraintRows = pieces.flatMap(({ rows }) => rows);
  const groups = groupsOf(program, [...constraintRows, objective]);
  if (groups.some(({ length }) => length >= largestSide)) return undefined;

  const builder = new ProgramBuilder(x);
  const lifted = new Map<number, number>();
  // The corner is the square of this and not 1, so that all entries are of one size.
  const corners = groups.map((group) => 2 ** Math.round(Math.log2(Math.hypot(...group.map((j) => x[j])) || 1)));
  const matrixStarts = groups.map((group, k) => {
    const corner = binaryValue(corners[k]);
    const entryAt = (i: number, j: number): Entry => {
      const [first, second] = [group[i - 1], group[j - 1]];
      if (j === 0) return [constantRow(rational(corner.numerator ** 2n, corner.denominator ** 2n)), corners[k] ** 2, 0];
      if (i === 0) return [times(variableRow(second), corner.numerator, corner.denominator), corners[k] * x[second], 0];
      lifted.set(productIndex(first, second), builder.x.length);
      return [builder.variable(x[first] * x[second]), x[first] * x[second], 0];
    };
    semidefinite(group.length + 1, entryAt, builder);
    return builder.pieces.length;
  });

  const linearize = (row: Row): Row => {
    const { products, denominator } = row;
    const terms = products.value.map((value, k): [Row, bigint] => {
      const [first, second] = factorsOf(products.index[k]);
      const held = fixed.get(first) ?? fixed.get(second);
      const variable = lifted.get(products.index[k]);
      if (!held && variable !== undefined) return [{ ...variableRow(variable), denominator }, value];
      const { numerator, denominator: bottom } = held ?? rational(0n);
      return [
        { ...variableRow(fixed.has(first) ? second : first), denominator: denominator * bottom },
        value * numerator,
      ];
    });
    return terms.length === 0 ? row : combine([[{ ...row, products: NOTHING }, 1n], ...terms]);
  };
  const linearPieces = pieces.map((piece) => ({ ...piece, rows: piece.rows.map(linearize) }));
  const rowsBefore = [constraintRows.length];
  for (const { rows } of builder.pieces) rowsBefore.push(rowsBefore[rowsBefore.length - 1] + rows.length);

  return {
    program: { objective: linearize(objective), pieces: [...linearPieces, ...builder.pieces], x: builder.x, fixed },
    stationaryPair(guess) {
      const point = guess.x.slice(0, x.length);
      groups.forEach((group, k) => {
        // The multiplier is [·, g'; g, H] with entries off the diagonal doubled, and H x = −corner · g.
        const multiplier = guess.y.subarray(rowsBefore[matrixStarts[k] - 1]);
        const hessian = floats(triangleSize(group.length));
        for (let j = 0; j < group.length; j++) {
          for (let i = 0; i <= j; i++)
            hessian[triangleIndex(i, j)] = multiplier[triangleIndex(i + 1, j + 1)] / (i < j ? 2 : 1);
        }
        const solution = floats(group.length).map((_, j) => (-corners[k] * multiplier[triangleSize(j + 1)]) / 2);
        solveSigned(hessian, factorSigned(hessian, floats(group.length).fill(Number.MIN_VALUE)), solution);
        group.forEach((variable, j) => (point[variable] = solution[j]));
      });
      return { x: point, y: guess.y.slice(0, constraintRows.length + 1).fill(-1, constraintRows.length) };
    },
  };
}
