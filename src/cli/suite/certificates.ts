// A VIPR certificate as a model's answer in a suite. It is checked against the model, and counts as a proof.
import type { CheckProofReply, ProveReply } from '../../../schemas/prove.js';
import { isObject, type JsonObject } from '../../base/json-values.js';

export const CERTIFICATE_ENDINGS = ['.vipr'];

export const isCertificate = (path: string): boolean => /\.vipr(\.gz)?$/i.test(path);

/** Of the suite's fields, those that say how to read the model. */
export function certificateFields({ modelFormat, sense, options }: JsonObject): JsonObject {
  return {
    modelFormat,
    sense,
    ...(isObject(options) && options.numbers !== undefined && { options: { numbers: options.numbers } }),
  };
}

/** The claim is the certificate's own, unless the command states one. An invalid certificate fails its case. */
export function asProof(reply: CheckProofReply, statedClaim?: ProveReply['claim']): ProveReply {
  const { valid, sense = 'min', primalFeasible, dualFeasible, lower, upper, optimum } = reply;
  const shown = {
    primal_infeasible: primalFeasible === false,
    optimal: optimum !== undefined,
    dual_feasible: (sense === 'max' ? upper : lower) !== null,
    primal_feasible: primalFeasible === true,
  };
  const claims = (Object.keys(shown) as (keyof typeof shown)[]).filter((claim) => shown[claim]);
  const claim = statedClaim ?? claims.at(0) ?? 'optimal';
  const isContradicted =
    claim === 'primal_infeasible'
      ? primalFeasible
      : claim === 'dual_infeasible'
        ? dualFeasible
        : claim !== 'dual_feasible' && primalFeasible === false;
  const verdict = !valid || isContradicted ? 'refuted' : claims.some((each) => each === claim) ? 'proved' : 'unproved';
  const { summary, warnings, version } = reply;
  const facts = { primalFeasible, dualFeasible, lower, upper, ...(optimum !== undefined && { optimum }) };
  return { verdict, claim, scope: 'model', sense, summary, ...facts, obstacles: [], warnings, version };
}
