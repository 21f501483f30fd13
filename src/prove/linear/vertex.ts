import type { ExactVector } from '../../exact/rational.js';
import { AT_LOWER, AT_UPPER, BASIC } from '../../solver/model.js';
import type { Basis } from './basis.js';
import { isFixed } from './program.js';

/** A variable that keeps a basis from being optimal, and by how much, as a numerator with a sign. */
export interface Violation {
  readonly variable: number;
  readonly amount: bigint;
}

/** A basis with its exact primal and dual solutions, each worked out when it is first asked for. */
export class Vertex {
  readonly basis: Basis;
  private readonly cost: readonly bigint[];
  private primal: { values: ExactVector; violations: Violation[] } | undefined;
  private dual: { costs: ExactVector; violations: Violation[] } | undefined;

  constructor(basis: Basis, cost = basis.program.cost) {
    this.basis = basis;
    this.cost = cost;
  }

  get values(): ExactVector {
    return (this.primal ??= solvePrimal(this.basis)).values;
  }

  /** The basic variables that are above their upper bound, or by a negative amount below their lower one. */
  get boundViolations(): Violation[] {
    return (this.primal ??= solvePrimal(this.basis)).violations;
  }

  get reducedCosts(): ExactVector {
    return (this.dual ??= solveDual(this.basis, this.cost)).costs;
  }

  /** The variables that would lower the objective by leaving their bound, with their reduced costs. */
  get costViolations(): Violation[] {
    return (this.dual ??= solveDual(this.basis, this.cost)).violations;
  }

  get isFeasible(): boolean {
    return this.boundViolations.length === 0;
  }

  get isOptimal(): boolean {
    return this.isFeasible && this.costViolations.length === 0;
  }
}

function solvePrimal(basis: Basis): { values: ExactVector; violations: Violation[] } {
  const { lower, upper } = basis.program;
  const values = basis.values();
  const violations: Violation[] = [];
  values.numerators.forEach((value, variable) => {
    if (basis.status[variable] !== BASIC) return;
    const [least, most] = [lower[variable], upper[variable]];
    const below = least === undefined ? 0n : value - least * values.denominator;
    const above = most === undefined ? 0n : value - most * values.denominator;
    if (below < 0n || above > 0n) violations.push({ variable, amount: below < 0n ? below : above });
  });
  return { values, violations };
}

function solveDual(basis: Basis, cost: readonly bigint[]): { costs: ExactVector; violations: Violation[] } {
  const costs = basis.reducedCosts(cost);
  const violations: Violation[] = [];
  costs.numerators.forEach((amount, variable) => {
    if (amount !== 0n && canMove(basis, variable, amount < 0n)) violations.push({ variable, amount });
  });
  return { costs, violations };
}

/** Whether a variable that is not basic can rise, or fall, within its bounds. */
export function canMove({ program, status }: Basis, variable: number, rising: boolean): boolean {
  return status[variable] !== (rising ? AT_UPPER : AT_LOWER) && !isFixed(program, variable);
}
