// HiGHS's integer solver as a source of points. It runs in rounds between those of the tree, each longer than the last.
import type { FloatSolver } from '../../solver/solver.js';
import { nearestDoubles } from '../doubles.js';
import type { Incumbent } from './incumbent.js';
import type { Relaxation } from './relaxation.js';

const FIRST_NODES = 50;
const GROWTH = 20;
/** If its best point cannot be made exactly feasible, so many of those before it are tried. */
const POINTS_KEPT = 4;

export class MipHeuristic {
  /** True once the solver has nothing more to offer. */
  isExhausted = false;
  private nodes = FIRST_NODES;
  /** Set when a point was feasible only within the solver's default tolerance. */
  private isStrict = false;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly solver: FloatSolver,
    private readonly incumbent: Incumbent,
  ) {}

  get hasRun(): boolean {
    return this.nodes > FIRST_NODES;
  }

  /** One round, which ends early at a point whose value is below `enough`. */
  run(seconds: number, enough: number): void {
    const { relaxation, incumbent, isStrict } = this;
    const { floats } = relaxation;
    const model = this.solver.open(
      { ...floats, integrality: Int32Array.from(relaxation.isInteger, Number) },
      {
        mip_rel_gap: 0,
        mip_abs_gap: 0,
        mip_max_nodes: Math.min(this.nodes, 2 ** 30),
        mip_feasibility_tolerance: isStrict ? 1e-9 : 1e-6,
      },
    );
    if (incumbent.point) model.setIncumbent(nearestDoubles(incumbent.point));
    const valueAt = (x: Float64Array): number => floats.cost.reduce((sum, cost, j) => sum + cost * x[j], 0);
    const isBetter = (x: Float64Array): boolean =>
      valueAt(x) + 1e-9 * Math.abs(valueAt(x)) < incumbent.approximateValue;
    const points: Float64Array[] = [];
    try {
      const outcome = model.solve(seconds, (x) => {
        points.unshift(x.slice());
        points.splice(POINTS_KEPT);
        return !isStrict && valueAt(x) < enough;
      });
      this.isExhausted = outcome !== 'limit' && outcome !== 'stopped';
    } finally {
      // This can be done even when the time or the memory has run out. Short decimals drop the solver's noise.
      if (points.length > 0) incumbent.offerRounded(points[0].map((value) => Math.round(1e7 * value) / 1e7));
    }
    model.dispose();
    this.nodes *= GROWTH;
    for (const x of points) if (isBetter(x)) incumbent.repair(x);
    if (!isStrict && points.length > 0 && isBetter(points[0])) [this.isStrict, this.isExhausted] = [true, false];
  }
}
