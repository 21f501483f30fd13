// What crosses between the main thread and a worker.
import type { Representation } from '../operations/job.js';
import { type OperationName, OPERATIONS } from '../operations/table.js';

/** A request as it came off the wire. */
export interface Task {
  readonly operation: OperationName;
  readonly representation: Representation;
  readonly body: Uint8Array;
  /** Present if the body is a multipart upload. */
  readonly boundary?: string;
}

/** A worker's notices about the task carry its `id`. */
export type NumberedTask = Task & { readonly id: number };

export const isSearch = ({ operation }: Pick<Task, 'operation'>): boolean => OPERATIONS[operation].pace === 'search';

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Bytes whose buffer can be given to another thread: these, unless they are so few that Node may have pooled them. */
export function transferable(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return bytes.buffer.byteLength > Buffer.poolSize ? (bytes as Uint8Array<ArrayBuffer>) : new Uint8Array(bytes);
}
