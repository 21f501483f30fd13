import { ConvertRequest } from '../../schemas/convert.js';
import { validator } from '../base/validate.js';
import type { Context } from '../base/context.js';
import { loadModel } from '../formats/registry.js';
import type { OperationControl } from './table.js';
import type { ModelReply } from './write-model.js';

const checkRequest = validator(ConvertRequest, 'invalid_request');

export function convertReply(input: unknown, context: Context, control?: OperationControl): ModelReply {
  const request = checkRequest(input);
  const { model, starts } = loadModel(request.model, context);
  control?.screen?.(model);
  if (starts?.primal || starts?.dual) {
    context.warn('starts_dropped', 'The primal_start and dual_start values are not written.', { pointer: '/model' });
  }
  return { key: 'model', model, format: request.to };
}
