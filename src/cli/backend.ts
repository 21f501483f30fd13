// Where a command's requests run. Each backend loads its own code, so that a command starts no slower than it must.
import type { Progress } from '../base/control.js';
import { readLimits } from '../base/limit-settings.js';
import { type FileJob, mapFiles, STANDARD_INPUT, type TimedReply } from '../operations/files/job.js';
import { withStaging } from '../operations/files/staging.js';
import type { Stream } from '../operations/files/threads.js';
import { OPERATIONS } from '../operations/table.js';
import { CommandError } from './exit.js';
import { interruptible, interruption, searching } from './interrupt.js';
import { describeProgress, hasStatusLine, showStatus, withStatus } from './status.js';

/** A job whose inputs are paths. */
export type CommandJob = FileJob<never>;

/** Runs a job, or throws a Problem. */
export type Backend = (job: CommandJob, progress: (progress: Progress) => void) => Promise<TimedReply>;

async function runOnOwnThread(...[job, progress]: Parameters<Backend>): Promise<TimedReply> {
  const { runOnThread } = await import('../operations/files/threads.js');
  const outputs =
    job.outputs &&
    mapFiles(job.outputs, (output): string | Stream =>
      typeof output === 'string' ? output : async (chunk) => void (chunk && output(chunk)),
    );
  if (interruption.reason) throw new CommandError('It was not checked, because the run was interrupted.');
  const watch = (latest: Progress): void => {
    if (OPERATIONS[job.operation].pace === 'search' && !latest.stage.startsWith('Reading')) searching.add(job);
    else searching.delete(job);
    progress(latest);
  };
  const supervision = { stop: interruption, progress: watch };
  return runOnThread({ ...job, outputs }, readLimits(process.env), supervision).finally(() => searching.delete(job));
}

/** The service at `url`, or else a thread for each job. */
export async function openBackend(url: string | undefined): Promise<Backend> {
  if (url !== undefined) return (await import('./remote.js')).remoteBackend(url, process.env.DUALCERT_TOKEN);
  readLimits(process.env);
  return runOnOwnThread;
}

/** For a command with one job, in whose inputs `-` is standard input. */
export async function runAlone({ inputs, ...rest }: CommandJob, url: string | undefined): Promise<TimedReply> {
  const piped = Object.entries(inputs).flatMap(([name, path]) => (path === '-' ? [name] : []));
  if (piped.length > 1) throw new CommandError(`Only one of the ${piped.join(' and the ')} can be standard input.`);
  const job = { ...rest, inputs: mapFiles(inputs, (path) => (path === '-' ? STANDARD_INPUT : path)) };

  // A second thread takes time to start. It is needed only if this one must draw the status line or take a Ctrl-C.
  const writesFile = Object.values(job.outputs ?? {}).some((output) => typeof output === 'string');
  if (url === undefined && !hasStatusLine() && !writesFile && OPERATIONS[job.operation].pace !== 'search') {
    return (await import('../operations/files/run.js')).runFileJob(job, readLimits(process.env));
  }
  const backend = await openBackend(url);
  const first = url === undefined ? 'Reading' : `Waiting for ${url}`;
  const run = (stage: (path: string) => string): Promise<TimedReply> => {
    const outputs =
      job.outputs && mapFiles(job.outputs, (output) => (typeof output === 'string' ? stage(output) : output));
    return backend({ ...job, outputs }, (progress) => showStatus(describeProgress(progress)));
  };
  return interruptible(() => withStatus(first, () => withStaging(run)));
}
