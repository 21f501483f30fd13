// Collects the witnesses that a search submits, and the checker's findings on them.
import type { ProofFile } from '../../schemas/prove.js';
import type { Context } from '../base/context.js';
import type { Deadline } from '../base/deadline.js';
import { Problem } from '../base/problem.js';
import { checkWitnesses, type Conclusion, conclude } from '../checker/check.js';
import { readProof } from '../checker/read/proof.js';
import { findDifference } from '../checker/same-model.js';
import { isWellFormed } from '../checker/witnesses.js';
import type { AnyWitness, ExactModel, Facts, Witness } from '../exact/model.js';
import { compare } from '../exact/rational.js';
import { describeFault, withinLimits } from './checking.js';
import { TOO_LARGE_TO_CHECK } from './search.js';
import { StepStream } from './step-stream.js';

interface Entry {
  readonly witness: AnyWitness;
  /** What the checker has found it to show, if it has run. */
  readonly shown?: Facts;
}

const CLAIMS = ['primal_feasible', 'dual_feasible', 'primal_infeasible', 'dual_infeasible'] as const;

function isWorse(a: Facts, b: Facts): boolean {
  if (a.primalFeasible === false || b.primalFeasible === false) return a.primalFeasible !== false;
  if (a.lower && b.lower) return compare(a.lower, b.lower) < 0;
  return a.upper !== undefined && b.upper !== undefined && compare(a.upper, b.upper) > 0;
}

/**
 * Keeps the best witness of each claim. A witness is checked only when its result is needed, which avoids checking it
 * twice.
 */
export class Collection {
  private readonly best = new Map<AnyWitness['claim'], Entry>();
  private readonly streams: StepStream[] = [];

  /** `keepsSteps` says that a proof is to be written, so that the steps of a derivation must be stored. */
  constructor(
    private readonly model: ExactModel,
    private readonly context: Context,
    private readonly options: { readonly keepsSteps?: boolean } = {},
  ) {}

  /** The witnesses that were handed over whole. */
  get witnesses(): AnyWitness[] {
    return CLAIMS.flatMap((claim) => this.best.get(claim)?.witness ?? []);
  }

  /** The derivation that proves the most, unless the other witnesses prove as much without it. */
  get derivation(): StepStream | undefined {
    let [best, shown]: [StepStream?, Facts?] = [undefined, undefined];
    for (const stream of this.streams) {
      const { facts } = stream;
      shown ??= this.confirm('primal_infeasible') ?? this.confirm('dual_feasible');
      if (facts && (!shown || isWorse(shown, facts))) [best, shown] = [stream, facts];
    }
    return best;
  }

  /** Starts a derivation, whose steps are checked as they come. What it shows counts with no further call. */
  openDerivation(): StepStream {
    const stream = new StepStream(this.model, this.context, this.options.keepsSteps ?? false);
    this.streams.push(stream);
    return stream;
  }

  /** All that a written proof must hold. Throws a Problem if the steps of a derivation were too many to keep. */
  witnessesToWrite(): AnyWitness[] {
    const { derivation } = this;
    if (!derivation) return this.witnesses;
    const steps = derivation.witness();
    if (steps) return [...this.witnesses, steps];
    const detail =
      'The branch-and-bound tree was checked as it grew, and is too large to hold in memory. The limit is set ' +
      'by DUALCERT_MAX_PROOF_BYTES and the size of the heap.';
    throw new Problem('too_large', detail);
  }

  submit(witness: Witness): void {
    if (!this.best.has(witness.claim) && isWellFormed(this.model, witness)) this.best.set(witness.claim, { witness });
    else this.warnIfRefused(witness, this.attempt(witness).fault);
  }

  attempt(witness: Witness): Facts & { fault?: string } {
    const shown = this.check(witness);
    if (typeof shown === 'string') return { fault: shown };
    const rival = this.confirm(witness.claim);
    if (!rival || !isWorse(shown, rival)) this.best.set(witness.claim, { witness, shown });
    return shown;
  }

  /** The checker's conclusion from the witnesses as they are in memory. */
  conclude(): Conclusion {
    const shown = CLAIMS.flatMap((claim) => this.confirm(claim) ?? []);
    const derived = this.derivation?.facts;
    return withinLimits(this.context, (meter) => conclude(derived ? [...shown, derived] : shown, meter));
  }

  /** The checker's conclusion from a file, which is then the one to return. Nothing if no witness is true. */
  concludeFrom(
    write: (witnesses: AnyWitness[]) => ProofFile,
    deadline?: Deadline,
  ): (Conclusion & { file: ProofFile }) | undefined {
    const witnesses = this.witnessesToWrite();
    if (witnesses.length === 0) return undefined;
    const file = write(witnesses);
    const conclusion = withinLimits(
      this.context,
      (meter) => {
        const proof = readProof(file, meter);
        const difference = findDifference(proof.model, this.model);
        if (difference) throw new Error(`The proof file is about another model: ${difference.message}.`);
        const finding = checkWitnesses(proof, meter);
        if ('shown' in finding) return conclude(finding.shown, meter);
        const refused = witnesses[finding.witness ?? 0];
        if (!this.best.delete(refused.claim))
          throw new Error(`The written steps are not valid: ${finding.fault.message}.`);
        this.warnIfRefused(refused, describeFault(this.model, finding.fault).message);
        return undefined;
      },
      { deadline },
    );
    return conclusion ? { ...conclusion, file } : this.concludeFrom(write, deadline);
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
