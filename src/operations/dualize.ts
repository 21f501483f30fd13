import { DualizeRequest } from '../../schemas/dualize.js';
import { validator } from '../base/validate.js';
import type { Context } from '../base/context.js';
import { dualizeModel } from '../dualize/dualize.js';
import { loadModel } from '../formats/registry.js';
import type { ModelReply } from './write-model.js';

const checkRequest = validator(DualizeRequest, 'invalid_request');

export function dualizeReply(input: unknown, context: Context): ModelReply {
  const { model, options = {} } = checkRequest(input);
  const { dual, map } = dualizeModel(loadModel(model, context).model, options, context);
  return { key: 'dual', model: dual, format: options.format ?? 'mof', map };
}
