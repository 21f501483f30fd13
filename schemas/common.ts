import {
  Kind,
  type SchemaOptions,
  type Static,
  type TObject,
  type TProperties,
  type TSchema,
  type TUnsafe,
  Type,
  TypeRegistry,
} from '@sinclair/typebox';

TypeRegistry.Set<{ enum: string[] }>('Choice', (schema, value) => schema.enum.includes(value as string));
TypeRegistry.Set<{ enum: string[] }>(
  'ChoiceInAnyCase',
  (schema, value) => typeof value === 'string' && schema.enum.includes(value.toLowerCase()),
);

/** One of a few words, as a plain `enum`, which code generators read better than a union of constants. */
export function Choice<const Words extends readonly string[]>(
  words: Words,
  options: SchemaOptions = {},
): TUnsafe<Words[number]> {
  return Type.Unsafe<Words[number]>({ ...options, [Kind]: 'Choice', type: 'string', enum: [...words] });
}

/** A choice that passes in any letter case. Its reader must put it in lower case. */
export function InAnyCase<Word extends string>(choice: TUnsafe<Word>): TUnsafe<Word> {
  return Type.Unsafe<Word>({ ...choice, [Kind]: 'ChoiceInAnyCase' });
}

/**
 * A part of a request that the request's validator skips, because its reader checks it in the one pass that reads it,
 * with an error that names the variable or constraint. The schema still gives its type and its OpenAPI.
 */
export function CheckedByReader<Schema extends TSchema>(schema: Schema): TUnsafe<Static<Schema>> {
  return Type.Unsafe<Static<Schema>>({ ...schema, [Kind]: 'Unknown' });
}

/** An object that may carry other keys, in JSON Schema and in TypeScript alike. */
export function Open<Properties extends TProperties>(
  title: string,
  description: string,
  properties: Properties,
): TUnsafe<Static<TObject<Properties>> & Record<string, unknown>> {
  return Type.Unsafe(Type.Object(properties, { title, description, additionalProperties: true }));
}

export function Figure(description: string): TUnsafe<number | null> {
  return Type.Unsafe<number | null>(Type.Union([Type.Number(), Type.Null()], { description }));
}

export const CLOSED = { additionalProperties: false } as const;

export const SetDescription = Open('SetDescription', 'A MathOptFormat set; see GET /v1/sets.', { type: Type.String() });
