import t from 'tap';
import { convert, dualize, prove, verify } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, equalTo, mof, variable, variables } from '../support/models.js';

t.test('a variable is written with at most one bound of each kind', async (t) => {
  const written = (...sets) => {
    const model = mof(
      ['a'],
      'min',
      variable('a'),
      sets.map((set) => [undefined, variable('a'), set]),
    );
    const { constraints } = convert({ model, to: 'mof' }).model;
    return constraints.map(({ function: f, set }) => (f.type === 'Variable' ? set.type : `affine ${set.type}`));
  };
  t.same(written(atLeast(0), atMost(1e20)), ['GreaterThan', 'LessThan']);
  t.same(written(atLeast(-1e20), atMost(5)), ['GreaterThan', 'LessThan']);
  t.same(written(atLeast(-1e20), atMost(1e20)), ['LessThan', 'GreaterThan']);
  t.same(written(between(0, 1e20), atMost(3), atLeast(1)), ['GreaterThan', 'LessThan', 'affine GreaterThan']);
  t.same(written(atMost(1e30), equalTo(2)), ['affine Interval', 'EqualTo']);
  t.same(written(atMost(3), { type: 'Semicontinuous', lower: 1, upper: 4 }), ['affine LessThan', 'Semicontinuous']);
});

t.test('complex numbers are unsupported, by name', async (t) => {
  const complex = { re: 1, im: 2 };
  for (const [f, set] of [
    [affine({ a: complex }), equalTo(0)],
    [affine({ a: 1 }, complex), equalTo(0)],
    [affine({ a: 1 }), equalTo(complex)],
  ]) {
    const model = mof(['a'], 'feasibility', undefined, [['wave', f, set]]);
    for (const given of [model, { text: JSON.stringify(model) }])
      refuses(t, () => verify({ model: given, x: [0] }), 'unsupported', /"wave" has a complex number/);
  }
});

t.test('with several objectives, only the feasibility of x is judged', async (t) => {
  const model = mof(['a', 'b'], 'min', variables('a', 'b'), [['need', affine({ a: 1, b: 1 }), atLeast(4)]]);
  t.has(verify({ model, x: [4, 0] }), {
    verdict: 'accepted',
    claim: 'primal_feasible',
    warnings: [{ code: 'objective_ignored' }],
  });
  t.equal(verify({ model, x: [3, 0] }).verdict, 'rejected');
  for (const more of [{ y: [0] }, { claim: 'stationary' }, { objective: 0 }])
    refuses(t, () => verify({ model, x: [4, 0], ...more }), 'unsupported', /several objectives/);
  refuses(t, () => dualize({ model }), 'unsupported', /several objectives/);
  await t.rejects(prove({ model }), { code: 'unsupported' });
});
