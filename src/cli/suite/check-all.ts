import { statSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import type { ProblemFields } from '../../../schemas/problem.js';
import type { CheckProofReply, ProveReply } from '../../../schemas/prove.js';
import type { Progress } from '../../base/control.js';
import type { JsonObject } from '../../base/json-values.js';
import { availableResources } from '../../base/resources.js';
import { onFile } from '../../operations/files/descriptors.js';
import { mapFiles, type TimedReply } from '../../operations/files/job.js';
import type { Case } from '../../reports/cases.js';
import { type CommandJob, openBackend } from '../backend.js';
import { checkFiles } from '../check-files.js';
import { CommandError } from '../exit.js';
import { interruptible } from '../interrupt.js';
import { describeProgress, showStatus, withStatus } from '../status.js';
import { asProof, certificateFields, isCertificate } from './certificates.js';
import type { FilePair } from './pairing.js';
import { withOptimalityUnchecked, withStatusJudged } from './statuses.js';

export interface Plan {
  readonly operation: 'verify' | 'prove';
  readonly folder: string;
  readonly solutionFolder: string;
  readonly fields: JsonObject;
  readonly url?: string;
  readonly jobs?: number;
}

const NO_SOLUTION = {
  code: 'invalid_candidate',
  detail: 'No solution file has the name of this model.',
  reason: 'no_candidate',
} as const;
const NO_MODEL = { code: 'invalid_candidate', detail: 'No model file has the name of this solution.' } as const;

const LEAST_BYTES_PER_THREAD = 256 * 2 ** 20;

/** One per processor, within a container's limits. */
function defaultJobs(): number {
  const { cpus, memoryBytes } = availableResources();
  return Math.ceil(Math.min(cpus, memoryBytes / LEAST_BYTES_PER_THREAD));
}

/** Whether the claim was given on the command line, rather than taken from the answer or its status. */
const statesClaim = ({ fields }: Plan): boolean => fields.claim !== undefined && fields.claim !== 'reported';

/** A named pipe in the folder would wait for ever for a writer. */
function regularFile(path: string): string {
  if (onFile('read', path, () => statSync(path)).isFile()) return path;
  throw new CommandError(`Cannot read ${path}: it is not a regular file.`);
}

async function checkPair(
  { name, model, solution, duals }: FilePair,
  plan: Plan,
  run: (job: CommandJob) => Promise<TimedReply>,
): Promise<Case> {
  const { operation, folder, solutionFolder, fields } = plan;
  if (model === undefined) return { name, error: NO_MODEL };
  if (solution !== undefined && isCertificate(solution)) {
    return checkFiles(name, async () => {
      const inputs = mapFiles({ proof: join(solutionFolder, solution), model: join(folder, model) }, regularFile);
      const { reply, seconds } = await run({ operation: 'checkProof', inputs, fields: certificateFields(fields) });
      const claim = statesClaim(plan) ? (fields.claim as ProveReply['claim']) : undefined;
      return { reply: asProof(reply as CheckProofReply, claim), seconds };
    });
  }
  // Only JSON can hold its own candidate.
  if (operation === 'verify' && solution === undefined && !/\.json(\.gz)?$/i.test(model))
    return { name, error: NO_SOLUTION };
  const inputs = { model: join(folder, model), ...mapFiles({ solution, duals }, (path) => join(solutionFolder, path)) };
  const check = (claim: unknown): Promise<Case> =>
    checkFiles(name, async () =>
      run({ operation, inputs: mapFiles(inputs, regularFile), fields: { ...fields, claim } }),
    );
  const entry = await check(fields.claim);
  const { reason, solverStatus } = 'error' in entry ? entry.error : ({} as Partial<ProblemFields>);
  if (reason === 'no_certificate' && solverStatus?.asserts === 'optimal')
    return withOptimalityUnchecked(await check('primal_feasible'), solverStatus);
  if (!('error' in entry) || reason !== 'no_candidate') return withStatusJudged(entry, statesClaim(plan));
  // An empty solution file is an error, unlike a missing one.
  return solution === undefined
    ? { name, error: NO_SOLUTION }
    : { ...entry, error: { ...entry.error, reason: undefined } };
}

export async function checkAll(pairs: readonly FilePair[], plan: Plan): Promise<Case[]> {
  const backend = await openBackend(plan.url);
  /** What to show of each case that is running. */
  const running = new Map<FilePair, string>();
  let done = 0;
  const check = async (pair: FilePair): Promise<Case> => {
    const show = (text?: string): void => {
      if (text === undefined) running.delete(pair);
      else running.set(pair, text);
      showStatus(`${done} of ${pairs.length} done. Now ${[...running.values()].join(', ')}`);
    };
    const watch = (progress: Progress): void =>
      show(plan.operation === 'prove' ? `${pair.name} (${describeProgress(progress)})` : pair.name);
    show(pair.name);
    const entry = await checkPair(pair, plan, (job) => backend(job, watch));
    done++;
    show();
    return entry;
  };
  return interruptible(() => withStatus('Starting', () => pLimit(plan.jobs ?? defaultJobs()).map(pairs, check)));
}
