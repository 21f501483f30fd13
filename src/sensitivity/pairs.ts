// Each rate comes from a pair (x, y), and is reported only if verify's checks accept that pair as optimal.
import type { CheckName } from '../../schemas/report.js';
import type { Context } from '../base/context.js';
import type { Certificate, Multipliers } from '../verify/certificate.js';
import type { CompiledModel } from '../verify/compiled.js';
import { planInference } from '../verify/inference.js';
import { type Judgement, passes, runChecks } from '../verify/judge/judge.js';
import type { Settings } from '../verify/settings.js';

const CHECKS_OF_X: readonly CheckName[] = ['primalFeasibility', 'stationarity', 'complementarity', 'gap'];
const CHECKS_OF_Y: readonly CheckName[] = ['dualCone', 'stationarity', 'complementarity', 'gap'];

/** A reference pair. Other points are judged with its multipliers, and other multipliers with its point. */
export class OptimalPair {
  readonly judgement: Judgement;
  private readonly multipliers: Multipliers;

  constructor(
    compiled: CompiledModel,
    x: Float64Array,
    readonly y: Float64Array,
    settings: Settings,
    context: Context,
  ) {
    const given = { y, leftOut: new Uint8Array(y.length) };
    this.multipliers = { given, plan: planInference(compiled, given, context), senderSign: () => 1 };
    this.judgement = runChecks({ compiled, claim: 'optimal', settings, context, x, multipliers: this.multipliers });
  }

  acceptsPoint(x: Float64Array): boolean {
    return this.passes({ x, primal: undefined }, CHECKS_OF_X);
  }

  acceptsMultipliers(y: Float64Array): boolean {
    const { multipliers } = this;
    return this.passes({ multipliers: { ...multipliers, given: { ...multipliers.given, y } } }, CHECKS_OF_Y);
  }

  private passes(change: Partial<Certificate>, checks: readonly CheckName[]): boolean {
    return passes({ ...this.judgement.certificate, ...change }, checks);
  }
}
