// A saved reply of prove holds a proof, and states facts. It is valid only if the proof shows each of them.
import { isObject, type JsonObject } from '../base/json-values.js';
import { describeValue } from '../base/wording.js';
import type { Conclusion } from '../checker/check.js';
import type { Facts } from '../exact/model.js';
import { compare, fractionText } from '../exact/rational.js';
import { binaryValue } from './doubles.js';

/** An object with a model or witnesses is itself a proof file, whatever its key `proof` holds. */
export function isSavedReply(file: unknown): file is JsonObject & { proof: JsonObject } {
  return isObject(file) && isObject(file.proof) && !('witnesses' in file) && !('model' in file);
}

/** What the verdict `proved` needs at the least. The rest of a verdict depends on the answer, which no proof holds. */
const NEEDED = new Map<unknown, (facts: Facts) => unknown>([
  ['optimal', ({ lower, upper }) => lower && upper],
  ['primal_feasible', ({ primalFeasible }) => primalFeasible],
  [
    'dual_feasible',
    ({ dualFeasible, primalFeasible, lower, upper }) => dualFeasible ?? (!primalFeasible && (lower ?? upper)),
  ],
  // A status of "infeasible or unbounded" is proved by either fact.
  ['primal_infeasible', ({ primalFeasible, dualFeasible }) => primalFeasible === false || dualFeasible === false],
  ['dual_infeasible', ({ primalFeasible, dualFeasible }) => primalFeasible === false || dualFeasible === false],
]);

/** The first statement of a reply that its proof does not show, if there is one. A bound need only hold as a double. */
export function findUnshown(
  reply: JsonObject,
  { facts, optimum, sense }: Conclusion & { sense: string },
): string | undefined {
  const isBound = (stated: unknown, side: 'lower' | 'upper'): boolean => {
    const shown = facts[side];
    if (!shown || typeof stated !== 'number' || !Number.isFinite(stated)) return false;
    return compare(binaryValue(stated), shown) !== (side === 'lower' ? 1 : -1);
  };
  // VIPR has no sense `feasibility`.
  const isVipr = isObject(reply.proof) && 'text' in reply.proof;
  const holds: Record<string, (stated: unknown) => boolean> = {
    sense: (stated) => stated === sense || (isVipr && stated === 'feasibility'),
    primalFeasible: (stated) => stated === facts.primalFeasible,
    dualFeasible: (stated) => stated === facts.dualFeasible,
    lower: (stated) => isBound(stated, 'lower'),
    upper: (stated) => isBound(stated, 'upper'),
    optimum: (stated) => optimum !== undefined && stated === fractionText(optimum),
    verdict: (stated) => stated !== 'proved' || !!(NEEDED.get(reply.claim)?.(facts) ?? !NEEDED.has(reply.claim)),
  };
  const key = Object.keys(holds).find((name) => (reply[name] ?? null) !== null && !holds[name](reply[name]));
  return key && `The saved reply gives ${key} as ${describeValue(reply[key])}, which its proof does not show`;
}
