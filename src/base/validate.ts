import { Kind, type Static, type TSchema } from '@sinclair/typebox';
import { type TypeCheck, TypeCompiler, type ValueError, ValueErrorType } from '@sinclair/typebox/compiler';
import { Problem } from './problem.js';
import { describeValue, quote } from './wording.js';

/** Describes the values that a schema accepts, as a phrase that follows "must be". */
function expectation(schema: TSchema): string {
  if (schema.enum) return `one of ${schema.enum.join(', ')}`;
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.anyOf) return [...new Set(schema.anyOf.map(expectation))].join(' or ');
  const least = schema.minimum === undefined ? '' : ` of at least ${schema.minimum}`;
  const words: Record<string, string> = {
    number: `a finite number${least}`,
    integer: `an integer${least}`,
    string: 'a string',
    boolean: 'true or false',
    null: 'null',
    array: schema.minItems ? `an array of at least ${schema.minItems}` : 'an array',
    object: 'an object',
  };
  return words[schema.type] ?? 'given';
}

/**
 * Within a union, the error of the branch that matched the value furthest, since that is the one that the user meant.
 */
function innermost(error: ValueError): ValueError {
  if (error.schema[Kind] !== 'Union') return error;
  const deeper = error.errors.map((branch) => branch.First()).find((inner) => inner && inner.path !== error.path);
  return deeper ? innermost(deeper) : error;
}

function explain(error: ValueError, pointer: string): string {
  const keys = pointer.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const field = keys.length > 1 ? `The field ${quote(keys.slice(1).join('.'))}` : 'The request';
  if (error.type === ValueErrorType.ObjectRequiredProperty) return `${field} is required.`;
  if (error.type === ValueErrorType.ObjectAdditionalProperties) {
    return `${field} is unknown. The known fields are: ${Object.keys(error.schema.properties).join(', ')}.`;
  }
  return `${field} must be ${expectation(error.schema)}, got ${describeValue(error.value)}.`;
}

/** A function that returns its argument, typed, or throws a Problem with `code`. `base` is its usual pointer. */
export function validator<Schema extends TSchema>(
  schema: Schema,
  code: Problem['code'],
  base = '',
): (value: unknown, pointer?: string) => Static<Schema> {
  let compiled: TypeCheck<Schema> | undefined;
  return (value, pointer = base) => {
    compiled ??= TypeCompiler.Compile(schema);
    if (compiled.Check(value)) return value;
    const first = compiled.Errors(value).First();
    if (!first) throw new Problem(code, 'The request does not fit its schema.', { pointer });
    const error = innermost(first);
    throw new Problem(code, explain(error, pointer + error.path), { pointer: pointer + error.path });
  };
}
