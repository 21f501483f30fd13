// The linear program that every node of the tree solves under its own bounds, both exactly and in doubles.
import { integerProgramOf } from '../../checker/steps/witness.js';
import type { ExactModel } from '../../exact/model.js';
import { ONE, ZERO } from '../../exact/rational.js';
import type { LinearForm } from '../../exact/steps.js';
import type { FloatProgram } from '../../solver/model.js';
import { scaledQuotient } from '../linear/magnitude.js';
import { type LinearProgram, withRows } from '../linear/program.js';
import { StandardForm } from '../linear/standard-form.js';
import type { Lemma, Premise } from './lemmas.js';
import { Objective } from './objective.js';
import { roundSides } from './rounding.js';

/** Within this range, products of the data neither overflow nor underflow, so their rounding errors are relative. */
const RANGE = 1e60;

/** A quotient to a few ulps, or NaN outside the range. NaN fails every test, which leaves the work to exact arithmetic. */
function approximate(numerator: bigint, denominator: bigint): number {
  const value = scaledQuotient(numerator, denominator, 0);
  return numerator === 0n || (Math.abs(value) < RANGE && Math.abs(value) > 1 / RANGE) ? value : NaN;
}

/** The model without integrality. A `ZeroOne` row keeps its bounds, unless those are to be left out. */
export function continuousModel(model: ExactModel, keepsZeroOne = true): ExactModel {
  const [lower, upper] = [[...model.lower], [...model.upper]];
  model.sets.forEach((set, constraint) => {
    const row = model.constraintStart[constraint];
    if (keepsZeroOne && set?.type === 'ZeroOne') [lower[row], upper[row]] = [ZERO, ONE];
  });
  return { ...model, lower, upper, sets: model.sets.map(() => undefined) };
}

export class Relaxation {
  readonly isInteger: readonly boolean[];
  readonly integerColumns: number[];
  /** The variables to branch on: the integer columns, and then the row of each of the `forms`. */
  readonly branchable: number[];
  readonly objective: Objective;
  readonly form: StandardForm;
  readonly program: LinearProgram;
  /** In the model's units, with the variables numbered as in `program`. */
  readonly floats: FloatProgram;
  /** Set if rounding a row's sides already shows that the model is infeasible. */
  readonly contradiction?: Lemma;
  /** Why the bounds of integer variables may be rounded. A derivation states these first. */
  readonly roundedBounds: Lemma[];
  private readonly roundedSides: Map<number, Lemma>;

  /** `forms` are integer forms that the tree branches on before any unbounded variable. */
  constructor(
    private readonly model: ExactModel,
    ignoresObjective: boolean,
    readonly forms?: readonly LinearForm[],
  ) {
    const { integers } = integerProgramOf(model);
    const continuous = continuousModel(model);
    const { lower, upper, lemmas, contradiction } = roundSides(continuous, integers);
    const { rowStart } = model.rows.linear;
    this.isInteger = integers;
    this.integerColumns = [...integers.keys()].filter((column) => integers[column]);
    this.objective = new Objective(model, integers, ignoresObjective);
    this.form = new StandardForm({ ...continuous, lower, upper, sense: 'min', objective: this.objective.row });
    this.program = withRows(this.form.program, forms ?? []);
    this.branchable = this.integerColumns.concat(forms?.map((_, k) => this.form.program.lower.length + k) ?? []);
    this.floats = this.inDoubles(this.program);
    this.contradiction = contradiction;
    this.roundedSides = lemmas;
    this.roundedBounds = [...lemmas].flatMap(([line, lemma]) =>
      rowStart[(line >> 1) + 1] - rowStart[line >> 1] === 1 ? lemma : [],
    );
  }

  /** Why a row of the program is at least its lower side (1), or at most its upper side (−1). */
  side(row: number, sense: number): Premise {
    const line = 2 * this.form.rows[row] + (sense > 0 ? 0 : 1);
    return this.roundedSides.get(line) ?? line;
  }

  /** What the integer terms of a row of the program are divided by in the model. */
  denominatorOf(row: number): bigint {
    return row < this.form.rows.length ? this.model.rows.denominator[this.form.rows[row]] : 1n;
  }

  /** The form whose value a branchable variable is, unless that is a column. */
  formAt(variable: number): LinearForm | undefined {
    return this.forms?.[variable - this.form.program.lower.length];
  }

  /** The exact program with these bounds on its branchable variables, wherever they are tighter than its own. */
  restricted(lower: ArrayLike<number>, upper: ArrayLike<number>): LinearProgram {
    const { program, floats } = this;
    const side = (exact: LinearProgram['lower'], given: Float64Array, wanted: ArrayLike<number>): typeof exact => {
      const bounds = [...exact];
      for (const j of this.branchable) {
        if (wanted[j] !== given[j] && Number.isFinite(wanted[j])) bounds[j] = BigInt(wanted[j]) * program.unit[j];
      }
      return bounds;
    };
    return {
      ...program,
      lower: side(program.lower, floats.lower, lower),
      upper: side(program.upper, floats.upper, upper),
    };
  }

  private inDoubles({ matrix, cost, lower, upper, unit }: LinearProgram): FloatProgram {
    const value = new Float64Array(matrix.value.length);
    for (let row = 0; row < matrix.rowCount; row++) {
      const denominator = this.denominatorOf(row);
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
        value[k] = approximate(matrix.value[k], denominator);
      }
    }
    const side = (bounds: LinearProgram['lower'], none: number): Float64Array =>
      Float64Array.from(bounds, (bound, k) => {
        if (bound === undefined) return none;
        // The bound of an integer variable is an integer, and must stay one.
        return this.isInteger[k] ? approximate(bound / unit[k], 1n) : approximate(bound, unit[k]);
      });
    return {
      matrix: { ...matrix, value },
      cost: Float64Array.from(cost, (entry) => approximate(entry, this.objective.form.denominator)),
      lower: side(lower, -Infinity),
      upper: side(upper, Infinity),
    };
  }
}
