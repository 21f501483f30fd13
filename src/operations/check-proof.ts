import { type CheckProofReply, CheckProofRequest, type Numbers, type ProofFault } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import { type Control, unattended } from '../base/control.js';
import { isObject, type JsonObject } from '../base/json-values.js';
import { Problem } from '../base/problem.js';
import { validator } from '../base/validate.js';
import { VERSION } from '../base/version.js';
import { checkWitnesses, conclude } from '../checker/check.js';
import { readProof } from '../checker/read/proof.js';
import { findDifference } from '../checker/same-model.js';
import type { ExactModel } from '../exact/model.js';
import { loadModel } from '../formats/registry.js';
import { type Checked, describeFault, publishFacts, withinLimits } from '../prove/checking.js';
import { exactModelOf, modelForProof } from '../prove/exact-model.js';
import { warnOfIgnoredKeys } from '../prove/ignored-keys.js';
import { isIntegrality } from '../prove/integer/scope.js';
import { findUnshown, isSavedReply } from '../prove/saved-reply.js';
import { summarizeValid } from '../prove/summary.js';
import { checkVipr } from '../prove/vipr/check.js';
import { ViprSource } from '../prove/vipr/source.js';
import { findConstraint, replaceIntegrality } from '../sets/convexify.js';
import { setsOf } from '../sets/registry.js';

const checkRequest = validator(CheckProofRequest, 'invalid_request');

/** A check is refused once this share of the request's time is gone, so that the refusal arrives before the limit. */
const SHARE_OF_TIME = 0.85;

interface GivenModel {
  readonly exact: ExactModel;
  readonly scope: 'model' | 'relaxation';
}

/** The model that the proof must be about, if the request has one. */
function readGivenModel(
  { model: input, options = {} }: CheckProofRequest,
  usualNumbers: Numbers,
  context: Context,
): GivenModel | undefined {
  if (input === undefined) {
    const message = 'The options say how to read a model, but no model was given, so they are ignored.';
    if (options.numbers ?? options.integers) context.warn('options_ignored', message, { pointer: '/options' });
    return undefined;
  }
  const { numbers = usualNumbers } = options;
  const written = loadModel(input, context, numbers).model;
  const sets = setsOf(written, context);
  const isRelaxed = options.integers === 'relax' && findConstraint(written, sets, ['integrality']) >= 0;
  const model = isRelaxed ? replaceIntegrality(written, sets, (set) => set.hull) : written;
  const exact = exactModelOf(modelForProof(model, numbers, context), numbers, context);
  return { exact, scope: isRelaxed ? 'relaxation' : 'model' };
}

/** The certificate, if the proof is one in VIPR's format. */
function certificateIn(proof: unknown): ViprSource | undefined {
  if (proof instanceof ViprSource) return proof;
  if (!isObject(proof) || !('text' in proof || 'format' in proof) || 'witnesses' in proof) return undefined;
  const { format, text, ...rest } = proof;
  if (format === 'vipr' && typeof text === 'string' && Object.keys(rest).length === 0) return ViprSource.of(text);
  const detail = 'Give a VIPR certificate as {"format": "vipr", "text": "…"}, or a JSON proof file unchanged.';
  throw new Problem('invalid_request', detail, { pointer: '/proof' });
}

function checkJson(file: unknown, given: ExactModel | undefined, context: Context, { deadline }: Control): Checked {
  return withinLimits(
    context,
    (meter) => {
      const proof = readProof(file, meter);
      const { model, witnesses } = proof;
      warnOfIgnoredKeys(file as JsonObject, context);
      const falseBecause = (lead: string, fault: ProofFault): Checked => ({
        fault: { ...fault, message: lead + fault.message },
      });
      const difference = given && findDifference(model, given);
      if (difference) return falseBecause('It is about another model: ', describeFault(model, difference));

      const checked = checkWitnesses(proof, meter);
      const hasIntegers = model.sets.some((set) => isIntegrality(set?.type));
      if ('shown' in checked) return { ...conclude(checked.shown, meter), sense: model.sense, hasIntegers };
      const { witness } = checked;
      const fault = describeFault(model, checked.fault);
      if (witness === undefined) return { fault };
      return falseBecause(`Witness ${witness}, ${witnesses[witness].claim}, is false: `, { ...fault, witness });
    },
    { deadline },
  );
}

function replyTo(checked: Checked, given: GivenModel | undefined, context: Context): CheckProofReply {
  const ending = { warnings: context.warnings, version: VERSION };
  if ('fault' in checked) {
    const fault = { ...checked.fault, message: `${checked.fault.message}.` };
    const summary = `The proof is not valid, and shows nothing. ${fault.message}`;
    return { valid: false, summary, ...publishFacts({ facts: {} }), fault, ...ending };
  }
  const summary = summarizeValid(checked, given?.scope, context);
  return { valid: true, sense: checked.sense, summary, ...publishFacts(checked), ...ending };
}

export function runCheckProof(input: unknown, context: Context, caller = unattended()): CheckProofReply {
  const request = checkRequest(input);
  const deadline = caller.deadline.within(SHARE_OF_TIME * caller.deadline.secondsLeft());
  const control: Control = { deadline, progress: (progress) => caller.progress(progress) };
  const file: unknown = request.proof;
  const saved = isSavedReply(file) ? file : undefined;
  const certificate = certificateIn(saved?.proof ?? file);
  const given = readGivenModel(request, certificate ? 'written' : 'decimal', context);
  const checked = certificate
    ? checkVipr(certificate, given?.exact, context, control)
    : checkJson(saved?.proof ?? file, given?.exact, context, control);
  const unshown = saved && !('fault' in checked) && findUnshown(saved, checked, context);
  return replyTo(unshown ? { fault: { message: unshown } } : checked, given, context);
}
