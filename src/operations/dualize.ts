import { DualizeRequest } from '../../schemas/dualize.js';
import { validator } from '../base/validate.js';
import type { Context } from '../base/context.js';
import { dualizeModel } from '../dualize/dualize.js';
import { loadModel } from '../formats/registry.js';
import type { OperationControl } from './table.js';
import type { ModelReply } from './write-model.js';

const checkRequest = validator(DualizeRequest, 'invalid_request');

export function dualizeReply(input: unknown, context: Context, control?: OperationControl): ModelReply {
  const { model, options = {} } = checkRequest(input);
  const primal = loadModel(model, context).model;
  control?.screen?.(primal);
  const { dual, map } = dualizeModel(primal, options, context);
  return { key: 'dual', model: dual, format: options.format ?? 'mof', map };
}
