// A derivation that is checked while a search writes it, so that a large tree need not be held.
import type { Context } from '../base/context.js';
import { Derivation } from '../checker/steps/derivation.js';
import { factsOf, integerProgramOf } from '../checker/steps/witness.js';
import type { ExactModel, Facts, StepsWitness } from '../exact/model.js';
import type { Step } from '../exact/steps.js';
import { linesNamedBy } from './checker-support/last-uses.js';
import { CostMeter, heapAllowance } from './checker-support/meter.js';

/** Where no proof is asked for, steps are kept only to make a conflict smaller. */
const BYTES_FOR_A_CONFLICT = 32 * 2 ** 20;
const BYTES_PER = { step: 400, number: 48, bound: 8 };

export class StepStream {
  private readonly derivation: Derivation;
  /** The index of the first step's line. */
  private readonly first: number;
  /** For each side of a row, whether any step has used it. */
  private readonly everUsed: Uint8Array;
  /** The steps, each listing just the bounds that it used, until they no longer fit. */
  private kept: Step[] | undefined = [];
  private bytesLeft: number;
  private lastForm?: Step['form'];

  constructor(
    private readonly model: ExactModel,
    context: Context,
    keepsSteps: boolean,
  ) {
    const program = integerProgramOf(model);
    // The search's deadline bounds the work.
    this.derivation = new Derivation(program, new CostMeter(context, { extraWork: () => Infinity }));
    this.first = program.constraints.length;
    this.everUsed = new Uint8Array(this.first);
    this.bytesLeft = keepsSteps ? Math.min(context.limits.proofBytes, heapAllowance() / 2) : BYTES_FOR_A_CONFLICT;
  }

  /** What the steps so far establish, if anything. */
  get facts(): Facts | undefined {
    return factsOf(this.model, this.derivation);
  }

  /** Checks a step, and gives the index of its line. Throws a Fault if it is false. It must not be changed later. */
  add(step: Step): number {
    const { first, everUsed } = this;
    const bounds: number[] = [];
    this.derivation.derive(step, ({ index: line }) => {
      if (line < first) everUsed[line] = 1;
      bounds.push(line);
    });
    const lines = 'lines' in step ? step.lines : [];
    for (let k = 0; k < lines.length; k++) if (lines[k] < first) everUsed[lines[k]] = 1;

    const terms = step.form === this.lastForm ? 0 : step.form.columns.length;
    if (terms > 1) this.lastForm = step.form;
    this.bytesLeft -= BYTES_PER.step + BYTES_PER.number * (terms + lines.length) + BYTES_PER.bound * bounds.length;
    if (this.bytesLeft < 0) this.kept = undefined;
    this.kept?.push('bounds' in step && step.bounds ? { ...step, bounds } : step);
    return this.derivation.lines.count - 1;
  }

  /** Frees a step's line, which no later step may then name. */
  release(line: number): void {
    if (line >= this.first) this.derivation.lines.forget(line);
  }

  /** The sides of rows on which the conclusion rests. Of a very large tree, it is all those that any step used. */
  sidesUsed(): { row: number; bound: 'lower' | 'upper' }[] {
    const used = this.kept ? this.neededLines(this.kept).subarray(0, this.first) : this.everUsed;
    return [...used.keys()]
      .filter((line) => used[line])
      .map((line) => ({ row: line >> 1, bound: line % 2 === 0 ? 'lower' : 'upper' }));
  }

  /** The steps that the conclusion needs, numbered anew. There is none if they were too many to keep. */
  witness(): StepsWitness | undefined {
    const { first, kept } = this;
    if (!kept) return undefined;
    const needed = this.neededLines(kept);
    let count = 0;
    const renumbered = Int32Array.from(needed, (isNeeded, line) => (isNeeded || line < first ? count++ : -1));
    const renumber = (lines: ArrayLike<number>): number[] => Array.from(lines, (line) => renumbered[line]);
    const steps = kept
      .filter((_, k) => needed[first + k])
      .map((step) => ({
        ...step,
        ...('lines' in step && { lines: renumber(step.lines) }),
        ...('bounds' in step && step.bounds && { bounds: renumber(step.bounds).filter((line) => line >= first) }),
      }));
    return { claim: 'derivation', steps: steps as Step[] };
  }

  private neededLines(steps: readonly Step[]): Uint8Array {
    const { conclusion } = this.derivation;
    const needed = new Uint8Array(this.first + steps.length);
    if (conclusion !== undefined) needed[conclusion] = 1;
    for (let k = steps.length - 1; k >= 0; k--) {
      if (!needed[this.first + k]) continue;
      for (const lines of linesNamedBy(steps[k])) for (let at = 0; at < lines.length; at++) needed[lines[at]] = 1;
    }
    return needed;
  }
}
