// The rows and the variables that a request asks about, in the model's order.
import { pointerTo, Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import { singletonVariable } from '../functions/degree.js';
import { constraintName, constraintOfRow, variableName } from '../model/model.js';
import { setOf } from '../sets/of-model.js';
import type { CompiledModel } from '../verify/compiled.js';

export interface Selection {
  readonly rows: readonly number[];
  readonly variables: readonly number[];
}

type Kind = keyof Selection;

const NOUNS = { rows: 'constraint', variables: 'variable' } as const;

/** Under `fix`, the variables whose integrality set has become a single value. */
function fixedIntegers({ model, replaced, unfixed }: CompiledModel): Set<number> {
  const fixed = new Set<number>();
  replaced?.forEach((isReplaced, constraint) => {
    const row = model.constraintStart[constraint];
    if (unfixed && isReplaced && model.lower[row] === model.upper[row]) fixed.add(singletonVariable(model, row));
  });
  return fixed;
}

/** `leftOut` gives the reason why an index has no rates, if it has none. */
function choose(
  kind: Kind,
  length: number,
  names: readonly string[] | undefined,
  nameOf: (index: number) => string,
  leftOut: (index: number) => string | false,
): number[] {
  const asked = names && new Set(names);
  const named = Array.from({ length }, (_, index) => index).filter((index) => asked?.has(nameOf(index)) ?? true);
  const chosen = named.filter((index) => !leftOut(index));
  const found = new Set(names && chosen.map(nameOf));
  names?.forEach((name, k) => {
    if (found.has(name)) return;
    const index = named.find((candidate) => nameOf(candidate) === name);
    const detail =
      index === undefined
        ? `The model has no ${NOUNS[kind]} named ${quote(name)}.`
        : `The ${NOUNS[kind]} ${quote(name)} has no rates, since ${leftOut(index)}.`;
    throw new Problem('invalid_request', detail, { pointer: pointerTo('/options', kind, k) });
  });
  return chosen;
}

/** A name that the model gives to two constraints does not say which is meant. */
function refuseRepeatedNames({ model }: CompiledModel, names: readonly string[]): void {
  const asked = new Set(names);
  const first = new Map<string, number>();
  model.setIndex.forEach((_, constraint) => {
    const name = model.constraints.at(constraint);
    if (name === undefined || !asked.has(name)) return;
    if (!first.has(name)) return void first.set(name, constraint);
    const detail =
      `Constraints ${first.get(name)} and ${constraint} are both named ${quote(name)}. Give them different names, or ` +
      'leave out `rows` to analyze all.';
    throw new Problem('invalid_request', detail, { pointer: pointerTo('/options', 'rows', names.indexOf(name)) });
  });
}

export function select(compiled: CompiledModel, names: Partial<Record<Kind, readonly string[]>>): Selection {
  const { model } = compiled;
  if (names.rows) refuseRepeatedNames(compiled, names.rows);
  const fixed = fixedIntegers(compiled);
  return {
    rows: choose(
      'rows',
      model.lower.length,
      names.rows,
      (row) => constraintName(model, constraintOfRow(model, row)),
      (row) =>
        setOf(compiled, constraintOfRow(model, row))?.kind === 'parameter'
          ? 'it declares a parameter'
          : fixed.has(singletonVariable(model, row)) && 'it bounds an integer variable that is fixed at x',
    ),
    variables: choose(
      'variables',
      model.variables.length,
      names.variables,
      (variable) => variableName(model, variable),
      (variable) => fixed.has(variable) && 'it is an integer that is fixed at x',
    ),
  };
}
