import t from 'tap';
import { convert, verify } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { awkward, awkwardRows, keepsFeasibleSets, meaningOf, namesOf, triangle } from '../support/conic-models.js';
import { affine, atLeast, equalTo, mof, quadratic, stack, variable, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const toSdpa = (model, limits) => convert({ model, to: 'sdpa' }, limits);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

t.test('blocks and inequalities survive a round trip digit for digit', async (t) => {
  const random = seeded(2);
  const changed = [];
  for (let trial = 0; trial < rounds(150); trial++) {
    const names = namesOf(random.integer(1, 4));
    const constraints = Array.from({ length: random.integer(0, 4) }, () => {
      const size = random.integer(1, 4);
      return random.uniform() < 0.5
        ? [undefined, awkwardRows(random, names, (size * (size + 1)) / 2), triangle(size)]
        : [undefined, awkwardRows(random, names, size), { type: 'Nonnegatives', dimension: size }];
    });
    constraints.push([undefined, variables(...names), { type: 'Nonnegatives', dimension: names.length }]);
    const model = mof(
      names,
      'min',
      affine(Object.fromEntries(names.map((name) => [name, awkward(random)]))),
      constraints,
    );
    const written = toSdpa(model);
    if (meaningOf(written.model) !== meaningOf(model) || codesOf(written).join() !== 'names_dropped')
      changed.push(model);
  }
  t.same(changed, []);
});

t.test('restated sets keep their points', async (t) => keepsFeasibleSets(t, 'sdpa'));

t.test('a maximization and a constant go into objectiveTransform', async (t) => {
  const written = toSdpa(mof(['a'], 'max', affine({ a: 3 }, 10), [['c', affine({ a: 1 }), equalTo(2)]]));
  t.same(written.objectiveTransform, { scale: -1, offset: 10 });
  t.equal(verify({ model: written.model, x: [2] }).objective.primal, -6);
  t.same(codesOf(written), ['names_dropped', 'constraints_restated', 'objective_transformed']);
});

t.test('a variable in no constraint is bounded, but not where the objective falls', async (t) => {
  const written = toSdpa(mof(['idle', 'costly', 'gainful'], 'min', affine({ costly: 1, gainful: -1 })));
  t.match(written.warnings.at(-1), { code: 'bounds_added', message: /"idle", "costly" and "gainful"/ });
  t.equal(verify({ model: written.model, x: [0, -1, 1], claim: 'dual_infeasible' }).verdict, 'accepted');
});

t.test('what SDPA cannot hold is refused by name', async (t) => {
  const names = namesOf(3);
  const withConstraint = (f, set) => mof(names, 'min', affine({ v0: 1 }), [['odd', f, set]]);
  const huge = stack(affine({ v0: 1e308 }), affine({ v1: 1 }));
  const cases = [
    [withConstraint(variables(...names), { type: 'ExponentialCone' }), /ExponentialCone, in constraint "odd"/],
    [withConstraint(variable('v0'), { type: 'Integer' }), /Integer/],
    [withConstraint(quadratic([['v0', 'v1', 1]]), atLeast(0)), /quadratic terms of constraint "odd"/],
    [withConstraint(huge, { type: 'RotatedSecondOrderCone', dimension: 2 }), /overflows/],
    [mof(names, 'min', quadratic([['v0', 'v0', 1]])), /quadratic objective/],
    [mof([], 'feasibility'), /no variables/],
  ];
  for (const [model, detail] of cases) refuses(t, () => toSdpa(model), 'unsupported', detail);
});

t.test('an arrow block, which repeats its first row, is held to the limits', async (t) => {
  const names = namesOf(30);
  const sum = affine(Object.fromEntries(names.map((name) => [name, 1])));
  const rows = stack(sum, ...names.map((name) => affine({ [name]: 1 })));
  const model = mof(names, 'feasibility', undefined, [['c', rows, { type: 'SecondOrderCone', dimension: 31 }]]);
  refuses(t, () => toSdpa(model, { memoryBytes: 20_000 }), 'too_large', /written model.*DUALCERT_MAX_MEMORY_BYTES/);
  refuses(t, () => toSdpa(model, { replyBytes: 500 }), 'too_large', /DUALCERT_MAX_REPLY_BYTES/);
});
