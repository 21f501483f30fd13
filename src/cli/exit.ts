import type { ProblemFields } from '../../schemas/problem.js';
import { Problem } from '../base/problem.js';
import { messageOf } from '../base/system-error.js';

export const EXIT = {
  accepted: 0,
  rejected: 1,
  inconclusive: 2,
  proved: 0,
  refuted: 1,
  unproved: 2,
  badInput: 3,
} as const;

/** A usage error, or a failure to reach a file or a service. */
export class CommandError extends Error {
  override readonly name = 'CommandError';
}

export function problemFieldsOf(error: unknown): ProblemFields {
  if (error instanceof Problem) return error.toJSON();
  return { code: error instanceof CommandError ? 'invalid_request' : 'worker_failed', detail: messageOf(error) };
}
