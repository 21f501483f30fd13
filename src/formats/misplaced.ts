// An answer that was given as the model, or a model as the answer.
import { ModelFormatName } from '../../schemas/model.js';
import { SolutionFormatName } from '../../schemas/verify.js';
import { isObject, type JsonObject } from '../base/json-values.js';
import { Problem } from '../base/problem.js';
import { SOLUTION_FORMATS, SOLVER_FORMATS } from './solutions/index.js';

const ADVICE = 'The model and the answer seem to be in the wrong order: give the model first and the solution second.';
const ANSWER_KEYS = ['x', 'y', 'z', 'solution', 'candidates', 'SolutionInfo'];
const MODEL_KEYS = ['variables', 'A', 'G', 'A_ub', 'A_eq', 'c', 'q'];

function answerAsModel(what: string, pointer: string): Problem {
  return new Problem('invalid_model', `The model is ${what}. ${ADVICE}`, { pointer, reason: 'wrong_order' });
}

export function modelAsAnswer(format: string | undefined, pointer: string): Problem {
  const detail = `The solution is a model${format ? `, in the ${format} format` : ''}. ${ADVICE}`;
  return new Problem('invalid_candidate', detail, { pointer, reason: 'wrong_order' });
}

const hasAny = (fields: JsonObject, keys: readonly string[]): boolean => keys.some((key) => fields[key] !== undefined);

/** Refuses a JSON document that holds an answer and no model. */
export function refuseAnswerDocument(document: JsonObject): void {
  if (hasAny(document, ANSWER_KEYS) && !hasAny(document, [...MODEL_KEYS, 'model']))
    throw answerAsModel('an answer in JSON', '/model');
}

/**
 * Refuses a text that could not be read as a model, if it is recognizably a solution file. A model can look like a
 * table.
 */
export function refuseSolutionText(head: string, showsModel: boolean): void {
  const format = (showsModel ? SOLVER_FORMATS : SOLUTION_FORMATS).find((known) => known.recognizes(head));
  if (format)
    throw answerAsModel(
      format.name === 'table' ? 'a table of values' : `a solution file in the ${format.name} format`,
      '/model/text',
    );
}

/**
 * Refuses a request whose fields show that the model and the answer were swapped, before any file is read. An uploaded
 * JSON answer's fields are its own.
 */
export function refuseExchangedFields(request: unknown): void {
  if (!isObject(request) || !isObject(request.model)) return;
  const { model, solution } = request;
  const isOneOf = ({ enum: names }: typeof ModelFormatName | typeof SolutionFormatName, format: unknown): boolean =>
    names.includes(format);
  if (isOneOf(SolutionFormatName, model.format) && !isOneOf(ModelFormatName, model.format))
    throw answerAsModel(`a solution file in the ${model.format} format`, '/model/format');
  if (request.variables !== undefined || (request.format !== undefined && hasAny(request, MODEL_KEYS))) {
    if (model.text !== undefined || !hasAny(model, MODEL_KEYS)) throw modelAsAnswer(undefined, '/solution');
  }
  if (!isObject(solution)) return;
  if (hasAny(solution, MODEL_KEYS)) throw modelAsAnswer(undefined, '/solution');
  if (isOneOf(ModelFormatName, solution.format) && !isOneOf(SolutionFormatName, solution.format))
    throw modelAsAnswer(String(solution.format), '/solution/format');
}
