// Format 1 ignores unknown keys in its model, and stored proofs must always open. But a reader of the file could take
// such a key for a part of the model, so each gets a warning.
import type { Context } from '../base/context.js';
import { isObject, type JsonObject } from '../base/json-values.js';
import { pointerTo } from '../base/problem.js';
import { printable } from '../base/wording.js';
import { SETS } from '../checker/sets/index.js';

/** MathOptFormat's annotations, which no reader would take for mathematics. */
const LABELS = new Set(['name', 'description', 'author', 'version', 'primal_start', 'dual_start']);

const FIELDS = new Map<unknown, string[]>(
  Object.entries({
    ScalarAffineFunction: ['terms', 'constant'],
    ScalarQuadraticFunction: ['affine_terms', 'quadratic_terms', 'constant'],
    VectorOfVariables: ['variables'],
    VectorAffineFunction: ['terms', 'constants'],
    VectorQuadraticFunction: ['affine_terms', 'quadratic_terms', 'constants'],
    GreaterThan: ['lower'],
    LessThan: ['upper'],
    EqualTo: ['value'],
    Interval: ['lower', 'upper'],
    HyperRectangle: ['lower', 'upper'],
    Scaled: ['set'],
    ...Object.fromEntries(['Zeros', 'Reals', 'Nonnegatives', 'Nonpositives'].map((type) => [type, ['dimension']])),
    ...Object.fromEntries(
      [...SETS].map(([type, { size, hasExponent }]) => [
        type,
        'ofSide' in size ? ['side_dimension'] : 'least' in size ? ['dimension'] : hasExponent ? ['exponent'] : [],
      ]),
    ),
  }),
);

/** The keys that are read in an object, given the key that it is under and whether it is a term of a vector function. */
function keysRead(object: JsonObject, role: string, isInVector: boolean): string[] {
  if (role === 'model') return ['variables', 'objective', 'constraints'];
  if (role === 'objective') return object.sense === 'feasibility' ? ['sense'] : ['sense', 'function'];
  if (role === 'constraints') return ['function', 'set'];
  if (role === 'function' || role === 'set') return ['type', ...(FIELDS.get(object.type) ?? [])];
  if (role === 'variables') return [];
  if (isInVector) return ['output_index', 'scalar_term'];
  return role === 'quadratic_terms' ? ['coefficient', 'variable_1', 'variable_2'] : ['coefficient', 'variable'];
}

/** Call once the checker has read the file, so that its shape is known. */
export function warnOfIgnoredKeys(file: JsonObject, context: Context): void {
  const path: (string | number)[] = [];
  const visit = (value: unknown, key: string | number, role: string, isInVector: boolean): void => {
    if (typeof value !== 'object') return;
    path.push(key);
    if (Array.isArray(value)) value.forEach((item, index) => visit(item, index, role, isInVector));
    else if (isObject(value)) {
      const read = keysRead(value, role, isInVector);
      const isVector = role === 'function' && String(value.type).startsWith('Vector');
      for (const name of Object.keys(value)) {
        if (read.includes(name)) visit(value[name], name, name === 'scalar_term' ? role : name, isVector);
        else if (!LABELS.has(name)) {
          const pointer = pointerTo('', ...path, name.slice(0, 100));
          const message =
            `In the proof, ${printable(pointer)} has no meaning in that position, and is not part of the model ` +
            'that was checked.';
          context.warn('ignored_field', message, { pointer: `/proof${pointer}` });
        }
      }
    }
    path.pop();
  };
  visit(file.model, 'model', 'model', false);
}
