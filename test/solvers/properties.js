import { verify } from '#src/index.js';
import { dualOf, isClose, judgeInDual, readPrimal } from '../dualize/support.js';

const TOLERANCE = 1e-5;

/** The properties that a solvable model breaks, given a real solver. `variants` are the options to dualize it with. */
export async function brokenProperties(model, solve, variants) {
  const answer = await solve(model);
  if (!answer.solved) return ['the solver solves the primal'];
  const { x, y, objective } = answer;
  const reaches = (result) => result.solved && isClose(result.objective, objective, TOLERANCE);
  const judge = (candidate) => verify({ model, ...candidate, options: { tolerance: TOLERANCE } });
  const properties = new Map([
    ['its answer is accepted', judge({ x, y, objective }).verdict === 'accepted'],
    ['a spoiled x is rejected', judge({ x: x.map((value) => value + 0.05), y }).verdict === 'rejected'],
    ['a spoiled y is rejected', judge({ x, y: y.with(0, y[0] + 0.05) }).verdict === 'rejected'],
  ]);

  const byName = Object.fromEntries(model.variables.map(({ name }, j) => [name, x[j]]));
  for (const options of variants) {
    const check = (property, holds) => properties.set(`${JSON.stringify(options)}: ${property}`, holds);
    const reply = dualOf(model, options);
    const solved = await solve(reply.dual);
    check('the dual has the same optimum', reaches(solved));
    check('so has the dual of the dual', reaches(await solve(dualOf(reply.dual).dual)));
    check(
      "it is the dual's value at y",
      isClose(judgeInDual(reply, { x: byName, y }).objective.primal, objective, TOLERANCE),
    );

    const anyPoint = await solve({ ...reply.dual, objective: { sense: 'feasibility' } });
    const bound = verify({ model: reply.dual, x: anyPoint.x }).objective.primal;
    const excess = model.objective.sense === 'max' ? objective - bound : bound - objective;
    check(
      'any feasible point of the dual bounds it',
      anyPoint.solved && excess <= TOLERANCE * (1 + Math.abs(objective)),
    );

    if (options.quadratic === 'inverse') continue;
    const readBack = judge({ x: readPrimal(reply.map, solved.y), objective });
    check("the dual's multipliers are an optimal x", readBack.verdict === 'accepted');
  }
  return [...properties].filter(([, holds]) => !holds).map(([property]) => property);
}

export const dot = (u, v) => u.reduce((sum, entry, k) => sum + entry * v[k], 0);
export const termsOf = (coefficients) => Object.fromEntries(coefficients.map((value, j) => [`x${j}`, value]));
