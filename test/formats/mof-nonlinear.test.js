import t from 'tap';
import { checkProof, convert, dualize, prove, verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { nonlinear } from '../support/expressions.js';
import { atLeast, atMost, mof, variable } from '../support/models.js';
import { NL } from '../support/nl-files.js';

const graph = (root, list = []) => ({ type: 'ScalarNonlinearFunction', root, node_list: list });
const node = (index) => ({ type: 'node', index });
const apply = (type, ...args) => ({ type, args });
const valueOf = (f, x = [2, 3]) => verify({ model: mof(['x', 'y'], 'min', f), x }).objective.primal;

t.test('nodes may be nested, shared, deep, and listed in any order', async (t) => {
  const long = [
    { type: 'variable', name: 'y' },
    { type: 'real', value: 4 },
  ];
  t.equal(valueOf(graph(node(1), [apply('-', node(2), 1, 'x'), apply('*', 'x', ...long)])), 21);
  const doubling = Array.from({ length: 500 }, (_, k) => apply('max', node(k + 2), node(k + 2)));
  t.equal(valueOf(graph(node(1), [...doubling, 'y'])), 3);
  let nested = 'x';
  for (let k = 0; k < 100_000; k++) nested = apply('+', nested, 1);
  t.equal(valueOf(graph(nested)), 100_002);
});

t.test('JSON text may nest terms hundreds deep, and a deeper one is told of node_list', async (t) => {
  const valueAtDepth = (depth) => {
    const root = `${'{"type": "+", "args": [1, '.repeat(depth)}"x"${']}'.repeat(depth)}`;
    const text = JSON.stringify(mof(['x'], 'min', graph('ROOT'))).replace('"ROOT"', root);
    return verify({ model: { format: 'mof', text }, x: [2] }).objective.primal;
  };
  t.equal(valueAtDepth(495), 497);
  refuses(t, () => valueAtDepth(100_000), 'too_large', /node_list/);
});

t.test('a faulty graph is refused with its place', async (t) => {
  const at = (path) => ({ pointer: `/model/objective/function/${path}` });
  const cases = [
    [
      graph(node(1), [apply('exp', node(2)), apply('+', 1, node(1))]),
      'invalid_model',
      /cycle/,
      at('node_list/1/args/1'),
    ],
    [graph(node(2), ['x']), 'invalid_model', /has 1 entry/, at('root/index')],
    [graph(apply('+', 1, apply('log', 'z'))), 'invalid_model', /"z"/, at('root/args/1/args/0')],
    [
      graph(apply('atan', 1, 2, 3)),
      'invalid_model',
      /3 arguments to the operator "atan", which takes 1 or 2/,
      at('root/args'),
    ],
    [graph(apply('besselj0', 'x')), 'unsupported', /"besselj0"/, at('root/type')],
    [graph({ type: 'complex', real: 1, imag: 2 }), 'unsupported', /complex/, at('root')],
  ];
  for (const [f, code, detail, place] of cases) refuses(t, () => valueOf(f), code, detail, place);
});

t.test('convert to MathOptFormat keeps expressions, with their linear terms and in cones', async (t) => {
  near(
    t,
    verify({ model: convert({ model: { text: NL }, to: 'mof' }).model, x: [2, 1, 1] }).objective.primal,
    2 + Math.log(5),
  );
  const rows = {
    type: 'VectorNonlinearFunction',
    rows: ['y', node(1), apply('-', node(1)), 0],
    node_list: [apply('exp', 'x')],
  };
  const { model } = convert({
    model: mof(['x', 'y'], 'min', variable('y'), [['cone', rows, { type: 'SecondOrderCone', dimension: 4 }]]),
    to: 'mof',
  });
  t.equal(model.constraints[0].function.node_list.length, 2);
  t.same(
    [1.42, 1.41].map((y) => verify({ model, x: [0, y] }).verdict),
    ['accepted', 'rejected'],
  );
});

t.test('polynomials of degree 2 or less are multiplied out exactly', async (t) => {
  // The least of (x − 0.1)² + y / 3 with y ≥ 2 (x + 1) is at x = 0.1 − 1/3, where it is 1/9 + 23/45.
  const objective = nonlinear(['+', ['^', ['-', 'x', 0.1], 2], ['/', 'y', 3]]);
  const model = mof(['x', 'y'], 'min', objective, [
    ['line', nonlinear(['-', 'y', ['*', ['^', 2, 1], ['+', 'x', 1]]]), atLeast(0)],
  ]);
  const reply = await prove({ model, x: [0.1 - 1 / 3, 2.2 - 2 / 3], y: [1 / 3], options: { proof: 'json' } });
  t.equal(reply.optimum, '28/45');
  t.equal(checkProof({ proof: reply.proof, model }).valid, true);
  near(t, verify({ model: convert({ model, to: 'mps' }).model, x: [1, 6] }).objective.primal, 2.81);
  t.equal(dualize({ model }).dual.objective.sense, 'max');
});

t.test('any other expression is refused by the name of its constraint', async (t) => {
  const withRow = (expression) => mof(['x'], 'min', variable('x'), [['curve', nonlinear(expression), atMost(1)]]);
  for (const expression of [
    ['exp', 'x'],
    ['^', 'x', 3],
    ['^', ['log', 'x'], 0],
    ['*', 0, ['/', 1, 'x']],
    ['/', 'x', 0],
  ]) {
    const model = withRow(expression);
    refuses(t, () => dualize({ model }), 'unsupported', /constraint "curve"/);
    for (const to of ['mps', 'lp', 'cbf', 'sdpa'])
      refuses(t, () => convert({ model, to }), 'unsupported', /constraint "curve"/);
    await t.rejects(prove({ model }), { code: 'unsupported', message: /constraint "curve"/ });
  }
  const irrational = withRow(['*', ['sqrt', 2], 'x']);
  await t.rejects(prove({ model: irrational }), { code: 'unsupported', message: /"sqrt" to constants/ });
  t.match(convert({ model: irrational, to: 'lp' }).model.text, /1\.4142135623730951 x/);
});
