import { type ProveReply, ProveRequest } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import { unattended } from '../base/control.js';
import { validator } from '../base/validate.js';
import { refuseExchangedFields } from '../formats/misplaced.js';
import { loadModel } from '../formats/registry.js';

const checkRequest = validator(ProveRequest, 'invalid_request');

export async function runProve(input: unknown, context: Context, control = unattended()): Promise<ProveReply> {
  refuseExchangedFields(input);
  const request = checkRequest(input);
  const { options = {} } = request;
  const loaded = loadModel(request.model, context, options.numbers ?? 'decimal');
  const [{ examineAnswer }, { prove }] = await Promise.all([import('../prove/answer.js'), import('../prove/prove.js')]);
  return prove(examineAnswer(loaded, request, context), options, control, context);
}
