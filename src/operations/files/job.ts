// A request whose files are read, and whose model is written, as streams. The command and the library make these.
import type { JsonObject } from '../../base/json-values.js';
import type { Limits } from '../../base/limits.js';
import type { ByteSink, ByteSource } from '../../text/chunks.js';
import type { OperationName } from '../table.js';

/** Each file is a path, or else an `Input` or an `Output`. One that is undefined is not there. */
export interface FileJob<Input = ByteSource, Output = ByteSink> {
  readonly operation: OperationName;
  /** The files among the parts of an upload. */
  readonly inputs: Readonly<
    Partial<Record<'proof' | 'model' | 'rows' | 'columns' | 'solution' | 'duals', string | Input>>
  >;
  /** The other parts, as values. */
  readonly fields: JsonObject;
  /** For dualize and convert: the bare `model` and the `map`, or else the whole `reply` as JSON. */
  readonly outputs?: Readonly<Partial<Record<'model' | 'map' | 'reply', string | Output>>>;
}

/** The operation's reply, less what went to the outputs. */
export interface TimedReply {
  readonly reply: unknown;
  readonly seconds: number;
}

/** Takes the place of an input's path. No real path holds a null character. */
export const STANDARD_INPUT = '\0';

/** No file is held in memory whole, so only the limits on its contents apply. */
export function fileLimits({ outputs }: FileJob<unknown, unknown>, limits: Limits): Limits {
  return { ...limits, bodyBytes: Infinity, ...(outputs && { replyBytes: Infinity }) };
}

/** The files that are there, each changed. */
export function mapFiles<Name extends string, From, To>(
  files: Readonly<Partial<Record<Name, From>>> | undefined,
  change: (file: From, name: Name) => To,
): Partial<Record<Name, To>> {
  const given = Object.entries(files ?? {}).filter(([, file]) => file !== undefined) as [Name, From][];
  return Object.fromEntries(given.map(([name, file]) => [name, change(file, name)])) as Partial<Record<Name, To>>;
}
