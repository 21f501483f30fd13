import t from 'tap';
import { Context } from '#src/base/context.js';
import { convert, dualize, listSets, verify } from '#src/index.js';
import { readSet } from '#src/sets/registry.js';
import { refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, equalTo, mof } from '../support/models.js';
import { quadratic, stack, variable, variables } from '../support/models.js';
import { workshop } from '../support/problems.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

/** A document as the library is given it, and as text, which is packed as it is read. */
const bothWays = (model) => [model, { format: 'mof', text: JSON.stringify(model) }];
const rewritten = (model) => convert({ model, to: 'mof' });
const values = (model, x) =>
  verify({ model, x, options: { details: 'all' } }).constraints.flatMap((constraint) => constraint.value);

t.test('duplicate terms add up, and a mirror image is a duplicate', async (t) => {
  const f = quadratic(
    [
      ['a', 'a', 2],
      ['a', 'b', 3],
      ['b', 'a', 4],
    ],
    { a: 1 },
    10,
  );
  f.affine_terms.push({ coefficient: 5, variable: 'a' });
  // a² + 7ab + 6a + 10 at (2, 3)
  for (const model of bothWays(mof(['a', 'b'], 'feasibility', undefined, [['f', f, atMost(0)]]))) {
    t.same(values(model, [2, 3]), [68]);
  }
});

t.test('version 0.4 is read in its own words, and the version may be missing', async (t) => {
  const old = JSON.stringify({ ...workshop.model, version: { major: 0, minor: 4 }, description: 'Any text.' })
    .replaceAll('"type":"Variable","name"', '"type":"SingleVariable","variable"')
    .replaceAll('"type"', '"head"');
  for (const model of [...bothWays(JSON.parse(old)), { ...workshop.model, version: undefined }]) {
    t.match(verify({ ...workshop, model }), {
      verdict: 'accepted',
      objective: { primal: 36 },
      warnings: { length: 0 },
    });
  }
});

t.test('any name is an ordinary name', async (t) => {
  const names = ['__proto__', 'constructor', 'x[1,"é"]\\\n', '\ud800', 'coefficient', 'n'.repeat(300)];
  const f = affine(Object.fromEntries(names.map((name, k) => [name, k + 1])));
  const x = Object.fromEntries(names.map((name, k) => [name, 10 ** k]));
  for (const model of bothWays(mof(names, 'min', f, [['__proto__', f, atLeast(0)]]))) {
    t.same(values(model, x), [654_321]);
    t.same(values(rewritten(model).model, x), [654_321]);
  }
});

t.test('a fault is refused at its place', async (t) => {
  const pair = { type: 'Nonnegatives', dimension: 2 };
  const vector = () => stack(affine({ a: 1 }), affine({ b: 1 }));
  const beyond = vector();
  beyond.terms[1].output_index = 3;
  const inConstraint = [
    [affine({ a: 1, c: 1 }), atMost(1), 'function/terms/1/variable', /"c".*not among/],
    [affine({ a: '2' }), atMost(1), 'function/terms/0/coefficient', /finite number, got.*"2"/],
    [affine({ a: 1 }, null), atMost(1), 'function/constant', /finite number, got null/],
    [quadratic([['a', 'c', 1]]), atMost(1), 'function/quadratic_terms/0/variable_2', /"c"/],
    [beyond, pair, 'function/terms/1/output_index', /from 1 to 2, got 3/],
    [variables('a', 'c'), pair, 'function/variables/1', /"c"/],
    [vector(), { ...pair, dimension: 3 }, 'set', /2 rows.*dimension 3/],
    [vector(), atMost(1), 'set', /takes a scalar function/],
    [variable('a'), atMost('1'), 'set/upper', /number/],
    [{ type: 'Affine' }, atMost(1), 'function/type', /one of Variable/],
  ];
  for (const [f, set, path, detail] of inConstraint) {
    for (const model of bothWays(mof(['a', 'b'], 'min', variable('a'), [['row', f, set]]))) {
      refuses(t, () => rewritten(model), 'invalid_model', detail, { pointer: `/model/constraints/0/${path}` });
    }
  }
  const inDocument = [
    [mof(['a', 'a'], 'feasibility'), 'variables/1/name', /repeats the name "a"/],
    [mof(['a'], 'minimize', variable('a')), 'objective/sense', /"min", "max"/],
    [{ ...workshop.model, constraints: {} }, 'constraints', /an array/],
  ];
  for (const [model, path, detail] of inDocument) {
    refuses(t, () => rewritten(model), 'invalid_model', detail, { pointer: `/model/${path}` });
  }
});

t.test('what is not supported is refused by name, before any fault that could be fixed', async (t) => {
  const withRows = (...rows) => mof(['a', 'b'], 'min', variable('a'), rows);
  const combinatorial = ['all', variables('a', 'b'), { type: 'AllDifferent', dimension: 2 }];
  const refusals = [
    [withRows(combinatorial), /AllDifferent/],
    [withRows(['reversed', variable('a'), between(2, 1)], combinatorial), /"AllDifferent" of constraint "all"/],
    [withRows(['sine', { type: 'ScalarNonlinearFunction', root: { type: 'gamma' } }, atMost(1)]), /"gamma"/],
    [mof(['a', 'b'], 'min', variables('a', 'b')), /several objectives/],
    [{ ...workshop.model, version: { major: 2, minor: 0 } }, /version 2\.0/],
  ];
  for (const [model, detail] of refusals) refuses(t, () => rewritten(model), 'unsupported', detail);
});

t.test('a field that looks like mathematics but has no meaning gets a warning', async (t) => {
  const stray = { ...affine({ a: 1 }), quadratic_terms: quadratic([['a', 'a', 1]]).quadratic_terms };
  const { warnings } = rewritten(mof(['a'], 'min', variable('a'), [['row', stray, { ...atMost(1), lower: 0 }]]));
  t.same(warnings.map(({ pointer }) => pointer).sort(), [
    '/model/constraints/0/function/quadratic_terms',
    '/model/constraints/0/set/lower',
  ]);
});

t.test('a document in canonical order is written back as it came, in every named set', async (t) => {
  const random = seeded(1);
  const number = () => random.normal() * 10 ** random.integer(-18, 18);
  const names = ['a', 'b', 'c'];
  const terms = () => Object.fromEntries(names.filter(() => random.uniform() < 0.7).map((name) => [name, number()]));
  const straight = () => affine(terms(), number());
  const curved = () => quadratic([['a', random.pick(names), number()]], terms(), number());
  const cones = listSets()
    .sets.filter(({ kind }) => kind === 'cone')
    .map(({ example }) => [example, readSet(example, new Context())])
    .filter(([example, cone]) => !cone.namedImages?.() && !example.type.startsWith('ScaledPositive'));
  t.ok(cones.length > 20);
  for (let round = 0; round < rounds(20); round++) {
    const row = random.pick([straight, curved]);
    const scalarSets = [atLeast(number()), atMost(number()), equalTo(number()), between(-Math.abs(number()), 1)];
    const constraints = [
      ...scalarSets.map((set, k) => [random.pick([row(), variable('bbac'[k])]), set]),
      ...cones.map(([set, { dimension }]) => [stack(...Array.from({ length: dimension }, row)), set]),
      [variables('c', 'a'), { type: 'Nonpositives', dimension: 2 }],
    ];
    const named = constraints.map((constraint, k) => [k % 3 ? `c${k}` : undefined, ...constraint]);
    const document = mof(names, random.pick(['min', 'max']), row(), named);
    for (const model of bothWays(document)) t.strictSame(rewritten(model), { model: document, warnings: [] });
  }
});

t.test('the version written is 1.7, unless a set came later', async (t) => {
  const later = (type) => ({ type, dimension: 3 });
  for (const [set, minor] of [
    [later('GeometricMeanCone'), 7],
    [later('DualGeometricMeanCone'), 8],
    [{ type: 'Scaled', set: later('DualRelativeEntropyCone') }, 9],
  ]) {
    const model = mof(['a', 'b', 'c'], 'feasibility', undefined, [['cone', variables('a', 'b', 'c'), set]]);
    t.same(rewritten(model).model.version, { major: 1, minor });
  }
});

t.test('null is no bound in an Interval and in a HyperRectangle', async (t) => {
  const box = { type: 'HyperRectangle', lower: [null, 0], upper: [1, null] };
  const rows = [
    ['below', affine({ a: 1 }), between(null, 1)],
    ['box', variables('a', 'b'), box],
  ];
  for (const model of bothWays(mof(['a', 'b'], 'feasibility', undefined, rows))) {
    t.equal(verify({ model, x: [-1e25, 1e25] }).verdict, 'accepted');
    t.equal(verify({ model, x: [2, 0] }).checks.primalFeasibility.violations, 2);
  }
});

t.test('a cone of dimension 0 keeps its place in y, and every operation passes over it', async (t) => {
  const sets = [
    { type: 'SecondOrderCone', dimension: 0 },
    { type: 'Scaled', set: { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 0 } },
    { type: 'HyperRectangle', lower: [], upper: [] },
  ];
  const empty = sets.map((set, k) => ({ function: k === 0 ? variables() : stack(), set }));
  const { constraints } = workshop.model;
  const document = { ...workshop.model, constraints: [empty[0], empty[1], ...constraints, empty[2]] };
  for (const model of bothWays(document)) {
    for (const y of [workshop.y, [[], [], ...workshop.y, []], { lathe: 0, press: -1.5, labour: -1 }]) {
      t.equal(verify({ ...workshop, model, y, options: { details: 'all' } }).verdict, 'accepted');
    }
    t.same(rewritten(model).model, rewritten(workshop.model).model);
    t.equal(rewritten(model).warnings[0].code, 'empty_constraint_dropped');
    for (const to of ['mps', 'lp', 'cbf', 'sdpa']) {
      t.equal(verify({ model: convert({ model, to }).model, x: [2, 6] }).verdict, 'accepted', to);
    }
    for (const form of ['standard', 'compact']) {
      const { dual, map } = dualize({ model, options: { form } });
      t.equal(map.constraints.length, dual.constraints.length);
      t.equal(dual.constraints.length, dualize({ model: workshop.model, options: { form } }).dual.constraints.length);
    }
  }
});

t.test('only a constraint that is written just as an earlier one gets a description', async (t) => {
  const rows = [
    [undefined, affine({ a: 1 }), atMost(0)],
    [undefined, affine({ a: 1 }), atMost(-0)],
    ['named', affine({ a: 1 }), atMost(0)],
    [undefined, variable('a'), atMost(0)],
    [undefined, affine({ b: 1 }), atMost(0)],
    [undefined, affine({ a: 1 }), atLeast(0)],
    [undefined, variables('a', 'b'), { type: 'NormInfinityCone', dimension: 2 }],
    [undefined, variables('a', 'b'), { type: 'NormOneCone', dimension: 2 }],
    ['named', affine({ a: 1 }), atMost(0)],
  ];
  const { constraints } = rewritten(mof(['a', 'b'], 'feasibility', undefined, rows)).model;
  t.same(
    constraints.flatMap(({ description }, k) => (description ? [k] : [])),
    [1, 8],
  );
});
