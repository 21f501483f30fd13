import { quote } from '../base/wording.js';
import { variableName } from '../model/model.js';
import type { LoadedModel } from './format.js';

/**
 * A sentence, after a space, that names the line of the model file which may be the reason why an answer lacks the
 * variables `missing` (by default, any). It is empty if there is no such line.
 */
export function doubtfulLineNote({ model, doubtfulLines }: LoadedModel, missing?: readonly number[]): string {
  const variable = (missing ?? [...(doubtfulLines?.keys() ?? [])]).find((absent) => doubtfulLines?.has(absent));
  if (variable === undefined) return '';
  const name = quote(variableName(model, variable));
  return ` The variable ${name} comes from line ${doubtfulLines?.get(variable)} of the model file, which may have a typo.`;
}
