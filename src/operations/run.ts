import type { BatchEntry, BatchReply } from '../../schemas/batch.js';
import { Context } from '../base/context.js';
import { unattended } from '../base/control.js';
import type { Limits } from '../base/limits.js';
import { renderReports } from '../reports/render.js';
import { noteShutdown } from './across-threads.js';
import type { Job, JobResult } from './job.js';
import { readPayload } from './payload.js';
import { type Operation, type OperationControl, type OperationName, OPERATIONS } from './table.js';
import { type ModelReply, replyBytes } from './write-model.js';

/** Importing a module again takes about as long as checking a small model. */
const loaded: Partial<Record<OperationName, Awaited<ReturnType<Operation['load']>>>> = {};

const [LINE_FEED, SPACE] = [0x0a, 0x20];

/** In JSON, a line break can only be white space. */
function onOneLine(json: Uint8Array): Uint8Array {
  for (let at = 0; (at = json.indexOf(LINE_FEED, at)) >= 0;) json[at] = SPACE;
  return json;
}

/** Runs one request from its bytes to its reply's. It throws a Problem for what the user must correct. */
export async function runJob(job: Job, limits: Limits, control: OperationControl = unattended()): Promise<JobResult> {
  const { operation, payload, representation } = job;
  const run = (loaded[operation] ??= await OPERATIONS[operation].load());
  const start = performance.now();
  const context = new Context(limits);
  const times: number[] = [];
  // V8 gives an object a new hidden class each time that a field is added after an opening spread, which is slow.
  const reply = await run(readPayload(job, context), context, { onJudged: (time) => times.push(time), ...control });
  if (OPERATIONS[operation].reply === 'model') {
    const body = replyBytes(reply as ModelReply, context);
    return { body: representation === 'event' ? onOneLine(body) : body, verdicts: [] };
  }

  const entries = (reply as Partial<BatchReply>).reports ?? [reply as BatchEntry];
  const verdicts = entries.flatMap((entry) => ('verdict' in entry ? [entry.verdict] : []));
  if (representation === 'json' || representation === 'event')
    return { body: JSON.stringify(noteShutdown(reply, control.deadline)), verdicts };
  const filename = 'parts' in payload ? payload.parts.find(({ name }) => name === 'model')?.filename : undefined;
  const alone = { name: filename ?? 'candidate', seconds: (performance.now() - start) / 1000 };
  const cases = entries.map((entry, k) => ({ ...entry, ...(entry === reply ? alone : { seconds: times[k] }) }));
  return { body: await renderReports(representation, cases, 'dualcert'), verdicts };
}
