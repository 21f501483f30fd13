import type { Context } from '../base/context.js';
import { isObject, type JsonObject } from '../base/json-values.js';
import { pointerTo, Problem } from '../base/problem.js';
import { describeValue, quote } from '../base/wording.js';
import type { Model } from '../model/model.js';
import { CONES } from './cones/index.js';
import { INTEGRALITY_SETS } from './integrality.js';
import { LOGICAL_SETS } from './logical.js';
import { PARAMETER_SET } from './parameter-set.js';
import { type SetLocator, SetParameters } from './parameters.js';
import { NO_ROWS, ROW_SETS } from './rows.js';
import type { ModelSet, SetDefinition } from './set.js';

export const SET_DEFINITIONS: readonly SetDefinition[] = [
  ...ROW_SETS,
  ...CONES,
  ...INTEGRALITY_SETS,
  PARAMETER_SET,
  ...LOGICAL_SETS,
];

const DEFINITION_OF_TYPE = new Map(SET_DEFINITIONS.map((definition) => [definition.type, definition]));

/** Whether a value names a set that the registry lacks. */
export function isUnsupportedSet(value: unknown): boolean {
  const type = isObject(value) ? (value.type ?? value.head) : undefined;
  return typeof type === 'string' && !DEFINITION_OF_TYPE.has(type);
}

/** Whether a set's size says that it has no entries. The determinant cones have some beside their matrix. */
function hasNoEntries({ type, parameters }: SetDefinition, fields: JsonObject): boolean {
  if (type === 'HyperRectangle')
    return parameters.every((key) => Array.isArray(fields[key]) && fields[key].length === 0);
  const size = type.includes('PositiveSemidefinite') ? 'side_dimension' : 'dimension';
  return fields[size] === 0 && parameters.includes(size);
}

const IN_THE_MODEL: SetLocator = () => ({ pointer: '/model' });

/** Checks a set as MathOptFormat writes it (`head` is the old word for `type`), and gives it its behaviour. */
export function readSet(value: unknown, context: Context, locate: SetLocator = IN_THE_MODEL, depth = 1): ModelSet {
  const type = isObject(value) ? (value.type ?? value.head) : undefined;
  const definition = typeof type === 'string' ? DEFINITION_OF_TYPE.get(type) : undefined;
  if (!isObject(value) || !definition) throw unknownSet(value, type, locate);
  if (depth > context.limits.jsonDepth) context.checkLimit('jsonDepth', depth, 'The set', locate());
  if (hasNoEntries(definition, value)) return NO_ROWS;

  const set = definition.create(
    new SetParameters(definition.type, value, context, locate, (inner, at) => readSet(inner, context, at, depth + 1)),
  );
  if (set.dimension > context.limits.rows) context.checkLimit('rows', set.dimension, definition.type, locate());
  return set;
}

function unknownSet(value: unknown, type: unknown, locate: SetLocator): Problem {
  const { pointer, owner } = locate();
  const of = owner ? ` of ${owner}` : '';
  if (!isObject(value)) {
    return new Problem('invalid_model', `The set${of} must be an object, got ${describeValue(value)}.`, { pointer });
  }
  const place = { pointer: pointerTo(pointer, 'type') };
  if (typeof type !== 'string') {
    return new Problem('invalid_model', `The set${of} needs a type, got ${describeValue(type)}.`, place);
  }
  return new Problem(
    'unsupported',
    `The set ${quote(type)}${of} is not supported. The manual lists the supported sets.`,
    place,
  );
}

/** The behaviour of each of `model.sets`, at the same index. None is a row set. */
export function setsOf(model: Model, context: Context): ModelSet[] {
  return model.sets.map((description) => readSet(description, context));
}
