// What a VIPR certificate shows: the relation that it sets out to prove, in its own terms or in those of a model.
import type { Facts } from '../../exact/model.js';
import { add, compare, divide, multiply, ONE, type Rational } from '../../exact/rational.js';
import { fractionAt, type LinearForm } from '../../exact/steps.js';
import { demand } from '../errors.js';
import { meets, signOf } from './constraints.js';
import type { Derivation } from './derivation.js';

/** No point is feasible, or the optimum lies in a range. */
export type Relation = 'infeasible' | { readonly lower?: Rational; readonly upper?: Rational };

/** Throws a Fault unless the relation follows from the points and the lines. */
export function confirmRelation(relation: Relation, { infeasible, bound, incumbent, program }: Derivation): Facts {
  if (relation === 'infeasible') {
    demand(infeasible, 'no step is a contradiction that is free of assumptions and cutoffs');
    return { primalFeasible: false };
  }
  const { direction } = program;
  const [dual, primal] = direction > 0 ? [relation.lower, relation.upper] : [relation.upper, relation.lower];
  const reaches = (a?: Rational, b?: Rational): boolean => !!a && !!b && meets(compare(a, b), direction);
  demand(!primal || reaches(primal, incumbent), 'no point in SOL has an objective value that good');
  demand(!dual || infeasible || reaches(bound, dual), 'no step that is free of assumptions gives a bound that strong');
  // An integer program with rational data that has a point and a bound has a bounded relaxation (Meyer, 1974).
  return { ...relation, ...(incumbent && { primalFeasible: true }), ...(incumbent && dual && { dualFeasible: true }) };
}

/** The factor k for which a = k · b, with the sign `sign`, if there is one. */
export function factorBetween(a: LinearForm, b: LinearForm, sign: number): Rational | undefined {
  const theirs = new Map(Array.from(b.columns, (variable, k) => [variable, fractionAt(b, k)]));
  if (theirs.size !== b.columns.length || theirs.size !== a.columns.length) return undefined;
  let factor: Rational | undefined;
  for (let k = 0; k < a.columns.length; k++) {
    const other = theirs.get(a.columns[k]);
    const ratio = other && divide(fractionAt(a, k), other);
    if (!ratio || signOf(ratio.numerator) !== sign || compare(ratio, (factor ??= ratio)) !== 0) return undefined;
  }
  return factor ?? { ...ONE, numerator: BigInt(sign) };
}

/** The same facts, for the objective `factor · f + constant`, whose sense is the opposite if the factor is negative. */
export function rescaleFacts(facts: Facts, factor: Rational, constant: Rational): Facts {
  const [lower, upper] = [facts.lower, facts.upper].map((bound) => bound && add(multiply(factor, bound), constant));
  return factor.numerator > 0n ? { ...facts, lower, upper } : { ...facts, lower: upper, upper: lower };
}
