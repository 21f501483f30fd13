// Solves the quasidefinite systems of the search. Near an optimum their entries span twenty orders of magnitude, so the
// sparse columns are factored in double-double, which makes any order of elimination stable enough.
import type { Context } from '../../../base/context.js';
import type { Deadline } from '../../../base/deadline.js';
import { type PivotRule, SparseLdl } from '../../../linalg/sparse-ldl.js';
import { triangleIndex } from '../../../linalg/triangle.js';
import { type KktOrder, LARGE_CLIQUE, type Pattern, planOrder } from './kkt-order.js';

/** Static regularization, for dependent rows: this share of a diagonal entry, or this amount if the entry is 0. */
const RELATIVE_SHIFT = 1e-14;
const ABSOLUTE_SHIFT = 1e-13;
/** Replaces a pivot of 0 where its reciprocal would otherwise swamp the doubles of a dense tail. */
const EMPTY_PIVOT = 1e-8;

export class KktSolver {
  private readonly plan: KktOrder;
  private readonly cliques: readonly Int32Array[];
  private readonly ldl: SparseLdl;
  private readonly rule: PivotRule;

  constructor(pattern: Pattern, context: Context) {
    const { order } = (this.plan = planOrder(pattern, context));
    const { tailSide } = (this.ldl = new SparseLdl(this.plan, 'double-double'));
    this.cliques = pattern.cliques;
    this.rule = {
      shift: (row, diagonal) => pattern.signs[order[row]] * (RELATIVE_SHIFT * Math.abs(diagonal) || ABSOLUTE_SHIFT),
      replace(pivot, shift, diagonal) {
        if (!(Math.abs(pivot) <= Math.abs(shift))) return undefined;
        return tailSide > 0 && diagonal === 0 ? Math.sign(shift) * EMPTY_PIVOT : shift;
      },
    };
  }

  /** `entries` follows the pattern's single entries, and each clique's matrix is packed. */
  factorize(entries: readonly number[], cliqueMatrices: readonly Float64Array[], deadline: Deadline): void {
    const { ldl, plan } = this;
    const values = entries.slice();
    ldl.tail.fill(0);
    this.cliques.forEach((nodes, k) => {
      if (nodes.length < LARGE_CLIQUE) for (const value of cliqueMatrices[k]) values.push(value);
      else this.addToTail(nodes, cliqueMatrices[k]);
    });
    for (let k = 0; k < plan.source.length; k++) plan.triangle.value[k] = values[plan.source[k]];
    // A pivot that is NaN leaves a factor whose solutions are NaN, which callers refuse.
    if (ldl.eliminate(this.rule, deadline) === undefined) ldl.factorTail(deadline);
  }

  solve(rightSide: Float64Array): Float64Array {
    return this.ldl.solve(rightSide.slice());
  }

  private addToTail(nodes: Int32Array, packed: Float64Array): void {
    const places = nodes.map((node) => this.plan.position[node] - this.plan.tailStart);
    for (let i = 0, at = 0; i < nodes.length; i++) {
      for (let j = 0; j <= i; j++) this.ldl.tail[triangleIndex(places[i], places[j])] += packed[at++];
    }
  }
}
