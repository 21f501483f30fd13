// Mistakes in the signs of multipliers.
import type { Convention } from '../../../../schemas/verify.js';
import { copyFloats } from '../../../base/arrays.js';
import { BARE, constraintOfRow, ROW_SET } from '../../../model/model.js';
import { type GivenMultipliers, scaleMultipliers } from '../../candidate/candidate.js';
import { conventionFactor, senderSigns, twoSidedRow } from '../../candidate/conventions.js';
import { type DualRejection, type Repair, withMultipliers } from './repair.js';

/** Between them, these have every pattern of signs that a convention has. Gurobi's differs from `shadow` only on rays. */
const DISTINCT_CONVENTIONS = ['moi', 'shadow', 'gurobi', 'cvxpy', 'casadi', 'ipopt'] as const;
type DistinctConvention = (typeof DISTINCT_CONVENTIONS)[number];

/** A file has its solver's convention, and a solver's form has its own signs. */
function conventionsToOffer({ source, loaded, certificate }: DualRejection): readonly DistinctConvention[] {
  if (source.origin === 'solution') return [];
  if (loaded.nativeDuals) return ['moi'];
  return DISTINCT_CONVENTIONS.filter((name) => name !== 'gurobi' || certificate.claim === 'primal_infeasible');
}

function negateRows(given: GivenMultipliers, chosen: (row: number) => boolean): GivenMultipliers {
  const y = copyFloats(given.y);
  for (let row = 0; row < y.length; row++) if (y[row] !== 0 && chosen(row)) y[row] = -y[row];
  return { ...given, y };
}

/** The multipliers as another convention would have read them, if it would. */
function readAs(
  convention: Convention,
  { certificate, source, given, written }: DualRejection,
): GivenMultipliers | undefined {
  const { claim, compiled } = certificate;
  if (convention === 'cvxpy' && (given.zGiven?.includes(1) || twoSidedRow(written.model, given) >= 0)) return undefined;
  const [sent, other] = [source.convention, convention].map((name) => senderSigns(name, claim, compiled));
  const turnsZ =
    conventionFactor(convention, claim, compiled.sign, 'z') !==
    conventionFactor(source.convention, claim, compiled.sign, 'z');
  return {
    ...negateRows(given, (row) => sent(row) !== other(row)),
    z: turnsZ ? given.z?.map((cost) => -cost) : given.z,
  };
}

export function sameMultipliers(one: GivenMultipliers, other: GivenMultipliers): boolean {
  const equal = (first: Float64Array, second?: Float64Array): boolean =>
    first === second || first.every((value, k) => value === second?.[k]);
  return equal(one.y, other.y) && (!one.z || equal(one.z, other.z));
}

function signsOf(convention: DistinctConvention, { certificate }: DualRejection): string {
  const prices = certificate.claim === 'primal_infeasible' ? "most LP solvers' Farkas duals" : 'shadow prices';
  return {
    moi: "MathOptInterface's multipliers",
    shadow: prices === 'shadow prices' && certificate.compiled.sign < 0 ? 'shadow prices of a maximization' : prices,
    gurobi: "Gurobi's and CBC's Farkas duals",
    cvxpy: "CVXPY's duals",
    casadi: "CasADi's multipliers",
    ipopt: "Ipopt's multipliers",
  }[convention];
}

/** `advice` names the mistake, which is all that can be said for sure where several conventions fit. */
function conventionAdvice(fitting: readonly DistinctConvention[], advice: string, rejection: DualRejection): string {
  const [first] = fitting;
  if (first === 'moi')
    return (
      `They already had MathOptInterface's signs, which the convention "${rejection.source.convention}" then ` +
      'reversed. Set `convention` to "moi".'
    );
  if (fitting.length === 1)
    return `${advice} Or set \`convention\` to "${first}", since they have the signs of ${signsOf(first, rejection)}.`;
  const choices = fitting.map((name) => `"${name}" for ${signsOf(name, rejection)}`).join(', ');
  return `${advice} Or set \`convention\`, since several fit: ${choices}.`;
}

/** A repair of signs. Where a convention would make it, the advice is to send that; otherwise it is `advice`. */
function signRepair(
  rejection: DualRejection,
  code: Repair['code'],
  given: GivenMultipliers,
  finding: string,
  advice: string,
): Repair {
  const certificate = withMultipliers(rejection, given);
  const describe = (): ReturnType<Repair['describe']> => {
    const fits = (name: Convention): boolean => {
      const read = readAs(name, rejection);
      return read !== undefined && sameMultipliers(read, given);
    };
    const fitting = conventionsToOffer(rejection).filter(fits);
    if (fitting.length === 0) return { message: `These multipliers pass ${finding}. ${advice}` };
    const offered = fitting[0] === 'moi' ? fitting.slice(0, 1) : fitting;
    return {
      message: `These multipliers pass ${finding}. ${conventionAdvice(fitting, advice, rejection)}`,
      remedies: offered.map((convention) => ({ label: `Use the convention ${convention}`, convention })),
    };
  };
  return { code, certificate, describe };
}

export function* dualSign(rejection: DualRejection): Iterable<Repair> {
  const { given } = rejection;
  const negated = scaleMultipliers(given, (value) => -value);
  const advice = 'They follow the opposite sign convention, or belong to the negated objective: negate them.';
  yield signRepair(rejection, 'dual_sign', negated, 'when negated', advice);
  if (!given.z) return;
  // y and z often come from different calls, so one of them may follow another convention.
  for (const vector of ['y', 'z'] as const) {
    const mixed = vector === 'y' ? { ...given, y: negated.y } : { ...negated, y: given.y };
    const cause = `y and z follow opposite sign conventions: negate ${vector}.`;
    yield signRepair(rejection, 'dual_sign', mixed, `when ${vector} alone is negated`, cause);
  }
}

export function* equalitySign(rejection: DualRejection): Iterable<Repair> {
  const { lower, upper } = rejection.certificate.compiled.model;
  yield signRepair(
    rejection,
    'equality_sign',
    negateRows(rejection.given, (row) => lower[row] === upper[row]),
    'when those of the equalities are negated',
    'The solver seems to write an equality as b − Ax = 0 where the model has Ax − b = 0: negate those only.',
  );
}

export function* inequalitySign(rejection: DualRejection): Iterable<Repair> {
  const { model } = rejection.certificate.compiled;
  const { lower, upper, shape } = model;
  const kinds = [
    ['≤', '≥', (row: number) => lower[row] === -Infinity && upper[row] < Infinity],
    ['≥', '≤', (row: number) => lower[row] > -Infinity && upper[row] === Infinity],
  ] as const;
  for (const boundsToo of [true, false]) {
    for (const [flipped, other, isOfKind] of kinds) {
      const rows = `the ${flipped} rows${boundsToo ? '' : ', but not of bounds on variables,'}`;
      yield signRepair(
        rejection,
        'inequality_sign',
        negateRows(
          rejection.given,
          (row) => isOfKind(row) && (boundsToo || !(shape[constraintOfRow(model, row)] & BARE)),
        ),
        `when those of ${rows} are negated`,
        `The solver seems to convert each ${flipped} row into a ${other} row without restoring the sign of its ` +
          'multiplier: negate those only.',
      );
    }
  }
}

/** A solver may take a cone's multiplier from the polar cone, and still give rows theirs; or the reverse. */
export function* coneSign(rejection: DualRejection): Iterable<Repair> {
  const { model } = rejection.certificate.compiled;
  if (model.setIndex.every((index) => index === ROW_SET)) return;
  const isOfCone = (row: number): boolean => model.setIndex[constraintOfRow(model, row)] !== ROW_SET;
  yield signRepair(
    rejection,
    'dual_sign',
    negateRows(rejection.given, isOfCone),
    'when those of the cones alone are negated',
    "The solver seems to give a cone's multiplier in the polar cone, the negative of the dual cone: negate those only.",
  );
  yield signRepair(
    rejection,
    'dual_sign',
    negateRows(rejection.given, (row) => !isOfCone(row)),
    'when all but those of the cones are negated',
    'The rows follow the opposite sign convention, and the cones do not: negate those of the rows only.',
  );
}

/** CVXPY's signs differ from the others' on two kinds of row at once, so no single mistake above covers them. */
export function* otherConvention(rejection: DualRejection): Iterable<Repair> {
  for (const convention of conventionsToOffer(rejection)) {
    if ((convention === 'cvxpy') === (rejection.source.convention === 'cvxpy')) continue;
    const given = readAs(convention, rejection);
    if (given)
      yield signRepair(
        rejection,
        'dual_sign',
        given,
        'under another convention',
        'Only some kinds of row have the wrong sign.',
      );
  }
}
