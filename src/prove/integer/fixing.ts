// Reduced-cost fixing. Each step of an integer away from its bound adds its reduced cost to a certificate's bound, so
// it can take only so many before the cutoff. In the proof this is a branch, whose far side that certificate closes.
import { rational } from '../../exact/rational.js';
import type { LinearForm } from '../../exact/steps.js';
import { binaryValue } from '../doubles.js';
import { type BoundChange, constraintOf } from './domain.js';
import type { Lemma, Premise, Statement } from './lemmas.js';
import type { Certificate } from './safe-bound.js';

export class Fixing implements BoundChange {
  position: number | undefined;
  /** The branch that implies it, once the proof is found to need it. */
  premises: readonly Premise[] = [];

  /** The variable may take `steps` from its other bound, and each raises the certificate's bound by `rate` at least. */
  constructor(
    readonly variable: number,
    readonly sense: 1 | -1,
    readonly value: number,
    readonly steps: number,
    readonly rate: number,
    readonly certificate: Certificate,
  ) {}

  get bounds(): readonly Lemma[] {
    return this.certificate.bounds;
  }

  state(): Statement {
    return { rule: 'lin', ...constraintOf(this), multipliers: { numerators: [BigInt(-this.sense)], denominator: 1n } };
  }
}

/** The assumption that implies some fixings, its opposite, and the certificate that closes that opposite. */
interface FixingBranch {
  readonly within: Lemma;
  readonly beyond: Lemma;
  readonly certificate: Certificate;
}

/** Branches on the total number of steps that the variables take. */
function branchOn(fixings: readonly Fixing[]): FixingBranch {
  const numerators = fixings.map(({ sense }) => BigInt(-sense));
  const form: LinearForm = { columns: fixings.map(({ variable }) => variable), numerators, denominator: 1n };
  const most = fixings.reduce((sum, { value }, k) => sum + numerators[k] * BigInt(value), 0n);
  const within: Lemma = { premises: [], state: () => ({ rule: 'asm', form, sense: -1, rhs: rational(most) }) };
  const beyond: Lemma = { premises: [], state: () => ({ rule: 'asm', form, sense: 1, rhs: rational(most + 1n) }) };
  for (const fixing of fixings) fixing.premises = [within];

  const [{ certificate }] = fixings;
  const multipliers: Certificate['multipliers'] = () => {
    const given = certificate.multipliers();
    const rate = binaryValue(fixings.reduce((least, fixing) => Math.min(least, fixing.rate), Infinity));
    // Both denominators are powers of two, so the larger is a multiple of the other.
    const denominator = rate.denominator > given.denominator ? rate.denominator : given.denominator;
    const scaled = given.numerators.map((numerator) => numerator * (denominator / given.denominator));
    return { numerators: [...scaled, rate.numerator * (denominator / rate.denominator)], denominator };
  };
  return { within, beyond, certificate: { ...certificate, premises: [...certificate.premises, beyond], multipliers } };
}

/**
 * The branches that justify some fixings of one node. Variables that may not move at all share branches. Each branch
 * costs one certificate, and each of its k fixings costs k terms, so the best k is the root of a certificate's terms.
 */
export function branchesFor(fixings: readonly Fixing[]): FixingBranch[] {
  const held = fixings.filter(({ steps }) => steps === 0);
  const groups = fixings.filter(({ steps }) => steps > 0).map((fixing) => [fixing]);
  while (held.length > 0) groups.push(held.splice(0, Math.ceil(Math.sqrt(held[0].certificate.terms))));
  return groups.map(branchOn);
}
