import type { BatchEntry, BatchReply } from '../../schemas/batch.js';
import { Context } from '../base/context.js';
import { type Control, unattended } from '../base/control.js';
import type { Limits } from '../base/limits.js';
import { renderReports } from '../reports/render.js';
import type { Job, JobResult } from './job.js';
import { readPayload } from './payload.js';
import { type OperationName, OPERATIONS } from './table.js';
import { type ModelReply, replyBytes } from './write-model.js';

/** Importing a module again takes about as long as checking a small model. */
const loaded: Partial<Record<OperationName, ReturnType<(typeof OPERATIONS)[OperationName]['load']>>> = {};

/** Runs one request from its bytes to its reply's. It throws a Problem for what the user must correct. */
export async function runJob(job: Job, limits: Limits, control: Control = unattended()): Promise<JobResult> {
  const { operation, payload, representation } = job;
  const run = await (loaded[operation] ??= OPERATIONS[operation].load());
  const start = performance.now();
  const context = new Context(limits);
  const times: number[] = [];
  const reply = await run(readPayload(job, context), context, { ...control, onJudged: (time) => times.push(time) });
  if (OPERATIONS[operation].reply === 'model') return { body: replyBytes(reply as ModelReply, context), verdicts: [] };

  const entries = (reply as Partial<BatchReply>).reports ?? [reply as BatchEntry];
  const verdicts = entries.flatMap((entry) => ('verdict' in entry ? [entry.verdict] : []));
  if (representation === 'json') return { body: JSON.stringify(reply), verdicts };
  const filename = 'parts' in payload ? payload.parts.find(({ name }) => name === 'model')?.filename : undefined;
  const alone = { name: filename ?? 'candidate', seconds: (performance.now() - start) / 1000 };
  const cases = entries.map((entry, k) => ({ ...entry, ...(entry === reply ? alone : { seconds: times[k] }) }));
  return { body: await renderReports(representation, cases, 'dualcert'), verdicts };
}
