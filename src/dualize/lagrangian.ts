import { floats, ints } from '../base/arrays.js';
import { fromTriplets, type SparseMatrix, type SymmetricEntries, transpose } from '../linalg/sparse.js';
import type { ModelBuilder } from '../model/builder.js';
import { parameterFactors, type Primal } from './primal.js';
import type { DualVariables } from './variables.js';

/** Row j lists the entries that have variable j as a factor, by their index. */
function entriesByFactor({ first, second, value }: SymmetricEntries, variableCount: number): SparseMatrix {
  const factors = ints(2 * value.length);
  const entries = ints(2 * value.length);
  factors.set(first);
  factors.set(second, value.length);
  for (let k = 0; k < value.length; k++) entries[k] = entries[value.length + k] = k;
  return fromTriplets(variableCount, value.length, factors, entries, floats(entries.length).fill(1));
}

/**
 * The Lagrangian as a quadratic in x, `σ L(x, y) = ½ x'Hx + g'x + σ L(0, y)`, whose coefficients are functions of the
 * dual's variables. Parameters p are not part of x. Each method adds one coefficient, times a factor, to a row or to
 * the objective of the dual, so that every kind of dual takes its signs from here.
 */
export class Lagrangian {
  private readonly columns: SparseMatrix;
  private readonly objectiveEntries: SparseMatrix;
  private readonly rowEntries: SparseMatrix;
  private readonly rowOfEntry: Int32Array;

  constructor(
    private readonly primal: Primal,
    private readonly variables: DualVariables,
  ) {
    const { matrix, quadratic, objective } = primal.model;
    this.columns = transpose(matrix);
    this.objectiveEntries = entriesByFactor(objective.quadratic, matrix.columnCount);
    this.rowEntries = entriesByFactor(quadratic, matrix.columnCount);
    this.rowOfEntry = ints(quadratic.value.length);
    for (let row = 0; row < matrix.rowCount; row++) {
      for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) this.rowOfEntry[k] = row;
    }
  }

  /** The constant of `g_j`: `σ a0_j`. */
  gradientConstant(variable: number): number {
    return this.primal.sign * this.primal.model.objective.linear[variable];
  }

  /** The terms of `g_j`: `(σ Q0 p − Σ (A + Q p)'W y)_j`. A dual with slacks w has `(σ Q0 w)_j` too. */
  addGradientTerms(builder: ModelBuilder, target: number, variable: number, factor: number): void {
    const { model, sign, isParameter, method } = this.primal;
    const { counterpart } = this.variables;
    const { columns, objectiveEntries, rowEntries } = this;
    for (let k = columns.rowStart[variable], end = columns.rowStart[variable + 1]; k < end; k++) {
      this.subtractMultiplier(builder, target, columns.column[k], factor * columns.value[k]);
    }
    for (let k = objectiveEntries.rowStart[variable]; k < objectiveEntries.rowStart[variable + 1]; k++) {
      const { first, second, value } = model.objective.quadratic;
      const entry = objectiveEntries.column[k];
      const other = first[entry] + second[entry] - variable;
      if (isParameter[other] || method === 'slack') {
        builder.addTerm(target, counterpart[other], factor * sign * value[entry]);
      }
    }
    for (let k = rowEntries.rowStart[variable]; k < rowEntries.rowStart[variable + 1]; k++) {
      const { first, second, value } = model.quadratic;
      const entry = rowEntries.column[k];
      const other = first[entry] + second[entry] - variable;
      if (isParameter[other])
        this.subtractProduct(builder, target, this.rowOfEntry[entry], other, factor * value[entry]);
    }
  }

  /** `L(0, y) = b0 + a0'p + ½ p'Q0 p − σ Σ ⟨y, b + A p − s⟩`. */
  addValueAtOrigin(builder: ModelBuilder, target: number, factor: number): void {
    const { model, sign, isParameter } = this.primal;
    const { firstOfRow, side, parameters, counterpart } = this.variables;
    const { constant, linear, quadratic } = model.objective;
    const { columns } = this;
    builder.addConstant(target, factor * constant);
    for (let row = 0; row < model.constant.length; row++) {
      for (let y = firstOfRow[row]; y < firstOfRow[row + 1]; y++) {
        const offset = model.constant[row] - side[y];
        if (offset !== 0) builder.addTerm(target, y, -factor * sign * this.weightOf(row) * offset);
      }
    }
    for (const parameter of parameters) {
      builder.addTerm(target, counterpart[parameter], factor * linear[parameter]);
      for (let k = columns.rowStart[parameter]; k < columns.rowStart[parameter + 1]; k++) {
        this.subtractProduct(builder, target, columns.column[k], parameter, factor * sign * columns.value[k]);
      }
    }
    quadratic.value.forEach((entry, k) => {
      if (parameterFactors(isParameter, quadratic, k) < 2) return;
      builder.addQuadraticTerm(
        target,
        counterpart[quadratic.first[k]],
        counterpart[quadratic.second[k]],
        factor * entry,
      );
    });
  }

  /** `H = σ Q0 − Σ W y Q`. Entry (i, j), with i ≤ j, goes to the row `targetOf(i, j)`. */
  addHessian(builder: ModelBuilder, targetOf: (i: number, j: number) => number, factor: number): void {
    const { model, sign, isParameter } = this.primal;
    const { objective, quadratic } = model;
    objective.quadratic.value.forEach((entry, k) => {
      if (parameterFactors(isParameter, objective.quadratic, k) > 0) return;
      builder.addConstant(targetOf(objective.quadratic.first[k], objective.quadratic.second[k]), factor * sign * entry);
    });
    quadratic.value.forEach((entry, k) => {
      if (parameterFactors(isParameter, quadratic, k) > 0) return;
      const target = targetOf(quadratic.first[k], quadratic.second[k]);
      this.subtractMultiplier(builder, target, this.rowOfEntry[k], factor * entry);
    });
  }

  /** `W y` of a primal row is this times the dual's variable. */
  private weightOf(row: number): number {
    return this.primal.variableSign * this.primal.weight[row];
  }

  /** `− coefficient · W y` of a primal row, whose y may be the sum of a lower and an upper multiplier. */
  private subtractMultiplier(builder: ModelBuilder, target: number, row: number, coefficient: number): void {
    const { firstOfRow } = this.variables;
    const term = -coefficient * this.weightOf(row);
    for (let y = firstOfRow[row], end = firstOfRow[row + 1]; y < end; y++) builder.addTerm(target, y, term);
  }

  /** The same, times a parameter. */
  private subtractProduct(
    builder: ModelBuilder,
    target: number,
    row: number,
    parameter: number,
    coefficient: number,
  ): void {
    const { firstOfRow, counterpart } = this.variables;
    const term = -coefficient * this.weightOf(row);
    for (let y = firstOfRow[row]; y < firstOfRow[row + 1]; y++) {
      builder.addQuadraticTerm(target, y, counterpart[parameter], term);
    }
  }
}
