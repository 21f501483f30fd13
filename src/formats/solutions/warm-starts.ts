// Files that solvers write beside an answer, to start another run from: a basis, or a MIP start.
import type { Context } from '../../base/context.js';
import { type Advice, Problem } from '../../base/problem.js';
import { SOLUTION_TEXT } from './listing.js';
import { opening } from './reader.js';

const BASES = [
  /^highs(?:_basis_file)?\s+v\d/i,
  // The MPS format of a basis, whose records say which variables are basic, or at their upper bound.
  /^name\b.*[\r\n]\s*(?:(?:xu|xl|ul|ll|bs)[ \t]+\S|endata\s*$)/i,
];
const MIP_STARTS = [/^#\s*mip\s*start/i, /<header\s[^>]*mipstarteffortlevel/i];

/** The kind of file that the start of a text shows, if it is a warm start rather than an answer. */
export function warmStartKind(head: string): 'basis' | 'MIP start' | undefined {
  const start = opening(head).replace(/^(?:\*.*\s*)*/, '');
  if (BASES.some((pattern) => pattern.test(start))) return 'basis';
  // CPLEX writes the effort level into some solutions too, which have a status.
  return MIP_STARTS.some((pattern) => pattern.test(start)) && !/solutionstatus/i.test(start) ? 'MIP start' : undefined;
}

function notASolution(cause: string, advice?: Advice): Problem {
  const place = { pointer: SOLUTION_TEXT, line: 1, ...advice, reason: 'not_a_solution' };
  return new Problem('invalid_candidate', `The file is ${cause} Have the solver write its solution file.`, place);
}

/** Refuses a basis by name. A MIP start is read as a point, but only if it gives every variable. */
export function unlessWarmStart<Answer>(head: string, context: Context, read: () => Answer): Answer {
  const kind = warmStartKind(head);
  if (!kind) return read();
  if (kind === 'basis') throw notASolution('a basis, which says only which variables are basic.');
  context.warn('mip_start', 'The file is a MIP start, and is checked as a point.', { pointer: SOLUTION_TEXT });
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== 'invalid_candidate') throw error;
    throw notASolution(`a MIP start, which need not be a complete solution. ${error.detail}`, {
      remedies: error.remedies,
    });
  }
}
