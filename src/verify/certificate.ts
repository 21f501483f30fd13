import type { Claim } from '../../schemas/verify.js';
import type { Context } from '../base/context.js';
import type { LoadedModel } from '../formats/format.js';
import type { FunctionValues } from '../functions/values.js';
import type { GivenMultipliers } from './candidate/candidate.js';
import type { CompiledModel } from './compiled.js';
import type { InferencePlan } from './inference.js';
import type { Settings } from './settings.js';

/** Whether a claim includes the KKT conditions at (x, y). */
export const includesKkt = (claim: Claim): boolean =>
  claim === 'optimal' || claim === 'locally_optimal' || claim === 'stationary';

export const isRay = (claim: Claim): boolean => claim === 'primal_infeasible' || claim === 'dual_infeasible';

export interface Multipliers {
  /** In MathOptInterface's signs. */
  readonly given: GivenMultipliers;
  readonly plan: InferencePlan;
  /** The factor that turns a row's multiplier back into the sender's sign. */
  readonly senderSign: (row: number) => 1 | -1;
}

/** One claim to be judged, with just the vectors that it uses. */
export interface Certificate {
  readonly compiled: CompiledModel;
  readonly claim: Claim;
  readonly settings: Settings;
  readonly context: Context;
  readonly x?: Float64Array;
  /** The entries of x that were not sent, but worked out from their rows. */
  readonly filled?: LoadedModel['writerVariables'];
  readonly multipliers?: Multipliers;
  /** The value that the solver reported. */
  readonly objective?: number;
  /** f(x), if an earlier certificate with the same x has worked it out. */
  readonly primal?: FunctionValues;
  /**
   * The amount to subtract from a failing residual, such as the part that rounding in the printed answer could explain.
   */
  readonly excuse?: (check: keyof Settings['tolerance'], index: number, row?: number) => number;
}
