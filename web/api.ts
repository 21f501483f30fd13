// Uploads to the service. It uses XMLHttpRequest, since fetch cannot tell how much of an upload has been sent.
import type { ProgressEvent } from '../schemas/events.js';
import type { ProblemFields } from '../schemas/problem.js';
import { quote } from '../src/base/wording.js';
import { findChanged, type Source } from './files.js';

/** The parts of an upload. A file goes as its bytes, and the service works out its encoding and format. */
export type Parts = Record<string, Source | undefined>;

export type Failure = Partial<ProblemFields> & { detail: string };

/** `oversized` marks a reply that was dropped for being longer than `mostBytes`. */
export type Answer<Reply> = { reply: Reply } | { problem: Failure; oversized?: true };

export interface Connection {
  token: string;
  /** Once this aborts, no answer is given, so a stale reply cannot reach the page. */
  signal: AbortSignal;
  mostBytes?: number;
  onUpload?: (fraction: number) => void;
  /** With this, the reply comes as server-sent events, which also keep a proxy from hanging up on long work. */
  onProgress?: (event: ProgressEvent) => void;
}

const UNREACHABLE = { detail: 'The service could not be reached, or closed the connection.' };

/** Relative to the page, so that the service can stand behind a proxy under any path. */
export const urlOf = (route: string): string => new URL(`v1/${route}`, location.origin + location.pathname).href;

const isStream = (request: XMLHttpRequest): boolean =>
  request.getResponseHeader('Content-Type')?.startsWith('text/event-stream') ?? false;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readAnswer<Reply>(request: XMLHttpRequest): Answer<Reply> {
  const { status, responseText } = request;
  if (isStream(request)) {
    const last = /(?:^|\n)event: (result|problem)\ndata: /.exec(responseText);
    const data = last && parse(responseText.slice(last.index + last[0].length));
    if (!data) return { problem: UNREACHABLE };
    return last[1] === 'result' ? { reply: data as Reply } : { problem: data as Failure };
  }
  const body = parse(responseText) as Partial<Failure> | undefined;
  if (status === 200 && body) return { reply: body as Reply };
  if (typeof body?.detail === 'string') return { problem: body as Failure };
  return { problem: { detail: `The reply, with status ${status}, is not the service's. A proxy may have sent it.` } };
}

/** Gives a function that reports the `progress` events that have come since it was last called. */
function progressReader(request: XMLHttpRequest, onProgress: (event: ProgressEvent) => void): () => void {
  const nextEvent = /event: progress\ndata: (.*)\n\n/y;
  let offset = 0;
  return () => {
    nextEvent.lastIndex = offset;
    for (let match; (match = nextEvent.exec(request.responseText)); offset = nextEvent.lastIndex) {
      onProgress(JSON.parse(match[1]));
    }
  };
}

async function changedFileIn(parts: Parts): Promise<Failure | undefined> {
  const file = await findChanged(Object.values(parts));
  return file && { detail: `The file ${quote(file.name)} has changed or moved since you chose it. Choose it again.` };
}

export async function post<Reply>(route: string, parts: Parts, connection: Connection): Promise<Answer<Reply>> {
  const { token, signal, mostBytes = Infinity, onUpload, onProgress } = connection;
  const body = new FormData();
  for (const [name, value] of Object.entries(parts)) if (value !== undefined) body.append(name, value);
  const changed = await changedFileIn(parts);

  return new Promise((resolve) => {
    const give = (answer: Answer<Reply>): void => {
      if (!signal.aborted) resolve(answer);
    };
    if (changed) return give({ problem: changed });
    if (signal.aborted) return;
    const request = new XMLHttpRequest();
    const readProgress = onProgress && progressReader(request, onProgress);
    request.open('POST', urlOf(route));
    request.setRequestHeader('Accept', onProgress ? 'text/event-stream' : 'application/json');
    if (token !== '') request.setRequestHeader('Authorization', `Bearer ${token}`);
    request.upload.onprogress = ({ loaded, total }) => onUpload?.(loaded / total);
    request.onprogress = ({ loaded, total }) => {
      readProgress?.();
      if (Math.max(loaded, total) <= mostBytes) return;
      give({ problem: { detail: 'The reply is too large to show.' }, oversized: true });
      request.abort();
    };
    request.onload = () => give(readAnswer(request));
    request.onerror = async () => give({ problem: (await changedFileIn(parts)) ?? UNREACHABLE });
    signal.addEventListener('abort', () => request.abort());
    request.send(body);
  });
}
