import { copyFloats, floats } from '../../base/arrays.js';
import {
  type ColumnSums,
  forEachExactGradient,
  type WeightedGradient,
  weightedGradient,
} from '../../functions/gradient.js';
import type { ExactSum } from '../../linalg/exact-sum.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import type { Certificate, Multipliers } from '../certificate.js';
import { lagrangianWeights } from '../compiled.js';
import { inferenceTargets, misplacedCost, NO_ROW, targetOf, type Targets } from '../inference.js';
import type { ConePoint } from './cone-distance.js';

/** Chooses the variables whose residual is to be redone exactly, before anything is inferred from it. */
export type NeedsExact = (variable: number, plain: WeightedGradient, inferredInto?: Targets) => boolean;

const ALWAYS: NeedsExact = () => true;

/** The multipliers of all rows, completed from z or by inference, and what stationarity then leaves over. */
export class DualPoint implements WeightedGradient {
  readonly y: Float64Array;
  readonly gradient: Float64Array;
  readonly residual: ColumnSums;
  /** The entries of z that no bound could take. */
  readonly unplaced?: Float64Array;
  /** How far each entry of y may be off, if any was inferred in plain doubles. */
  errors?: Float64Array;
  /** y, and then vectors of falling size with what its doubles could not hold of the entries inferred exactly. */
  readonly layers: Float64Array[];
  private exactTwin?: DualPoint;

  constructor(
    private readonly certificate: Certificate,
    private readonly multipliers: Multipliers,
    private readonly kind: 'point' | 'ray',
    needsExact = ALWAYS,
  ) {
    const { compiled } = certificate;
    const x = kind === 'point' ? certificate.x : undefined;
    this.y = copyFloats(multipliers.given.y);
    this.layers = [this.y];
    this.unplaced = this.placeReducedCosts();
    const weights = lagrangianWeights(compiled, this.y, kind);
    ({ gradient: this.gradient, residual: this.residual } = weightedGradient(compiled.model, weights, x));
    if (needsExact === ALWAYS) this.exactTwin = this;
    const chosen = this.inferOrChoose(needsExact);
    forEachExactGradient(compiled.model, weights, x, chosen, (variable, sum, objectivePart) => {
      this.gradient[variable] = objectivePart;
      this.inferExactly(variable, sum);
    });
  }

  /** The same point with every sum exact. */
  exactly(): DualPoint {
    return (this.exactTwin ??= new DualPoint(this.certificate, this.multipliers, this.kind));
  }

  /** Rows `start` up to `end`, as a point whose distance to a cone is to be measured. */
  conePoint(start: number, end: number): ConePoint {
    const inferredError = this.errors ? largestMagnitude(this.errors, start, end) : 0;
    return {
      entries: this.y.subarray(start, end),
      largestError: inferredError,
      exactly: () => (inferredError === 0 ? this : this.exactly()).layers.map((layer) => layer.subarray(start, end)),
    };
  }

  private placeReducedCosts(): Float64Array | undefined {
    const { plan, given } = this.multipliers;
    const { z, zGiven } = given;
    if (!z || !zGiven) return undefined;
    const unplaced = floats(z.length);
    for (let variable = 0; variable < z.length; variable++) {
      if (!zGiven[variable]) continue;
      const row = targetOf(plan, variable, z[variable]);
      if (row !== NO_ROW) this.y[row] = z[variable];
      else if (!plan.covered[variable]) unplaced[variable] = z[variable];
      const cost = misplacedCost(this.certificate.compiled.model, this.multipliers, variable)?.cost ?? 0;
      if (Math.abs(cost) > Math.abs(unplaced[variable])) unplaced[variable] = cost;
    }
    return unplaced;
  }

  /**
   * Infers multipliers from each plain residual that is accurate enough, and returns the other variables. No inference
   * changes another's.
   */
  private inferOrChoose(needsExact: NeedsExact): number[] {
    const chosen: number[] = [];
    for (let variable = 0; variable < this.gradient.length; variable++) {
      if (this.residual.error(variable) === 0 && this.residual.value(variable) === 0) continue;
      const targets = inferenceTargets(this.multipliers, variable);
      if (needsExact(variable, this, targets)) chosen.push(variable);
      else if (targets) this.infer(variable, targets);
    }
    return chosen;
  }

  private infer(variable: number, targets: Targets): void {
    const { y, residual } = this;
    const left = residual.value(variable);
    const error = residual.error(variable);
    if (!Number.isFinite(left)) return;
    const row = targetOf(targets, variable, left);
    const signIsSure = Math.abs(left) > error;
    if (row === NO_ROW && signIsSure) return;
    const errors = (this.errors ??= floats(y.length));
    if (row === NO_ROW) {
      errors[Math.max(targets.positive[variable], targets.negative[variable])] = error;
      return;
    }
    y[row] += left / this.certificate.compiled.weight[row];
    errors[row] = (signIsSure ? error : 2 * error) + Number.EPSILON * Math.abs(y[row]);
    residual.set(variable, 0, signIsSure ? 0 : error);
  }

  private inferExactly(variable: number, sum: ExactSum): void {
    const { y, layers, residual } = this;
    const { compiled, context } = this.certificate;
    const left = sum.value();
    const targets = inferenceTargets(this.multipliers, variable);
    const row = targets && Number.isFinite(left) ? targetOf(targets, variable, left) : NO_ROW;
    residual.set(variable, row === NO_ROW ? left : 0, 0);
    if (row === NO_ROW) return;
    const parts = sum.addProduct(compiled.weight[row], y[row]).split();
    y[row] = 0;
    parts.forEach((part, depth) => {
      if (depth === layers.length) {
        context.checkMemory(8 * y.length * depth, 'The inferred multipliers');
        layers.push(floats(y.length));
      }
      layers[depth][row] = part / compiled.weight[row];
    });
  }
}
