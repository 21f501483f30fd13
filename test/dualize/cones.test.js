// By Moreau's theorem, v = p − q with p in K, q in its dual and ⟨p, q⟩ = 0. So a model whose constraint takes the
// value p at some x, and whose objective makes q stationary, has x and q as its optimal answer.
import t from 'tap';
import { Context } from '#src/base/context.js';
import { verify } from '#src/index.js';
import { readSet, SET_DEFINITIONS } from '#src/sets/registry.js';
import { affine, equalTo, mof, stack, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { cases } from '../support/rounds.js';
import { dualOf, isClose, judgeInDual } from './support.js';

const random = seeded(2718);
const dot = (u, v) => u.reduce((sum, entry, k) => sum + entry * v[k], 0);
const named = (names, values) => Object.fromEntries(names.map((name, j) => [name, values[j]]));

/** p, q, and a point outside the dual cone. */
function moreauPair(cone) {
  for (;;) {
    const v = random.vector(cone.dimension);
    const p = [...cone.project(Float64Array.from(v))];
    const q = p.map((entry, k) => entry - v[k]);
    if (dot(p, p) > 1e-2 && (dot(q, q) > 1e-2 || cone.dimension === 1))
      return { p, q, outside: q.map((entry, k) => entry - p[k]) };
  }
}

/** `x ∈ K` on bare variables and one equality, with costs that make `multiplier` and 1 stationary. */
function modelFor(cone, sign, p, multiplier, bare) {
  const names = p.map((_, j) => `x${j}`);
  const weights = cone.weights?.() ?? p.map(() => 1);
  const row = random.vector(p.length);
  const shift = bare ? p.map(() => 0) : random.vector(p.length);
  const x = p.map((entry, j) => entry - shift[j]);
  const cost = multiplier.map((entry, j) => sign * (weights[j] * entry + row[j]));
  const f = bare ? variables(...names) : stack(...names.map((name, j) => affine({ [name]: 1 }, shift[j])));
  const model = mof(names, sign > 0 ? 'min' : 'max', affine(named(names, cost), 3), [
    ['cone', f, cone.description],
    ['row', affine(named(names, row)), equalTo(dot(row, x))],
  ]);
  return { model, x: named(names, x), optimum: dot(cost, x) + 3 };
}

/** The multipliers that x gives the dual, as the map lays them out. Those of other constraints are left to be found. */
function multipliersFrom(map, x, isVector) {
  return map.constraints.map(({ role, variables: names }, k) => {
    if (role !== 'stationarity') return null;
    return isVector(k) ? names.map((name) => x[name]) : x[names[0]];
  });
}

function faultsOf(cone, sign, form) {
  const { p, q, outside } = moreauPair(cone);
  const compact = form === 'compact';
  const { model, x, optimum } = modelFor(cone, sign, p, q, compact);
  const reply = dualOf(model, { form });
  const { dual, map, warnings } = reply;
  const report = judgeInDual(reply, { y: [q, 1] });
  const spoiled = dualOf(modelFor(cone, sign, p, outside, compact).model, { form });
  const properties = {
    'holds the optimal y': report.verdict === 'accepted',
    'has the optimum as its value there': isClose(report.objective.primal, optimum),
    'holds no y outside the dual cone': judgeInDual(spoiled, { y: [outside, 1] }).verdict === 'rejected',
    'has a variable for each row that is not folded': dual.variables.length === (compact ? 1 : cone.dimension + 1),
    'has a role for each constraint': map.constraints.length === dual.constraints.length,
    'uses only sets of MathOptFormat': dual.constraints.every(({ set }) => !readSet(set, new Context()).namedImages),
  };
  if (warnings.length === 0 && (compact || !cone.dual().namedImages)) {
    const y = multipliersFrom(map, x, (k) => dual.constraints[k].function.type.startsWith('Vector'));
    properties['has x as its multipliers'] =
      verify({ model: dual, x: compact ? [1] : [...q, 1], y }).verdict === 'accepted';
  }
  return Object.keys(properties).filter((property) => !properties[property]);
}

const cones = SET_DEFINITIONS.flatMap(({ examples }) => examples.map((example) => readSet(example, new Context())));
for (const cone of cones.filter(({ kind }) => kind === 'cone')) {
  const faults = cases([1, -1], [-1]).flatMap((sign) =>
    ['standard', 'compact'].flatMap((form) =>
      faultsOf(cone, sign, form).map((property) => `${form}, σ = ${sign}: ${property}`),
    ),
  );
  t.same(faults, [], `the dual of ${JSON.stringify(cone.description)}`);
}
