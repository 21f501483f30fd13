// Diagnoses and estimates count operations rather than time, so that a request gets the same reply on every machine.
import { termCount } from '../functions/terms.js';
import type { Model } from '../model/model.js';

/** What any model may spend, in multiplications: a few tenths of a second. */
const LEAST_WORK = 4e8;
/** What a large model may spend, in passes over it. */
const PASSES = 4;
/** About as many passes as all repairs may take. */
const PASSES_FOR_ALL = 200;
/** The cost of a check in multiplications, per coefficient, row and variable. */
const WORK_PER_ENTRY = 20;

export class WorkBudget {
  /** The work of judging one certificate. */
  readonly pass: number;
  /** Whether something was left untried. */
  exhausted = false;
  private unspent: number;

  constructor(model: Model, leastWork = LEAST_WORK, passes = PASSES) {
    this.pass = WORK_PER_ENTRY * (termCount(model) + model.constant.length + model.variables.length + 100);
    this.unspent = leastWork + passes * this.pass;
  }

  /** Whether the model is so large that not every repair can be judged in full. */
  get isTight(): boolean {
    return PASSES_FOR_ALL * this.pass > LEAST_WORK;
  }

  get left(): number {
    return this.unspent;
  }

  /** Takes the work out of the budget, unless there is not enough. */
  spend(work: number): boolean {
    const affordable = work <= this.unspent;
    if (affordable) this.unspent -= work;
    else this.exhausted = true;
    return affordable;
  }
}
