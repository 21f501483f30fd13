// Our own rounding, cancellation and underflow must not decide a verdict on a model with expressions.
import t from 'tap';
import { verify } from '#src/index.js';
import { nonlinear } from '../support/expressions.js';
import { affine, atLeast, atMost, equalTo, mof } from '../support/models.js';

const power = (u, exponent) => ['^', u, exponent];
const minimize = (objective, a, claim) =>
  verify({ model: mof(['a'], 'min', nonlinear(objective)), x: [a], y: [], claim });
const checkRow = (row, set, a) =>
  verify({ model: mof(['a'], 'feasibility', undefined, [['row', nonlinear(row), set]]), x: [a] });
const LIMITED = { verdict: 'inconclusive', warnings: [{ code: 'precision_limited' }] };

t.test('an inflection point is no minimum where the gradient rounds to 0', async (t) => {
  // Each function is monotonic, and has positive curvature at the point.
  for (const [objective, a] of [
    [['-', 'a', ['sin', 'a']], 1e-8],
    [['-', ['sin', 'a'], 'a'], -1e-9],
    [['-', ['sin', 'a'], 'a'], 2 * Math.PI],
    [['-', ['+', 'a', ['sin', 'a']]], Math.PI],
  ])
    t.match(minimize(objective, a), { verdict: 'inconclusive', summary: /inflection/ }, `${objective} at ${a}`);
  t.equal(minimize(['-', ['cos', 'a']], 2 * Math.PI).optimality, 'local');
});

t.test('a constant function has no saddle point where its second derivative rounds below 0', async (t) => {
  const besideSquare = (identity) => mof(['a', 'b'], 'min', nonlinear(['+', ['-', identity, 'a'], power('b', 2)]));
  const points = Array.from({ length: 12 }, (_, k) => 1 + k / 7);
  for (const identity of [
    ['sqrt', power('a', 2)],
    ['log', ['exp', 'a']],
    ['acos', ['cos', 'a']],
  ])
    t.same(
      points.filter((a) => verify({ model: besideSquare(identity), x: [a, 0], y: [] }).verdict === 'rejected'),
      [],
      String(identity),
    );
});

t.test('large terms that cancel hide no slope and no curvature', async (t) => {
  const square = power('a', 2);
  const between = (large, small) => ['+', ['*', 1e20, large], small, ['*', -1e20, large]];
  const copiesAround = (small) => ['+', ['*', 1e20, power('a', 2)], small, ['*', -1e20, power('a', 2)]];
  t.match(minimize(between('a', 'a'), 0, 'optimal'), {
    verdict: 'rejected',
    checks: { stationarity: { absolute: 1 } },
  });
  for (const objective of [between(square, ['-', square]), copiesAround(['-', square])]) {
    for (const claim of ['optimal', 'locally_optimal']) t.not(minimize(objective, 0, claim).verdict, 'accepted');
  }
  t.equal(minimize(copiesAround(square), 0, 'optimal').verdict, 'accepted');
});

t.test('a function is not constant because its derivatives underflow', async (t) => {
  const decay = ['exp', ['-', 'a']];
  const tinySlope = ['*', 1e-200, ['*', 1e-200, 'a']];
  t.equal(checkRow(decay, atMost(0), 40).verdict, 'rejected');
  t.match(checkRow(decay, atMost(0), 800), LIMITED);
  t.match(checkRow(['tanh', 'a'], atLeast(1), 800), LIMITED);
  t.match(checkRow(power('a', -200), atMost(0), 800), LIMITED);
  t.match(checkRow(tinySlope, atMost(0), 5), LIMITED);
  t.equal(checkRow(decay, atMost(1e-9), 800).verdict, 'accepted');
  t.equal(checkRow(power('a', 4), atMost(0), 0).verdict, 'accepted');
  for (const objective of [decay, tinySlope])
    t.match(minimize(objective, 800, 'optimal'), { ...LIMITED, summary: /too small for a double/ });
  t.equal(minimize(decay, 800, 'primal_feasible').verdict, 'accepted');
  t.match(checkRow(['log', decay], atMost(0), 800), LIMITED);
});

t.test('a value that is exact leaves nothing to rounding', async (t) => {
  for (const [row, a] of [
    [['/', 1, ['-', ['exp', 'a'], 1]], 0],
    [['log', ['-', power('a', 3), 8]], 2],
    [['inv', ['-', ['sqrt', 'a'], 1.5]], 2.25],
    [power('a', ['/', 1, 3]), -8],
    [['/', ['-', ['sin', 1], ['sin', 1]], 'a'], 0],
  ])
    t.match(checkRow(row, atMost(0), a), { verdict: 'rejected', summary: /has no finite value\.$/ }, String(row));
  t.equal(checkRow(['floor', ['sqrt', 'a']], equalTo(2), 4).verdict, 'accepted');
  t.equal(checkRow(['>=', power('a', 3), 8], equalTo(1), 2).verdict, 'accepted');
  t.match(checkRow(['floor', ['sqrt', 'a']], equalTo(2), 4 + 2 ** -50), LIMITED);
});

t.test('an exact bound is not rounded across a pole or an inflection point', async (t) => {
  const verdictOf = (objective, row, set, a) =>
    verify({ model: mof(['a'], 'min', nonlinear(objective), [['row', row, set]]), x: [a], y: [0], claim: 'optimal' })
      .verdict;
  const pole = ['+', ['inv', ['-', 'a', 1]], 'a'];
  t.equal(verdictOf(pole, affine({ a: 1 }, -1), atLeast(0), 2), 'accepted');
  t.equal(verdictOf(pole, affine({ a: -3 }), atMost(-3), 2), 'accepted');
  t.equal(verdictOf(pole, affine({ a: 1 }, 1e-17), atLeast(1), 2), 'inconclusive', 'a may be just below 1');
  t.equal(verdictOf(power(['-', power('a', 2), 4], 2), affine({ a: 1 }), atLeast(2), 2), 'accepted');
});

t.test('an overflow on the way is rejected, and named as one', async (t) => {
  t.match(checkRow(['inv', ['exp', 'a']], atMost(1), 800), { verdict: 'rejected', summary: /"exp" of 800 overflows/ });
  t.match(checkRow(['log', 'a'], atMost(1), 0), { verdict: 'rejected', summary: /"log" of 0 has no finite value/ });
});
