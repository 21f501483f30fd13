// A saved reply of prove holds a proof, and states facts. It is valid only if the proof shows each of them.
import type { Context } from '../base/context.js';
import { isObject, type JsonObject } from '../base/json-values.js';
import { describeValue } from '../base/wording.js';
import type { Conclusion } from '../checker/check.js';
import { compare, fractionText } from '../exact/rational.js';
import { binaryValue } from './doubles.js';
import { findingIn } from './summary.js';

/** An object with a model or witnesses is itself a proof file, whatever its key `proof` holds. */
export function isSavedReply(file: unknown): file is JsonObject & { proof: JsonObject } {
  return isObject(file) && isObject(file.proof) && !('witnesses' in file) && !('model' in file);
}

type Shown = Conclusion & { readonly sense: string; readonly hasIntegers: boolean };

/** Whether the facts are those that a verdict needs. The rest of it depends on the answer, which no proof holds. */
function showsVerdict(verdict: unknown, claim: unknown, { facts, hasIntegers }: Shown): boolean {
  const { primalFeasible, dualFeasible, lower, upper } = facts;
  switch (typeof verdict === 'string' && typeof claim === 'string' && `${verdict} ${claim}`) {
    case 'proved optimal':
      return !!lower && !!upper;
    case 'proved primal_feasible':
    case 'refuted primal_infeasible':
      return primalFeasible === true;
    // On an integer model this claim is about a bound, and every bound holds if there is no point.
    case 'proved dual_feasible':
      return dualFeasible ?? (primalFeasible === false ? hasIntegers : !primalFeasible && !!(lower ?? upper));
    case 'proved primal_infeasible':
      return primalFeasible === false;
    case 'proved dual_infeasible':
      return dualFeasible === false;
    // A status of "unbounded" is also refuted by infeasibility.
    case 'refuted dual_infeasible':
      return dualFeasible === true || primalFeasible === false;
    default:
      return true;
  }
}

/** The first statement of a reply that its proof does not show, if there is one. A bound need only hold as a double. */
export function findUnshown(reply: JsonObject, shown: Shown, context: Context): string | undefined {
  const { facts, optimum, sense } = shown;
  // VIPR has no sense `feasibility`, and states nothing about the dual, nor a bound beside infeasibility.
  const isVipr = isObject(reply.proof) && 'text' in reply.proof;
  const isBeyondVipr = (key: string): boolean =>
    isVipr &&
    (key === 'dualFeasible'
      ? facts.dualFeasible === undefined
      : facts.primalFeasible === false && key === (sense === 'max' ? 'upper' : 'lower'));
  const isBound = (stated: unknown, side: 'lower' | 'upper'): boolean => {
    const bound = facts[side];
    if (!bound || typeof stated !== 'number' || !Number.isFinite(stated)) return false;
    return compare(binaryValue(stated), bound) !== (side === 'lower' ? 1 : -1);
  };
  const holds: Record<string, (stated: unknown) => boolean> = {
    sense: (stated) => stated === sense || (isVipr && stated === 'feasibility'),
    primalFeasible: (stated) => stated === facts.primalFeasible,
    dualFeasible: (stated) => stated === facts.dualFeasible,
    lower: (stated) => isBound(stated, 'lower'),
    upper: (stated) => isBound(stated, 'upper'),
    optimum: (stated) => optimum !== undefined && stated === fractionText(optimum),
    finding: (stated) => stated === findingIn(facts),
    verdict: (stated) => showsVerdict(stated, reply.claim, shown),
  };
  for (const key of Object.keys(holds)) {
    if ((reply[key] ?? null) === null || holds[key](reply[key])) continue;
    const statement = `The saved reply gives ${key} as ${describeValue(reply[key])}`;
    if (!isBeyondVipr(key)) return `${statement}, which its proof does not show`;
    const message = `${statement}. VIPR cannot state that, so it is not checked. A JSON proof would show it.`;
    context.warn('statement_not_checked', message, { pointer: `/proof/${key}` });
  }
  return undefined;
}
