// Where a command's requests run. Each backend loads its own code, so that a command starts no slower than it must.
import { unattended } from '../base/control.js';
import { readLimits } from '../base/limit-settings.js';
import { readChunks } from '../operations/files/descriptors.js';
import type { FileJob } from '../operations/files/job.js';
import type { ByteSource } from '../text/chunks.js';
import { CommandError } from './exit.js';
import { showStatus, withStatus } from './status.js';

/** Gives a job's reply and the seconds that it took, or throws a Problem. */
export type Backend = (job: FileJob) => Promise<{ reply: unknown; seconds: number }>;

export function timed(run: (job: FileJob) => Promise<unknown>): Backend {
  return async (job) => {
    const start = performance.now();
    return { reply: await run(job), seconds: (performance.now() - start) / 1000 };
  };
}

/** A job's inputs, from the command's arguments, where `-` is standard input. */
export function inputsOf(paths: FileJob<never>['inputs']): FileJob['inputs'] {
  const piped = Object.entries(paths).flatMap(([name, path]) => (path === '-' ? [name] : []));
  if (piped.length > 1) throw new CommandError(`Only one of the ${piped.join(' and the ')} can be standard input.`);
  const standardInput: ByteSource = readChunks(0, 'standard input');
  return { ...paths, ...(piped.length > 0 && { [piped[0]]: standardInput }) };
}

export async function remoteBackend(url: string): Promise<Backend> {
  const { remoteRunner } = await import('./remote.js');
  return timed(remoteRunner(url, process.env.DUALCERT_TOKEN));
}

/** For a command with one job: the service at `url`, or else this thread. */
export async function openBackend(url: string | undefined): Promise<Backend> {
  if (url !== undefined) {
    const remote = await remoteBackend(url);
    return (job) => withStatus(`Waiting for ${url}`, () => remote(job));
  }
  const limits = readLimits(process.env);
  const { runFileJob } = await import('../operations/files/run.js');
  return timed((job) =>
    withStatus('Reading', () =>
      runFileJob(job, limits, { ...unattended(), progress: ({ stage }) => showStatus(stage) }),
    ),
  );
}
