// A model as the search sees it: minimize one exact function, with groups of others in the cones of cones/.
import { type Rational, ZERO } from '../../../exact/rational.js';
import type { Cone } from '../cones/cone.js';
import { HALF_LINE } from '../cones/orthant.js';
import { constantRow, isConstant, type Row, variableRow } from './row.js';

/** `rows ∈ cone`. Without a cone it is one row, which equals 0. */
export interface Piece {
  readonly cone?: Cone;
  readonly rows: readonly Row[];
  /** A guess at the multiplier. */
  readonly y: ArrayLike<number>;
}

export interface Program {
  readonly objective: Row;
  readonly pieces: readonly Piece[];
  /** A guess at the point: the model's variables, and then the search's own. */
  readonly x: readonly number[];
  /** The variables that a row of their own fixes, which the test of convexity may leave out. */
  readonly fixed: ReadonlyMap<number, Rational>;
}

/** The program with other guesses. y has one entry per row. */
export function withGuess(program: Program, { x, y }: { x: Float64Array; y: Float64Array }): Program {
  let start = 0;
  const pieces = program.pieces.map((piece) => ({ ...piece, y: y.subarray(start, (start += piece.rows.length)) }));
  return { ...program, pieces, x: Array.from(x) };
}

export const withoutObjective = (program: Program): Program => ({ ...program, objective: constantRow(ZERO) });

export class ProgramBuilder {
  readonly pieces: Piece[] = [];
  readonly x: number[];

  constructor(x: ArrayLike<number>) {
    this.x = Array.from(x);
  }

  /** A new variable, with a guess at its value. */
  variable(guess: number): Row {
    return variableRow(this.x.push(guess) - 1);
  }

  equation(row: Row, y: number): void {
    if (!isConstant(row) || row.constant !== 0n) this.pieces.push({ rows: [row], y: [y] });
  }

  inequality(row: Row, y: number): void {
    if (!isConstant(row) || row.constant < 0n) this.pieces.push({ cone: HALF_LINE, rows: [row], y: [y] });
  }

  cone(cone: Cone, rows: readonly Row[], y: ArrayLike<number>): void {
    this.pieces.push({ cone, rows, y });
  }
}
