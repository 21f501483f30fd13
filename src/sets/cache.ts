import type { Context } from '../base/context.js';
import { isObject } from '../base/json-values.js';
import type { SetLocator } from './parameters.js';
import { readSet } from './registry.js';
import type { ModelSet } from './set.js';

/** A cache key that equal descriptions share; undefined for one with a part that is not a plain word or number. */
function keyOf(description: unknown): string | undefined {
  if (!isObject(description)) return undefined;
  let key = '';
  for (const name in description) {
    const value = description[name];
    if (typeof value !== 'number' && typeof value !== 'string') return undefined;
    key += `${name.length}:${name}${typeof value === 'string' ? `"${value.length}:` : '='}${value},`;
  }
  return key;
}

/** `readSet` for a whole model. Most have a few sets over and over, and reading one costs far more than finding it. */
export function setReader(context: Context, locate: SetLocator): (description: unknown) => ModelSet {
  const known = new Map<string, ModelSet>();
  return (description) => {
    const key = keyOf(description);
    if (key === undefined) return readSet(description, context, locate);
    let set = known.get(key);
    if (!set) known.set(key, (set = readSet(description, context, locate)));
    return set;
  };
}
