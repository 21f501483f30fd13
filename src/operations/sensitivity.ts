import { type SensitivityReply, SensitivityRequest } from '../../schemas/sensitivity.js';
import type { Context } from '../base/context.js';
import { unattended } from '../base/control.js';
import { validator } from '../base/validate.js';
import { refuseExchangedFields } from '../formats/misplaced.js';
import { loadModel } from '../formats/registry.js';

const checkRequest = validator(SensitivityRequest, 'invalid_request');

export async function runSensitivity(
  input: unknown,
  context: Context,
  control = unattended(),
): Promise<SensitivityReply> {
  refuseExchangedFields(input);
  const request = checkRequest(input);
  const loaded = loadModel(request.model, context);
  const { analyzeSensitivity } = await import('../sensitivity/sensitivity.js');
  return analyzeSensitivity(loaded, request, context, control);
}
