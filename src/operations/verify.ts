import type { Report } from '../../schemas/report.js';
import { validator } from '../base/validate.js';
import { VerifyRequest } from '../../schemas/verify.js';
import type { Context } from '../base/context.js';
import { refuseExchangedFields } from '../formats/misplaced.js';
import { loadModelToVerify } from '../formats/registry.js';
import { compile } from '../verify/compiled.js';
import { readSettings } from '../verify/settings.js';
import { verifyCandidate } from '../verify/verify.js';
import type { OperationControl } from './table.js';

const checkRequest = validator(VerifyRequest, 'invalid_request');

export function runVerify(input: unknown, context: Context, control?: OperationControl): Report {
  refuseExchangedFields(input);
  const request = checkRequest(input);
  const loaded = loadModelToVerify(request.model, context);
  // The searches within an answer's printed digits, and for multipliers, take many passes over the model.
  const maySearch =
    (request.solution ?? request.options?.digits) !== undefined || /stationary|locally/.test(request.claim ?? '');
  control?.screen?.(loaded.model, maySearch);
  return verifyCandidate(loaded, compile(loaded.model, context), request, readSettings(request.options), context)
    .report;
}
