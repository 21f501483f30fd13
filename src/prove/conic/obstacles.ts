// Says what stopped a proof, and what would help.
import { formatFigure, listSome, quote } from '../../base/wording.js';
import { constraintDegree, degreeOf } from '../../functions/degree.js';
import { singletonBounds } from '../../functions/variable-bounds.js';
import { type Model, variableName } from '../../model/model.js';
import type { Side } from './cones/cone.js';
import type { Incumbents } from './incumbents.js';

/** The difficulties that a search encountered. */
export interface Diagnosis {
  /** The sides on which it found no strictly feasible point. */
  readonly noInterior: readonly Side[];
  /** Whether the last multipliers left the Lagrangian nonconvex. */
  readonly isIndefinite?: boolean;
  /** Whether points deep inside the cones left them when the equations were made exact. */
  readonly isNearlyDependent?: boolean;
}

const SOUGHT = {
  point: { primal: 'point that meets the constraints exactly', dual: 'multipliers that are exactly dual feasible' },
  ray: { primal: 'exact unbounded ray', dual: 'exact Farkas ray' },
};

const STATE_EQUATIONS =
  'If the constraints imply an equation, state it and use a smaller cone; or loosen the constraints slightly.';
const NO_INTERIOR = {
  point: {
    primal: `No point seems to lie strictly inside the cones: the model is infeasible, or only just feasible. ${STATE_EQUATIONS}`,
    dual: 'No multipliers seem to lie strictly inside the dual cones: the model is unbounded, or x can grow at almost no cost.',
  },
  ray: {
    primal: 'No ray seems to lie strictly inside the cones: the model is bounded, or only just unbounded.',
    dual: 'No ray seems to lie strictly inside the dual cones: the model is feasible, or only just infeasible.',
  },
};
const NEARLY_DEPENDENT =
  'Some equations seem to depend on the others to within rounding but not exactly, so that they restrict x ' +
  'more than the solver saw. Remove those equations, or make them exactly dependent.';

/** The advice to bound the variables that lack a bound. If none does, the dual is guaranteed to have an interior. */
function adviseBounds(model: Model): string | undefined {
  const [lower, upper] = singletonBounds(model);
  const unbounded = [...lower.keys()].filter((j) => lower[j] === -Infinity || upper[j] === Infinity);
  const names = listSome(unbounded, (variable) => quote(variableName(model, variable)));
  return names ? `Lower and upper bounds on ${names} would help.` : undefined;
}

/** Says why a side has no witness. */
export function explainMiss({ task, rays }: Incumbents, side: Side, diagnosis: Diagnosis): void {
  const { model } = task;
  const kind = rays ? 'ray' : 'point';
  const missing = `The search found no ${SOUGHT[kind][side]}.`;
  const hasQuadraticRows = constraintDegree(model) > 1;
  const isQuadraticEquation = (lower: number, row: number): boolean =>
    lower === model.upper[row] && degreeOf(model, row) > 1;
  const remedy = side === 'dual' && !rays ? adviseBounds(model) : '';
  if (side === 'dual' && diagnosis.isIndefinite) {
    const advice = hasQuadraticRows
      ? 'No multipliers were found that make the Lagrangian convex, and only those give a bound. If a quadratic ' +
        'constraint stands for a second-order cone, write it as that cone.'
      : 'The objective is not convex (or, in a maximization, not concave), so multipliers give no bound. If it is ' +
        'meant to be, shift the diagonal of Q slightly.';
    task.obstacle('not_convex', advice);
  } else if (rays && hasQuadraticRows) {
    const advice = 'A ray cannot use a quadratic constraint. If those are convex, write them as second-order cones.';
    task.obstacle('not_convex', `${missing} ${advice}`);
  } else if (side === 'primal' && !rays && model.lower.some(isQuadraticEquation)) {
    const advice = 'A quadratic equation may have no rational solution. If an inequality would do, write that.';
    task.obstacle('no_interior', `${missing} ${advice}`);
  } else if (diagnosis.noInterior.includes(side) && remedy !== undefined) {
    task.obstacle('no_interior', `${missing} ${NO_INTERIOR[kind][side]} ${remedy}`.trimEnd());
  } else if (diagnosis.isNearlyDependent) {
    task.obstacle('no_interior', `${missing} ${NEARLY_DEPENDENT}`);
  } else {
    const advice = 'Solve again with tighter tolerances, or scale the model so that its numbers are of similar size.';
    task.obstacle('no_interior', `${missing} Rounding errors pushed its candidates out of the cones. ${advice}`);
  }
}

/** Says why two bounds do not decide the claim. */
export function explainWidth({ task, width, isQuadratic }: Incumbents, diagnosis: Diagnosis): void {
  const apart = `The bounds on the optimum are ${formatFigure(width)} apart`;
  if (!task.target) {
    task.obstacle('bounds_too_wide', `${apart}. Give a point x to have its value compared with them.`);
    return;
  }
  const bounds = adviseBounds(task.model);
  let advice = 'Solve again with tighter tolerances, or raise the option `tolerance`.';
  if (diagnosis.noInterior.length > 0 && bounds) {
    advice =
      'The model or its dual has no point strictly inside the cones. So there may be a duality gap, or an optimum ' +
      `that is only approached as x grows. ${bounds}`;
  } else if (diagnosis.noInterior.includes('primal')) {
    advice = `No point seems to lie strictly inside the cones. ${STATE_EQUATIONS}`;
  } else if (diagnosis.isNearlyDependent) {
    advice = NEARLY_DEPENDENT;
  } else if (isQuadratic && width > 100 * task.target.within) {
    advice = 'If the model is not convex, x may be only a local optimum, or the Lagrangian dual may fall short.';
  }
  const needed = `both must be within ${formatFigure(task.target.within)} of the claimed value`;
  task.obstacle('bounds_too_wide', `${apart}, and ${needed}. ${advice}`);
}
