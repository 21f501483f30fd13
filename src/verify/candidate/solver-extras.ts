// What SCS, Clarabel and OSQP return beside x and y.
import type { Candidate, Claim } from '../../../schemas/verify.js';
import { isList } from '../../base/json-values.js';
import { Problem } from '../../base/problem.js';

/** The forms whose solvers return each field. */
const FORMS = { s: ['scs', 'clarabel', 'ecos', 'cvxopt'], prim_inf_cert: ['osqp'], dual_inf_cert: ['osqp'] } as const;
const FORMS_BY_FIELD = Object.entries(FORMS) as [keyof typeof FORMS, readonly string[]][];
/** OSQP fills a vector that it does not have with the bits of a single-precision NaN, read as an integer. */
const OSQP_NAN = 2143289344;

export function refuseForeignFields(candidate: Candidate, format: string): void {
  for (const [field, forms] of FORMS_BY_FIELD) {
    if (candidate[field] === undefined || forms.includes(format)) continue;
    const detail = `The field ${field} has a meaning only for a model in one of these forms: ${forms.join(', ')}.`;
    throw new Problem('invalid_request', detail, { pointer: `/${field}` });
  }
}

const isNumber = (entry: unknown): boolean => Number.isFinite(entry) && entry !== OSQP_NAN;
const entriesOf = (vector: unknown): unknown[] => (isList(vector) ? Array.from(vector).flat() : []);
const isRay = (vector: unknown): boolean => entriesOf(vector).some((entry) => isNumber(entry) && entry !== 0);

/**
 * The candidate with OSQP's certificate in the place of x and y, and the claim that it is for. `claim` is the one that
 * is stated or that the status implies. Without it, a certificate counts only where there is no solution.
 */
export function withOsqpRay(candidate: Candidate, claim: Claim | undefined): [Candidate, Claim | undefined] {
  const { x, y, prim_inf_cert: farkas, dual_inf_cert: direction } = candidate;
  if (!farkas && !direction) return [candidate, undefined];
  const isOpen = claim === undefined && ![x, y].some((vector) => entriesOf(vector).some(isNumber));
  const rest = { ...candidate, x: undefined, y: undefined, objective: undefined };
  if (farkas && (claim === 'primal_infeasible' || (isOpen && isRay(farkas))))
    return [{ ...rest, y: farkas }, 'primal_infeasible'];
  if (direction && (claim === 'dual_infeasible' || (isOpen && isRay(direction))))
    return [{ ...rest, x: direction }, 'dual_infeasible'];
  return [candidate, undefined];
}
