// One request to a service, and its reply, which may be plain JSON or server-sent events.
import type { Progress } from '../base/control.js';
import { type JsonObject, parseObject } from '../base/json-values.js';
import { messageOf } from '../base/system-error.js';

export interface Reply {
  readonly status: number;
  /** Undefined if it is not a JSON object. */
  readonly body?: JsonObject;
  readonly retryAfter?: string | null;
}

/** Why there is no reply. The service may have begun work on a request that is `broken` or `timedOut`. */
export interface Failure {
  readonly failure: 'unreached' | 'broken' | 'timedOut';
  readonly cause: string;
}

/** A connection that fails sooner than this, with no reply begun, was never served. */
const PROMPT_FAILURE_MS = 2000;
const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_CONNECT_TIMEOUT)$/;
const TIMED_OUT = /^UND_ERR_(HEADERS|BODY)_TIMEOUT$/;

/** Only each new chunk is searched, since one line may be a whole model. */
async function* linesOf(body: ReadableStream<BufferSource>): AsyncGenerator<string> {
  let start = '';
  for await (const chunk of body.pipeThrough(new TextDecoderStream()) as unknown as AsyncIterable<string>) {
    const pieces = chunk.split('\n');
    pieces[0] = start + pieces[0];
    start = pieces.pop() ?? '';
    for (const line of pieces) yield line.endsWith('\r') ? line.slice(0, -1) : line;
  }
}

async function readEvents(
  body: ReadableStream<BufferSource>,
  progress: (progress: Progress) => void,
): Promise<Reply | Failure> {
  let [name, data] = ['', ''];
  for await (const line of linesOf(body)) {
    if (line.startsWith('event:')) name = line.slice('event:'.length).trim();
    if (line.startsWith('data:')) data += line.slice('data:'.length);
    if (line !== '') continue;
    const value = parseObject(data);
    if (name === 'result') return { status: 200, body: value };
    if (name === 'problem') return { status: Number(value?.status), body: value };
    if (name === 'progress' && typeof value?.stage === 'string') progress({ ...value, stage: value.stage });
    [name, data] = ['', ''];
  }
  return { failure: 'broken', cause: 'the stream ended with no result' };
}

export async function exchange(
  url: URL,
  request: RequestInit,
  progress: (progress: Progress) => void,
): Promise<Reply | Failure> {
  const start = performance.now();
  const isPrompt = (): boolean => performance.now() - start < PROMPT_FAILURE_MS;
  let response: Response | undefined;
  try {
    const { status, headers, body } = (response = await fetch(url, request));
    if (body && headers.get('content-type')?.startsWith('text/event-stream')) return await readEvents(body, progress);
    const text = await response.text();
    if (status === 504) return { failure: 'timedOut', cause: 'status 504' };
    if (status === 502) return { failure: isPrompt() ? 'unreached' : 'broken', cause: 'status 502' };
    return { status, body: parseObject(text), retryAfter: headers.get('retry-after') };
  } catch (error) {
    const reason = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const { code = '' } = reason;
    const isUnreached = !response && (NEVER_CONNECTED.test(code) || isPrompt());
    return {
      failure: TIMED_OUT.test(code) ? 'timedOut' : isUnreached ? 'unreached' : 'broken',
      cause: messageOf(reason),
    };
  }
}
