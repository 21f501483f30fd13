// The simplex method in exact arithmetic. It is slow, since each pivot solves its basis anew, but it cannot fail.
import { abs } from '../../exact/integers.js';
import { zeros } from '../solve/integer-matrix.js';
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from '../../solver/model.js';
import type { Basis } from './basis.js';
import { log2 } from './magnitude.js';
import { columnCost, isFixed, type LinearProgram } from './program.js';
import { canMove, Vertex, type Violation } from './vertex.js';

/** A variable that limits a step to `distance / rate`. */
interface Limit {
  readonly variable: number;
  readonly distance: bigint;
  readonly rate: bigint;
}

interface Pivot {
  readonly basis: Basis;
  readonly degenerate: boolean;
}

/**
 * From any vertex of a program that has an optimum, to an optimal one. The dual method reaches a feasible vertex, and
 * the primal method goes on from there. It stops at the first feasible vertex that `isReached` accepts.
 */
export function pivotToOptimum(start: Vertex, isReached: (vertex: Vertex) => boolean): Vertex {
  let vertex = start;
  if (!vertex.isFeasible) {
    const cost = dualFeasibleCost(vertex);
    const pricing = new Pricing(vertex.basis.program, -1);
    for (vertex = new Vertex(vertex.basis, cost); !vertex.isFeasible;) {
      vertex = new Vertex(pricing.note(dualPivot(vertex, pricing.choose(vertex.boundViolations))), cost);
    }
    vertex = new Vertex(vertex.basis);
  }
  const pricing = new Pricing(vertex.basis.program, 1);
  while (!isReached(vertex)) {
    vertex = new Vertex(pricing.note(primalPivot(vertex, pricing.choose(vertex.costViolations))));
  }
  return vertex;
}

/** Chooses which violation the next pivot removes. */
class Pricing {
  private pivots = 0;
  private stalled = 0;

  constructor(
    private readonly program: LinearProgram,
    /** The power of a variable's unit that turns an amount into the model's units. */
    private readonly power: 1 | -1,
  ) {}

  choose(violations: Violation[]): Violation {
    // Only degenerate pivots can cycle, and under Bland's rule of the least index they do not.
    if (this.stalled > 10 + this.program.matrix.rowCount) return violations[0];
    // An occasional pseudorandom choice escapes the long paths that the greedy rule takes on Klee-Minty cubes.
    if (this.pivots % 4 === 3) return violations[scatter(this.pivots) % violations.length];
    const sizes = violations.map(
      ({ variable, amount }) => log2(amount) + this.power * log2(this.program.unit[variable]),
    );
    return violations[sizes.reduce((best, size, k) => (size > sizes[best] ? k : best), 0)];
  }

  note({ basis, degenerate }: Pivot): Basis {
    this.pivots++;
    this.stalled = degenerate ? this.stalled + 1 : 0;
    return basis;
  }
}

/** Ten bits that look random. */
const scatter = (count: number): number => Math.imul(count * count + count, 0x9e3779b1) >>> 22;

/** The first of the tightest limits. There is one, since the program has an optimum. */
function tightest(limits: Limit[]): Limit {
  // Products of long integers are costly, so logarithms rule out most.
  const sizes = limits.map(({ distance, rate }) => log2(distance) - log2(rate));
  const least = sizes.reduce((a, b) => Math.min(a, b));
  return limits
    .filter((_, k) => sizes[k] <= least + 1e-6)
    .reduce((best, limit) => (limit.distance * best.rate < best.distance * limit.rate ? limit : best));
}

function primalPivot({ basis, values }: Vertex, { variable: entering, amount }: Violation): Pivot {
  const { lower, upper } = basis.program;
  const move = zeros(lower.length);
  move[entering] = amount < 0n ? 1n : -1n;
  const edge = basis.complete(move).numerators;
  const limits = edge.flatMap((rate, variable) => {
    const bound = (rate > 0n ? upper : lower)[variable];
    if (rate === 0n || bound === undefined) return [];
    return { variable, distance: abs(bound * values.denominator - values.numerators[variable]), rate: abs(rate) };
  });
  const { variable: leaving, distance } = tightest(limits);
  return {
    basis: basis.pivot(entering, leaving, edge[leaving] > 0n ? AT_UPPER : AT_LOWER),
    degenerate: distance === 0n,
  };
}

function dualPivot({ basis, reducedCosts }: Vertex, { variable: leaving, amount }: Violation): Pivot {
  const row = basis.tableauRow(leaving).numerators;
  const limits = row.flatMap((rate, variable) => {
    if (rate === 0n || !canMove(basis, variable, rate > 0n === amount < 0n)) return [];
    return { variable, distance: abs(reducedCosts.numerators[variable]), rate: abs(rate) };
  });
  const { variable: entering, distance } = tightest(limits);
  return { basis: basis.pivot(entering, leaving, amount > 0n ? AT_UPPER : AT_LOWER), degenerate: distance === 0n };
}

/** Costs near the true ones for which the basis is dual feasible, and slightly perturbed, so that ties are rare. */
function dualFeasibleCost({ basis, reducedCosts }: Vertex): bigint[] {
  const { program, status } = basis;
  const smallest = reducedCosts.numerators.reduce(
    (least, cost) => (cost ? Math.min(least, log2(cost)) : least),
    2 ** 30,
  );
  const shift = BigInt(Math.floor(smallest) - 40);
  const cost = reducedCosts.numerators.map((reduced, k) => {
    if (status[k] === BASIC || status[k] === AT_ZERO || isFixed(program, k)) return 0n;
    const sign = status[k] === AT_LOWER ? 1n : -1n;
    return sign * ((sign * reduced > 0n ? abs(reduced) >> shift : 0n) + BigInt(1 + scatter(k)));
  });
  return columnCost(program, cost);
}
