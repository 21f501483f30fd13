// The checker is the only code that a proof's facts depend on: `readProof`, then `checkWitnesses`, then `conclude`.
import type { Facts } from '../exact/model.js';
import { compare, type Rational, reduce } from '../exact/rational.js';
import type { Support } from './support.js';
import { Fault } from './errors.js';
import type { Proof } from './read/proof.js';
import { checkWitness } from './witnesses.js';

export interface Conclusion {
  readonly facts: Facts;
  /** Where the bounds meet, in lowest terms. */
  readonly optimum?: Rational;
}

/** What each witness shows; or else the first that is false, and why. */
export type CheckedWitnesses =
  { readonly shown: readonly Facts[] } | { readonly fault: Fault; readonly witness?: number };

/** The greater of two bounds for the sign +1, and the lesser for −1. */
function better(a: Rational | undefined, b: Rational | undefined, sign: 1 | -1): Rational | undefined {
  return a && b ? (compare(a, b) === sign ? a : b) : (a ?? b);
}

/** One invalid witness makes the whole proof invalid. */
export function checkWitnesses({ model, witnesses }: Proof, support: Support): CheckedWitnesses {
  if (witnesses.length === 0) return { fault: new Fault('It has no witness') };
  support.witnesses(model, witnesses);
  const shown: Facts[] = [];
  for (const witness of witnesses) {
    try {
      shown.push(checkWitness(model, witness, support));
    } catch (error) {
      if (error instanceof Fault) return { fault: error, witness: shown.length };
      throw error;
    }
  }
  return { shown };
}

/** All that true witnesses show together. */
export function conclude(shown: readonly Facts[], support: Support): Conclusion {
  let facts: Facts = {};
  for (const next of shown) {
    facts = {
      ...facts,
      ...next,
      lower: better(facts.lower, next.lower, 1),
      upper: better(facts.upper, next.upper, -1),
    };
  }
  const { lower, upper } = facts;
  // An integer program with rational data that has a point and a bound has a bounded relaxation (Meyer, 1974).
  if (lower && upper) facts = { ...facts, dualFeasible: true };
  if (!lower || !upper || compare(lower, upper) !== 0) return { facts };
  return { facts, optimum: reduce(lower.denominator < upper.denominator ? lower : upper, support) };
}
