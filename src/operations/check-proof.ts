import { type CheckProofReply, CheckProofRequest, type ProofFault } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import { isObject } from '../base/json-values.js';
import { Problem } from '../base/problem.js';
import { validator } from '../base/validate.js';
import { VERSION } from '../base/version.js';
import { checkWitnesses, conclude } from '../checker/check.js';
import { readProof } from '../checker/read/proof.js';
import { findDifference } from '../checker/same-model.js';
import type { ExactModel } from '../exact/model.js';
import { loadModel } from '../formats/registry.js';
import { describeFault, publishFacts, withinLimits } from '../prove/checking.js';
import { exactModelOf, modelForProof } from '../prove/exact-model.js';
import { describeFacts, describeScope, ROUNDED_NUMBERS } from '../prove/summary.js';
import { findConstraint, replaceIntegrality } from '../sets/convexify.js';
import { setsOf } from '../sets/registry.js';

const checkRequest = validator(CheckProofRequest, 'invalid_request');

/** The model that the proof must be about, if the request has one. */
function readGivenModel(
  { model: input, options = {} }: CheckProofRequest,
  context: Context,
): { exact: ExactModel; isRelaxed: boolean } | undefined {
  if (input === undefined) {
    const message = 'The options say how to read a model, and there is none, so they are ignored.';
    if (options.numbers ?? options.integers) context.warn('options_ignored', message, { pointer: '/options' });
    return undefined;
  }
  const { numbers = 'decimal' } = options;
  const written = loadModel(input, context, numbers).model;
  const sets = setsOf(written, context);
  const isRelaxed = options.integers === 'relax' && findConstraint(written, sets, ['integrality']) >= 0;
  const model = isRelaxed ? replaceIntegrality(written, sets, (set) => set.hull) : written;
  return { exact: exactModelOf(modelForProof(model, numbers, context), numbers, context), isRelaxed };
}

export function runCheckProof(input: unknown, context: Context): CheckProofReply {
  const request = checkRequest(input);
  if (isObject(request.proof) && 'text' in request.proof) {
    const detail =
      'Only a JSON proof file is checked here, and it is sent as it is. A VIPR certificate is for viprchk.';
    throw new Problem('invalid_request', detail, { pointer: '/proof' });
  }
  const ending = (): Pick<CheckProofReply, 'warnings' | 'version'> => ({
    warnings: context.warnings,
    version: VERSION,
  });
  const notValid = (fault: ProofFault, lead: string): CheckProofReply => {
    const message = `${lead}${fault.message}.`;
    const summary = `The proof is not valid, and shows nothing. ${message}`;
    return { valid: false, summary, ...publishFacts({ facts: {} }), fault: { ...fault, message }, ...ending() };
  };

  return withinLimits(context, (meter) => {
    const proof = readProof(request.proof, meter);
    const { model, witnesses } = proof;
    const given = readGivenModel(request, context);
    const difference = given && findDifference(model, given.exact);
    if (difference) return notValid(describeFault(model, difference), 'It is about another model: ');

    const finding = checkWitnesses(proof, meter);
    if ('fault' in finding) {
      const { witness } = finding;
      const fault = describeFault(model, finding.fault);
      if (witness === undefined) return notValid(fault, '');
      return notValid({ ...fault, witness }, `Witness ${witness}, ${witnesses[witness].claim}, is false: `);
    }
    const conclusion = conclude(finding.shown, meter);
    const summary = [
      `The proof is valid, and is about ${given ? 'the model that was given' : 'the model that it holds'}.`,
      describeFacts(conclusion, model.sense, given?.isRelaxed ? 'The relaxation' : 'The model'),
      describeScope(given?.isRelaxed ? 'relaxation' : 'model', conclusion.facts, model.sense),
      context.warnings.some(({ code }) => code === 'numbers_rounded') ? ROUNDED_NUMBERS : '',
    ];
    return { valid: true, summary: summary.filter(Boolean).join(' '), ...publishFacts(conclusion), ...ending() };
  });
}
