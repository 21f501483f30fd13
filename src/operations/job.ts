// A request and its reply as plain data, which can cross to a worker thread.
import type { ProofVerdict } from '../../schemas/prove.js';
import type { Verdict } from '../../schemas/report.js';
import type { JsonObject } from '../base/json-values.js';
import type { ByteSource } from '../text/chunks.js';
import type { OperationName } from './table.js';

/** One top-level field of a request, as uploaded or read from disk: a file, a plain string, or JSON. */
export interface Part {
  readonly name: string;
  /** Present for a file. */
  readonly filename?: string;
  /** In any of the encodings that we read, gzipped or not. */
  readonly bytes: Uint8Array | ByteSource;
  /** How many bytes a source will give, if that is known. */
  readonly size?: number;
  /** Gives the same bytes from the start, where a file on disk allows that. */
  readonly reopen?: () => ByteSource;
}

/** A whole JSON body, in any of the encodings that we read and gzipped or not; or the request field by field, as parts and as values. */
export type Payload = { readonly body: Uint8Array } | { readonly parts: readonly Part[]; readonly fields?: JsonObject };

/** `junit` and `html` are for verify and batch only. `event` is JSON on one line, as the data of a server-sent event. */
export type Representation = 'json' | 'event' | 'junit' | 'html';

export interface Job {
  readonly operation: OperationName;
  readonly payload: Payload;
  readonly representation: Representation;
}

export interface JobResult {
  /** The reply: text, or UTF-8 bytes. */
  readonly body: string | Uint8Array;
  /** The verdict of each report in the reply. */
  readonly verdicts: readonly (Verdict | ProofVerdict)[];
}
