// The witnesses that a search hands over, and what the checker makes of them.
import type { ProofFile } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { checkWitnesses, type Conclusion, conclude } from '../checker/check.js';
import { readProof } from '../checker/read/proof.js';
import { findDifference } from '../checker/same-model.js';
import { isWellFormed } from '../checker/witnesses.js';
import type { AnyWitness, ExactModel, Facts } from '../exact/model.js';
import { compare } from '../exact/rational.js';
import { describeFault, withinLimits } from './checking.js';
import { TOO_LARGE_TO_CHECK } from './search.js';

interface Entry {
  readonly witness: AnyWitness;
  /** What the checker has found it to show, if it has run. */
  readonly shown?: Facts;
}

const CLAIMS = ['primal_feasible', 'dual_feasible', 'primal_infeasible', 'dual_infeasible', 'derivation'] as const;

function isWorse(a: Facts, b: Facts): boolean {
  if (b.primalFeasible === false) return a.primalFeasible !== false;
  if (a.lower && b.lower) return compare(a.lower, b.lower) < 0;
  return a.upper !== undefined && b.upper !== undefined && compare(a.upper, b.upper) > 0;
}

/** Keeps the best witness of each claim. One is checked only when that is needed, so none is checked twice for nothing. */
export class Collection {
  private readonly best = new Map<AnyWitness['claim'], Entry>();
  private readonly model: ExactModel;
  private readonly context: Context;

  constructor(model: ExactModel, context: Context) {
    this.model = model;
    this.context = context;
  }

  get witnesses(): AnyWitness[] {
    return CLAIMS.flatMap((claim) => this.best.get(claim)?.witness ?? []);
  }

  submit(witness: AnyWitness): void {
    if (!this.best.has(witness.claim) && isWellFormed(this.model, witness)) this.best.set(witness.claim, { witness });
    else this.warnIfRefused(witness, this.attempt(witness).fault);
  }

  attempt(witness: AnyWitness): Facts & { fault?: string } {
    const shown = this.check(witness);
    if (typeof shown === 'string') return { fault: shown };
    const rival = this.confirm(witness.claim);
    if (!rival || !isWorse(shown, rival)) this.best.set(witness.claim, { witness, shown });
    return shown;
  }

  /** The checker's conclusion from the witnesses as they are in memory. */
  conclude(): Conclusion {
    const shown = CLAIMS.flatMap((claim) => this.confirm(claim) ?? []);
    return withinLimits(this.context, (meter) => conclude(shown, meter));
  }

  /** The checker's conclusion from a file, which is then the one to return. Nothing if no witness is true. */
  concludeFrom(write: (witnesses: AnyWitness[]) => ProofFile): (Conclusion & { file: ProofFile }) | undefined {
    const { witnesses } = this;
    if (witnesses.length === 0) return undefined;
    const file = write(witnesses);
    const conclusion = withinLimits(this.context, (meter) => {
      const proof = readProof(file, meter);
      const difference = findDifference(proof.model, this.model);
      if (difference) throw new Error(`The proof file is of another model: ${difference.message}.`);
      const finding = checkWitnesses(proof, meter);
      if ('shown' in finding) return conclude(finding.shown, meter);
      const refused = witnesses[finding.witness ?? 0];
      this.best.delete(refused.claim);
      this.warnIfRefused(refused, describeFault(this.model, finding.fault).message);
      return undefined;
    });
    return conclusion ? { ...conclusion, file } : this.concludeFrom(write);
  }

  /** What the best witness of a claim shows. A false one is dropped. */
  private confirm(claim: AnyWitness['claim']): Facts | undefined {
    const entry = this.best.get(claim);
    if (!entry) return undefined;
    const shown = entry.shown ?? this.check(entry.witness);
    if (typeof shown !== 'string') {
      this.best.set(claim, { ...entry, shown });
      return shown;
    }
    this.best.delete(claim);
    this.warnIfRefused(entry.witness, shown);
    return undefined;
  }

  /** What a witness shows, or why it shows nothing. */
  private check(witness: AnyWitness): Facts | string {
    const { model, context } = this;
    try {
      const finding = withinLimits(context, (meter) => checkWitnesses({ model, witnesses: [witness] }, meter));
      return 'shown' in finding ? finding.shown[0] : describeFault(model, finding.fault).message;
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      context.warn('proof_too_large', `A ${witness.claim} witness could not be checked. ${error.message}`);
      return TOO_LARGE_TO_CHECK;
    }
  }

  private warnIfRefused({ claim }: AnyWitness, fault?: string): void {
    if (fault === undefined) return;
    this.context.warn('witness_refused', `The search's ${claim} witness is left out, since ${fault}.`);
  }
}
