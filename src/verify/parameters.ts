import { floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { constantOf, forEachLinearTerm, forEachQuadraticTerm, objectiveRow } from '../functions/terms.js';
import { ExactSum } from '../linalg/exact-sum.js';
import { ModelBuilder, OBJECTIVE } from '../model/builder.js';
import { BARE, bareVariable, type Model, ROW_SET } from '../model/model.js';
import { CONSTANT, type Expressions, NO_NODE, TapeBuilder } from '../model/tape.js';
import type { ModelSet } from '../sets/set.js';

export interface Substituted {
  readonly model: Model;
  /** The largest coefficient of a variable in each row before like terms were added, so that `(1 − p) x` keeps a scale. */
  readonly largestInRow: Float64Array;
}

/** The same expressions, with a constant in place of each parameter. */
function withValues(
  expressions: Expressions,
  values: ReadonlyMap<number, number>,
  context: Context,
): Expressions | undefined {
  const { variableCount, operator, argumentStart, argument, constant, root } = expressions;
  const tape = new TapeBuilder(variableCount, context, () => ({ pointer: '/model' }));
  const copyOf = ints(operator.length);
  for (let node = 0; node < operator.length; node++) {
    const value = operator[node] === CONSTANT ? constant[node] : values.get(node);
    const operands = argument.subarray(argumentStart[node], argumentStart[node + 1]);
    if (value !== undefined) copyOf[node] = tape.addConstant(value);
    else
      copyOf[node] =
        node < variableCount
          ? node
          : tape.add(
              operator[node],
              operands.map((child) => copyOf[child]),
            );
  }
  return tape.build(root.map((node) => (node === NO_NODE ? NO_NODE : copyOf[node])));
}

/** The same variables, rows and constraints, with each parameter's value put in everywhere but in its own set. */
export function substituteParameters(
  model: Model,
  sets: readonly ModelSet[],
  values: ReadonlyMap<number, number>,
  context: Context,
): Substituted {
  const { constraintStart } = model;
  const builder = new ModelBuilder(context, () => ({ pointer: '/model' }));
  const largestInRow = floats(objectiveRow(model) + 1);

  // Each variable's coefficient, and the constant, is added up exactly and rounded once.
  const substitute = (row: number, target = row): void => {
    const coefficients = new Map<number, ExactSum>();
    const constant = new ExactSum();
    const addTerm = (variable: number, entry: number, factor = 1): void => {
      const value = values.get(variable);
      if (value !== undefined) return void constant.addTripleProduct(entry, factor, value);
      coefficients.set(variable, (coefficients.get(variable) ?? new ExactSum()).addProduct(entry, factor));
      largestInRow[row] = Math.max(largestInRow[row], Math.abs(entry * factor));
    };
    forEachLinearTerm(model, row, addTerm);
    forEachQuadraticTerm(model, row, (i, j, entry) => {
      const value = values.get(i) ?? values.get(j);
      if (value === undefined) builder.addQuadraticTerm(target, i, j, entry);
      else addTerm(values.has(i) ? j : i, (i === j ? 0.5 : 1) * entry, value);
    });
    builder.addConstant(target, constant.add(constantOf(model, row)).value());
    for (const [variable, sum] of coefficients) builder.addTerm(target, variable, sum.value());
  };
  substitute(objectiveRow(model), OBJECTIVE);

  // A bare row still has to tell which variable it is, so its parameter stays, with the coefficient 0.
  const bareRows: number[] = [];
  model.setIndex.forEach((index, constraint) => {
    const [start, end] = [constraintStart[constraint], constraintStart[constraint + 1]];
    const declares = index !== ROW_SET && sets[index].kind === 'parameter';
    const set = index === ROW_SET ? undefined : model.sets[index];
    builder.addConstraint(model.constraints.at(constraint), set, end - start, model.shape[constraint]);
    for (let row = start; row < end; row++) {
      builder.setBounds(row, model.lower[row], model.upper[row]);
      if (model.shape[constraint] & BARE && values.has(bareVariable(model, row))) {
        builder.addTerm(row, bareVariable(model, row), 1);
        if (declares) continue;
        bareRows.push(row);
      }
      substitute(row);
    }
  });
  const built = builder.build(model);
  for (const row of bareRows) built.matrix.value[built.matrix.rowStart[row]] = 0;
  const expressions = model.expressions && withValues(model.expressions, values, context);
  return { model: { ...built, expressions, sets: model.sets, setIndex: model.setIndex }, largestInRow };
}
