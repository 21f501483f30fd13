// The parametric simplex method: it follows the optimum as one bound or one cost moves from an optimal basis.
// Degenerate pivots at the start find the true one-sided rate. Later pivots that leave the rate alone extend its limit,
// so the result is a whole linear piece of the optimal value, whichever basis was first.
import type { Deadline } from '../base/deadline.js';
import { BASIC, type FloatProgram } from '../solver/model.js';
import { type Line, LostAccuracy, Tableau } from './tableau.js';
import { allowedSigns, basicValues, type BoundedVector, reducedCosts } from './vertex.js';

/** A pivot is computed twice, in its row and in its column. The two must agree to this share of it. */
const PIVOT_AGREEMENT = 1e-7;
/** A longer path is left to the solver, whose pricing rules and guards against stalling then pay for its overhead. */
const MOST_PIVOTS = 150;

/** A linear piece of the optimal value. */
export interface Piece {
  readonly rate: number;
  /** It may be Infinity. */
  readonly limit: number;
  /** The optimal reduced costs (for a bound) or values (for a cost) that give the rate, unless they are the first basis's. */
  readonly source?: Float64Array;
}

/** A piece; `null` if every move leaves no optimum; or `undefined` if the method gave up. */
export type Path = Piece | null | undefined;

/** A way to find the pieces of a program. `direction` is 1 or −1. */
export interface Method {
  moveBounds(variable: number, direction: number): Path;
  moveCost(variable: number, direction: number): Path;
}

export class ParametricSimplex implements Method {
  readonly values: BoundedVector;
  readonly costs: BoundedVector;
  private readonly tableau: Tableau;
  private piece: { rate: number; limit: number; source?: Float64Array } | undefined;
  /** Whether the vector that gives the rate has changed on this path. */
  private hasMoved = false;
  /** The variables whose reduced cost is 0, at the first basis and on this path. */
  private readonly firstFace: readonly number[];
  private face: readonly number[] | undefined;

  /** `status` is an optimal basis. */
  constructor(
    program: FloatProgram,
    status: Int32Array,
    private readonly deadline: Deadline,
  ) {
    const basic = status.map((_, k) => k).filter((k) => status[k] === BASIC);
    if (basic.length !== program.matrix.rowCount) throw new LostAccuracy();
    this.tableau = new Tableau(program.matrix, basic, deadline);
    this.values = basicValues(program, this.tableau, status);
    this.costs = reducedCosts(program, this.tableau, this.values);
    this.firstFace = zerosOf(this.costs.value);
  }

  /**
   * Moves both bounds of a variable in `direction`, by dual simplex pivots. That is the same as moving the right-hand
   * side against its column. The rate is the variable's reduced cost.
   */
  moveBounds(variable: number, direction: number): Path {
    const { tableau, values, costs } = this;
    return this.follow(() => {
      const column = tableau.column(variable);
      const leaving = values.findBlocker(column, direction);
      this.extend(leaving?.step ?? Infinity, costs, variable);
      if (!leaving) return false;

      const sign = -Math.sign(leaving.speed);
      const row = this.piece ? this.rowOnFace(leaving.variable) : tableau.row(leaving.variable);
      const entering = costs.findBlocker(row, sign);
      if (!entering) return false;
      values.move(column, direction * leaving.step);
      checkPivot(tableau.column(entering.variable).entryOf(leaving.variable), sign * entering.speed);
      costs.move(row, sign * entering.step);
      this.exchange(leaving.variable, entering.variable);
      costs.add(leaving.variable, -sign * entering.step);
      this.hasMoved ||= entering.step > 0;
      return true;
    });
  }

  /** Moves a variable's cost in `direction`, by primal simplex pivots. The rate is the variable's value. */
  moveCost(variable: number, direction: number): Path {
    const { tableau, values, costs } = this;
    return this.follow(() => {
      const row = tableau.row(variable);
      // A cost that pushes a variable against the bound where it already is changes nothing.
      const isHeld = values.value[variable] === (direction > 0 ? values.lower : values.upper)[variable];
      const entering = isHeld ? undefined : costs.findBlocker(row, direction);
      this.extend(entering?.step ?? Infinity, values, variable);
      if (!entering) return false;

      const sign = Math.sign(entering.speed);
      const column = tableau.column(entering.variable);
      if (entering.variable !== variable) checkPivot(column.entryOf(variable), direction * entering.speed);
      // The entering variable may reach its own other bound first.
      column.push(entering.variable, -1);
      const leaving = values.findBlocker(column, sign);
      if (!leaving || (leaving.step > 0 && this.piece)) return false;
      costs.move(row, direction * entering.step);
      values.move(column, sign * leaving.step);
      this.exchange(leaving.variable, entering.variable);
      this.hasMoved ||= leaving.step > 0;
      return true;
    });
  }

  /** Once a bound's rate is known, the reduced costs must stay as they are, so only a variable with none may enter. */
  private rowOnFace(variable: number): Line {
    this.face ??= this.hasMoved ? zerosOf(this.costs.value) : this.firstFace;
    return this.tableau.partOfRow(variable, this.face);
  }

  /** Repeats `pivot` until it returns false, and then returns to the first basis. */
  private follow(pivot: () => boolean): Path {
    try {
      for (let count = 0; count < MOST_PIVOTS; count++) {
        this.deadline.check();
        if (!pivot()) return this.piece ?? null;
      }
      return undefined;
    } catch (error) {
      if (error instanceof LostAccuracy) return undefined;
      throw error;
    } finally {
      for (const part of [this.tableau, this.values, this.costs]) part.restore();
      this.piece = this.face = undefined;
      this.hasMoved = false;
    }
  }

  /** The first step of positive length sets the rate. */
  private extend(step: number, vector: BoundedVector, variable: number): void {
    if (step === 0) return;
    this.piece ??= { rate: vector.value[variable], limit: 0, source: this.hasMoved ? this.copyOf(vector) : undefined };
    this.piece.limit += step;
  }

  private copyOf(vector: BoundedVector): Float64Array {
    return vector === this.values ? this.tableau.refined(vector.value) : vector.value.slice();
  }

  private exchange(leaving: number, entering: number): void {
    if (leaving !== entering) this.tableau.exchange(leaving, entering);
    this.costs.setBounds(leaving, allowedSigns(this.values, leaving));
  }
}

function zerosOf(values: Float64Array): number[] {
  const zeros: number[] = [];
  for (let k = 0; k < values.length; k++) if (values[k] === 0) zeros.push(k);
  return zeros;
}

function checkPivot(inColumn: number, inRow: number): void {
  if (!(Math.abs(inColumn - inRow) <= PIVOT_AGREEMENT * Math.abs(inRow))) throw new LostAccuracy();
}
