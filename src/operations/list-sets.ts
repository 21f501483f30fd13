import type { SetsReply } from '../../schemas/sets.js';
import { Context } from '../base/context.js';
import { readSet, SET_DEFINITIONS } from '../sets/registry.js';

/** Each supported set, with its dual and its scalar product. */
export function listSets(): SetsReply {
  return {
    sets: SET_DEFINITIONS.map(({ type, parameters, definition, dual, scalarProduct, examples: [example] }) => ({
      type,
      kind: readSet(example, new Context()).kind,
      parameters: [...parameters],
      definition,
      dual,
      scalarProduct: scalarProduct ?? 'the dot product',
      example: structuredClone(example),
    })),
  };
}
