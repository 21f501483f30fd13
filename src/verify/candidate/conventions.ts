// Between the signs that a solver gives its multipliers and MathOptInterface's.
import type { Claim, Convention } from '../../../schemas/verify.js';
import { BARE, constraintOfRow, constraintPhrase, type Model } from '../../model/model.js';
import type { CompiledModel } from '../compiled.js';
import { type GivenMultipliers, invalidCandidate, scaleMultipliers } from './candidate.js';

/** What makes a convention's multipliers MathOptInterface's. σ is 1 for a minimization, and −1 for a maximization. */
type Factor = 1 | -1 | 'σ';
const SHADOW_PRICES = { optimum: 'σ', ray: 1 } as const;

/** `z` is the factor on reduced costs, where that differs from the factor on y. */
const FACTORS: Readonly<Record<Convention, { optimum: Factor; ray: Factor; z?: Factor }>> = {
  moi: { optimum: 1, ray: 1 },
  shadow: SHADOW_PRICES,
  highs: SHADOW_PRICES,
  cplex: SHADOW_PRICES,
  glpk: SHADOW_PRICES,
  ampl: SHADOW_PRICES,
  gurobi: { optimum: 'σ', ray: -1 },
  cbc: { optimum: 'σ', ray: -1 },
  mosek: { optimum: 'σ', ray: 'σ' },
  // CVXPY's factor depends on the row, and is left to `senderSigns`.
  cvxpy: { optimum: 1, ray: 1 },
  casadi: { optimum: -1, ray: -1 },
  ipopt: { optimum: -1, ray: -1, z: 1 },
};

/** The factor on all entries of y, or of z. `sign` is σ. */
export function conventionFactor(convention: Convention, claim: Claim, sign: 1 | -1, vector: 'y' | 'z' = 'y'): 1 | -1 {
  const { optimum, ray, z } = FACTORS[convention];
  const factor = (vector === 'z' ? z : undefined) ?? (claim === 'primal_infeasible' ? ray : optimum);
  return factor === 'σ' ? sign : factor;
}

/** Whether two conventions give every multiplier the same sign, for this claim and this σ. */
export function conventionsAgree(one: Convention, other: Convention, claim: Claim, sign: 1 | -1): boolean {
  const agreeOn = (vector: 'y' | 'z'): boolean =>
    conventionFactor(one, claim, sign, vector) === conventionFactor(other, claim, sign, vector);
  return (one === 'cvxpy') === (other === 'cvxpy') && agreeOn('y') && agreeOn('z');
}

/** For each row, the factor that turns the sender's multiplier into MathOptInterface's, and back. */
export function senderSigns(
  convention: Convention,
  claim: Claim,
  compiled: CompiledModel,
  given?: GivenMultipliers,
): (row: number) => 1 | -1 {
  const { lower, upper } = compiled.model;
  // CVXPY writes a row as f = 0 or f ≤ 0, and adds y f to the objective that it minimizes.
  if (convention === 'cvxpy')
    return (row) => (lower[row] === upper[row] || (lower[row] === -Infinity && upper[row] < Infinity) ? -1 : 1);
  const [ofY, ofZ] = (['y', 'z'] as const).map((vector) => conventionFactor(convention, claim, compiled.sign, vector));
  return (row) => (given?.leftOut[row] ? ofZ : ofY);
}

/** The first row with two different bounds whose multiplier is not inferred, or −1. */
export function twoSidedRow(model: Model, { leftOut }: GivenMultipliers): number {
  const { lower, upper, shape } = model;
  return lower.findIndex(
    (bound, row) =>
      bound > -Infinity &&
      bound < upper[row] &&
      upper[row] < Infinity &&
      !(leftOut[row] && shape[constraintOfRow(model, row)] & BARE),
  );
}

function refuseWhatCvxpyLacks(model: Model, given: GivenMultipliers): void {
  if (given.zGiven?.includes(1)) {
    throw invalidCandidate(
      'CVXPY has no reduced costs, so z has no sign under the convention "cvxpy". Leave z out.',
      'z',
    );
  }
  const row = twoSidedRow(model, given);
  if (row < 0) return;
  const constraint = constraintOfRow(model, row);
  const advice = model.shape[constraint] & BARE ? 'Leave its multiplier out' : 'Write it as two rows';
  const cause = `CVXPY has no rows with two sides, so the multiplier of ${constraintPhrase(model, constraint)}`;
  throw invalidCandidate(
    `${cause} has no sign under the convention "cvxpy". ${advice}, or set \`convention\` to "moi".`,
    'y',
  );
}

export function toMoiSigns(
  given: GivenMultipliers,
  convention: Convention,
  claim: Claim,
  compiled: CompiledModel,
): GivenMultipliers {
  if (convention !== 'cvxpy') {
    const signed = (vector: 'y' | 'z'): GivenMultipliers =>
      conventionFactor(convention, claim, compiled.sign, vector) > 0
        ? given
        : scaleMultipliers(given, (value) => -value);
    return FACTORS[convention].z ? { ...signed('z'), y: signed('y').y } : signed('y');
  }
  refuseWhatCvxpyLacks(compiled.model, given);
  const signOf = senderSigns(convention, claim, compiled);
  return { ...given, y: given.y.map((value, row) => signOf(row) * value) };
}
