import { flags, floats } from '../../base/arrays.js';
import { isList, isObject } from '../../base/json-values.js';
import { MISSING_IS_ZERO, Problem } from '../../base/problem.js';
import { count, describeValue, listSome, quote } from '../../base/wording.js';
import { doubtfulLineNote } from '../../formats/doubtful-variables.js';
import type { LoadedModel, StartValues } from '../../formats/format.js';
import { fillWriterVariables, type PointKind, withoutWriterVariables } from '../../formats/writer-variables.js';
import { variableName } from '../../model/model.js';
import { NO_SUCH_NAME } from '../../model/names.js';
import type { CompiledModel } from '../compiled.js';
import { invalidCandidate, oddEntry, unwrapColumn } from './candidate.js';

/** In `StartValues.given`, beside 0 for absent and 1 for a number. */
const NULL = 2;

/** Reads x or z, an array in variable order or an object by name. A null is NaN. */
function readByVariable(field: 'x' | 'z', sent: unknown, loaded: LoadedModel): StartValues {
  const { model, writerVariables = [] } = loaded;
  const input = unwrapColumn(sent);
  const { length } = model.variables;
  const values = floats(length);
  const given = flags(length);
  const put = (variable: number, value: unknown, key: string | number): void => {
    given[variable] = value === null ? NULL : 1;
    if (typeof value === 'number') values[variable] = value;
    else
      values[variable] = oddEntry(
        value,
        `The entry of ${field} for ${quote(variableName(model, variable))}`,
        field,
        key,
      );
  };

  if (isList(input) && writerVariables.length > 0 && input.length === length - writerVariables.length) {
    withoutWriterVariables(loaded).forEach((variable, k) => put(variable, input[k], k));
  } else if (isList(input)) {
    if (input.length !== length) {
      const detail = `${field} has ${count(input.length, 'entry', 'entries')}, but the model has ${count(length, 'variable')}.`;
      throw invalidCandidate(detail + (input.length < length ? doubtfulLineNote(loaded) : ''), field);
    }
    for (let variable = 0; variable < length; variable++) put(variable, input[variable], variable);
  } else if (isObject(input)) {
    const unknown = Object.keys(input).filter((name) => model.variables.indexOf(name) === NO_SUCH_NAME);
    if (unknown.length > 0) {
      throw invalidCandidate(
        `${field} names ${listSome(unknown, quote)}, but the model has no such variable.`,
        field,
        unknown[0],
      );
    }
    for (const name of Object.keys(input)) put(model.variables.indexOf(name), input[name], name);
  } else {
    throw invalidCandidate(`${field} must be an array, or an object by name, got ${describeValue(input)}.`, field);
  }
  return { values, given };
}

/** Gives parameters that are absent their values, and refuses any other gap unless it is to be read as 0. */
export function completePoint(
  { values, given }: StartValues,
  loaded: LoadedModel,
  { model, parameters }: CompiledModel,
  missingIsZero: boolean,
  source: 'x' | 'primal_start',
): Float64Array {
  for (const [variable, value] of parameters) if (!given[variable]) values[variable] = value;
  if (missingIsZero || !given.includes(0)) return values;
  const absent = [...given.keys()].filter((variable) => !given[variable] && !parameters.has(variable));
  if (absent.length === 0) return values;
  const names = listSome(absent, (variable) => quote(variableName(model, variable)));
  const detail = `${source} has no value for ${names}.${doubtfulLineNote(loaded, absent)} Give every variable, or set \`missing\` to "zero".`;
  const pointer = source === 'x' ? '/x' : `/model/variables/${absent[0]}`;
  throw new Problem('invalid_candidate', detail, { pointer, remedies: [MISSING_IS_ZERO] });
}

export function readPoint(
  input: unknown,
  loaded: LoadedModel,
  compiled: CompiledModel,
  missingIsZero: boolean,
  kind: PointKind,
): Float64Array {
  const { values, given } = readByVariable('x', input, loaded);
  fillWriterVariables(loaded, values, given, kind);
  for (const { variable } of loaded.writerVariables ?? []) given[variable] ||= 1;
  return completePoint({ values, given }, loaded, compiled, missingIsZero, 'x');
}

/** The writer's variables that `readPoint` fills in. */
export function filledVariables(input: unknown, loaded: LoadedModel): LoadedModel['writerVariables'] {
  if (!loaded.writerVariables) return undefined;
  const { given } = readByVariable('x', input, loaded);
  return loaded.writerVariables.filter(({ variable }) => !given[variable]);
}

type ReducedCosts = { z: Float64Array; zGiven: Uint8Array };

/** A reduced cost that is absent or null is inferred, like any multiplier of a bound. A parameter has none. */
export function keepReducedCosts(z: Float64Array, zGiven: Uint8Array, { parameters }: CompiledModel): ReducedCosts {
  for (const variable of parameters.keys()) zGiven[variable] = 0;
  for (let variable = 0; variable < z.length; variable++) {
    if (zGiven[variable] !== 1) z[variable] = zGiven[variable] = 0;
  }
  return { z, zGiven };
}

export function readReducedCosts(input: unknown, loaded: LoadedModel, compiled: CompiledModel): ReducedCosts {
  const { values, given } = readByVariable('z', input, loaded);
  return keepReducedCosts(values, given, compiled);
}
