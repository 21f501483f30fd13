// The relaxation in the floating-point solver, kept in step with the domain of the current node.
import type { FloatModel, SolveOutcome } from '../../solver/model.js';
import type { FloatSolver } from '../../solver/solver.js';
import type { Domain } from './domain.js';
import type { Fixing } from './fixing.js';
import type { Relaxation } from './relaxation.js';
import { type Certificate, SafeBounds } from './safe-bound.js';

/**
 * A variable that lacks a bound on one side needs a reduced cost of the right sign, rounding errors included. So the
 * solver sees its cost moved the other way by this share, which leaves that much to spare.
 */
const COST_MARGIN = 1e-9;
const TRIAL_ITERATIONS = 100;

export interface NodeSolution {
  readonly outcome: SolveOutcome;
  /** The solver's optimal value, and its values of the variables, if it found an optimum. */
  readonly optimum?: { readonly value: number; readonly x: Float64Array };
  readonly certificate?: Certificate;
}

export class NodeLp {
  private readonly model: FloatModel;
  private readonly safeBounds: SafeBounds;
  /** The bounds that the solver has now. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly iterationLimit: number;
  private hasMargins = false;
  /** The last multipliers that gave a safe bound. */
  private safeDuals: Float64Array | undefined;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
    solver: FloatSolver,
  ) {
    const { floats } = relaxation;
    const typical = floats.cost.reduce((sum, cost) => sum + Math.abs(cost), 0) / floats.cost.length;
    const cost = floats.cost.map((given, j) => {
      const open = Number(domain.upper[j] === Infinity) - Number(domain.lower[j] === -Infinity);
      this.hasMargins ||= open !== 0;
      return given - open * COST_MARGIN * (Math.abs(given) + typical);
    });
    this.iterationLimit = 1000 + 20 * floats.lower.length;
    this.model = solver.open({ ...floats, cost }, { presolve: 'off', simplex_dual_edge_weight_strategy: 1 });
    this.safeBounds = new SafeBounds(relaxation, domain);
    [this.lower, this.upper] = [floats.lower.slice(), floats.upper.slice()];
  }

  basis(): Int32Array | undefined {
    return this.model.basis();
  }

  startFrom(basis: Int32Array): void {
    this.model.setBasis(basis);
  }

  /** Solves the node. A bound above `needed` closes it. */
  solve(needed: number): NodeSolution {
    const { model, safeBounds } = this;
    this.passBounds();
    const outcome = model.solve();
    if (outcome === 'unbounded' && this.hasMargins) {
      this.hasMargins = false;
      this.relaxation.floats.cost.forEach((cost, j) => model.setCost(j, cost));
      return this.solve(needed);
    }
    if (outcome === 'infeasible') return { outcome, certificate: this.certifyInfeasible(needed) };
    const solution = model.solution();
    if (!solution) return { outcome };
    const { cost } = this.relaxation.floats;
    const y = solution.reducedCosts.subarray(cost.length);
    const certificate = safeBounds.ofDuals(y, needed);
    if (certificate) this.safeDuals = y;
    if (outcome !== 'optimal') return { outcome, certificate };
    let value = 0;
    for (let j = 0; j < cost.length; j++) value += cost[j] * solution.values[j];
    return { outcome, certificate, optimum: { value, x: solution.values } };
  }

  /** The reduced-cost fixings of the last solve. */
  fixings(certificate: Certificate, needed: number): Fixing[] {
    return needed < Infinity ? this.safeBounds.fixings(certificate, needed) : [];
  }

  /** Estimates the optimum with one bound changed, by a few dual simplex steps from a basis. NaN if that fails. */
  trial(variable: number, sense: number, value: number, basis: Int32Array): number {
    const { model, lower, upper } = this;
    model.setOptions({ simplex_iteration_limit: TRIAL_ITERATIONS });
    model.setBounds(variable, sense > 0 ? value : lower[variable], sense > 0 ? upper[variable] : value);
    const outcome = model.solve();
    const estimate = outcome === 'optimal' || outcome === 'limit' ? model.objective() : NaN;
    model.setBounds(variable, lower[variable], upper[variable]);
    model.setOptions({ simplex_iteration_limit: this.iterationLimit });
    model.setBasis(basis);
    return outcome === 'infeasible' ? Infinity : estimate;
  }

  private passBounds(): void {
    const { domain, lower, upper } = this;
    const { branchable, floats } = this.relaxation;
    const changed: number[] = [];
    for (const k of branchable) {
      if (lower[k] === domain.lower[k] && upper[k] === domain.upper[k]) continue;
      [lower[k], upper[k]] = [domain.lower[k], domain.upper[k]];
      if (k < floats.cost.length) changed.push(k);
      else this.model.setBounds(k, lower[k], upper[k]);
    }
    this.model.setColumnBounds(
      changed,
      changed.map((j) => lower[j]),
      changed.map((j) => upper[j]),
    );
  }

  /**
   * A Farkas ray has no safety margin in its reduced costs, but multipliers that have one keep it for some distance
   * along the ray.
   */
  private certifyInfeasible(needed: number): Certificate | undefined {
    const { safeBounds, safeDuals } = this;
    const ray = this.model.dualRay();
    const certificate = ray && safeBounds.ofRay(ray);
    if (certificate || !ray || !safeDuals || needed === Infinity) return certificate;
    const largest = (values: Float64Array): number => values.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
    for (let step = (1 + largest(safeDuals)) / largest(ray), round = 0; round < 4; round++, step *= 30) {
      const far = safeBounds.ofDuals(
        safeDuals.map((y, row) => y + step * ray[row]),
        needed,
      );
      if (far && far.value > needed) return far;
    }
    return undefined;
  }
}
