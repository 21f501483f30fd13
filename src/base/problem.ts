import type { ProblemCode, ProblemFields, Remedy } from '../../schemas/problem.js';

/** Where in a request something is: a JSON pointer, and a line (from 1) if it points at a file's text. */
export interface Place {
  readonly pointer?: string;
  readonly line?: number;
}

/** The machine-readable part of an error's advice. */
export type Advice = Pick<ProblemFields, 'reason' | 'remedies' | 'solverStatus'>;

export const MISSING_IS_ZERO: Remedy = { label: 'Read missing values as 0', options: { missing: 'zero' } };

/** A refusal that the user can act on. Any other exception is a bug in dualcert. */
export class Problem extends Error {
  override readonly name = 'Problem';
  readonly code: ProblemCode;
  readonly pointer?: string;
  readonly line?: number;
  readonly reason?: string;
  readonly remedies?: Remedy[];
  readonly solverStatus?: ProblemFields['solverStatus'];

  constructor(code: ProblemCode, detail: string, place: Place & Advice = {}) {
    super(detail);
    this.code = code;
    this.pointer = place.pointer;
    this.line = place.line;
    this.reason = place.reason;
    this.remedies = place.remedies;
    this.solverStatus = place.solverStatus;
  }

  get detail(): string {
    return this.message;
  }

  toJSON(): ProblemFields {
    const { code, detail, reason, remedies, solverStatus } = this;
    return {
      code,
      detail,
      ...placeFields(this),
      ...(reason && { reason }),
      ...(remedies && { remedies }),
      ...(solverStatus && { solverStatus }),
    };
  }
}

/** The result, or undefined if `action` throws a Problem. Any other error is a bug, and is passed on. */
export function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** The parts of a place that are known, with no key for the others. */
export function placeFields({ pointer, line }: Place): Place {
  return { ...(pointer !== undefined && { pointer }), ...(line !== undefined && { line }) };
}

/** Extends an RFC 6901 pointer. */
export function pointerTo(base: string, ...keys: (string | number)[]): string {
  return base + keys.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}
