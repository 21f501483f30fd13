import t from 'tap';
import { checkProof } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { affine, atLeast, between, mof, quadratic, stack, variable, variables } from '../support/models.js';
import { checked } from '../support/proofs.js';
import { slow } from '../support/rounds.js';
import { bound, point, proofOf, replyTo } from './files.js';

const free = (count) =>
  mof(
    Array.from({ length: count }, (_, j) => `x${j}`),
    'min',
    variable('x0'),
  );
const withRow = (f, set) => mof(['x', 'y'], 'min', variable('x'), [['row', f, set]]);
const checking = (proof, limits) => () => checkProof({ proof }, limits);

t.test('every spelling of a number has its exact value', async (t) => {
  for (const text of ['0.5', '.5', '+5.E-1', '50e-0002', '1/2', '+007/14']) {
    t.equal(replyTo(proofOf(free(1), point(text))).upper, 0.5, text);
  }
  for (const text of ['', '.', '-', 'e5', '1e', ' 1', '1\n', '0x10', '1_0', 'NaN', '1/0', '1/-2', '1.5/2', '٣', null]) {
    refuses(t, checking(proofOf(free(1), point(text))), 'invalid_request', /must be/, {
      pointer: '/proof/witnesses/0/x/0',
    });
  }
});

t.test('a file that is not in the format is refused at its place', async (t) => {
  const good = proofOf(free(1), point(1));
  const bowl = mof(['x'], 'min', quadratic([['x', 'x', 1]]));
  for (const [proof, pointer, detail] of [
    [[], '', /must be an object/],
    [{ format: 'vipr', text: 'VER 1.1' }, '', /certificate: expected VAR/],
    [{ ...good, proof: 3 }, '/proof', /must be 1 or 2/],
    [{ ...good, lower: '1' }, '/lower', /not a known field/],
    [{ ...good, witnesses: [{ claim: 'primal_feasible', x: [1] }] }, '/witnesses/0/x/0', /in a string/],
    [proofOf(free(1), { ...point(1), y: [] }), '/witnesses/0/y', /not a known field/],
    [proofOf(free(1), { ...point(1), claim: 'optimal' }), '/witnesses/0/claim', /primal_feasible/],
    [proofOf(free(1), { ...point(1), denominator: -1 }), '/witnesses/0/denominator', /positive/],
    [proofOf(free(2), point(1)), '/witnesses/0/x', /2 entries/],
    [proofOf(bowl, bound([])), '/witnesses/0/x', /missing/],
  ]) {
    refuses(t, checking(proof), 'invalid_request', detail, { pointer: `/proof${pointer}` });
  }
});

t.test('nothing in the model is trusted', async (t) => {
  const pair = variables('x', 'y');
  const stray = { ...stack(affine({ x: 1 })), constants: [] };
  for (const [model, detail, code = 'invalid_model'] of [
    [mof(['x', 'x'], 'min', variable('x')), /repeats/],
    [mof(['x', 'y'], 'least', variable('x')), /sense/],
    [withRow(variable('z'), atLeast(0)), /not a variable/],
    [withRow(variable('x'), between(1, '0.99999999999999999999')), /above its upper/],
    [withRow(variable('x'), atLeast(1e20)), /\+∞/],
    [withRow(pair, atLeast(0)), /scalar function/],
    [withRow(pair, { type: 'SecondOrderCone', dimension: 3 }), /dimension 3/],
    [withRow(variables('x'), { type: 'RotatedSecondOrderCone', dimension: 1 }), /2 entries/],
    [withRow(stray, { type: 'Zeros', dimension: 0 }), /output_index/],
    [withRow(variables('x', 'y', 'x'), { type: 'PowerCone', exponent: 1 }), /between 0 and 1/],
    [withRow(pair, { type: 'GeometricMeanCone', dimension: 2 }), /GeometricMeanCone/, 'unsupported'],
    [withRow(pair, { type: 'constructor' }), /constructor/, 'unsupported'],
    [withRow({ type: 'ScalarNonlinearFunction' }, atLeast(0)), /neither affine/, 'unsupported'],
  ]) {
    refuses(t, checking(proofOf(model, point(1, 1))), code, detail);
  }
});

t.test('the limits that format 1 promises are met', slow(), async (t) => {
  const long = `0.${'3'.repeat(999_999)}`;
  t.equal(checkProof({ proof: proofOf(free(3), point(long, '1e100000', '-1e-100000')) }).upper, 0.33333333333333337);
  t.hasStrict(replyTo(proofOf(free(1), point('1e400'))), { primalFeasible: true, upper: null });
});

t.test('a short file cannot ask for long work', slow(), async (t) => {
  const tooLarge = (proof, setting, limits) => refuses(t, checking(proof, limits), 'too_large', new RegExp(setting));
  const many = (count, entry) => proofOf(free(count), point(...Array.from({ length: count }, (_, k) => entry(k))));
  tooLarge(proofOf(free(1), point('1e-100001')), 'PROOF_EXPONENT');
  tooLarge(proofOf(free(1), point(`1e${'9'.repeat(400)}`)), 'PROOF_EXPONENT');
  tooLarge(proofOf(free(1), point(`1/${'7'.repeat(1_000_001)}`)), 'PROOF_DIGITS');
  tooLarge(proofOf(withRow(variables('x'), { type: 'Zeros', dimension: 1e15 })), 'MAX_ROWS');
  tooLarge(
    proofOf(withRow(variables('x'), { type: 'PositiveSemidefiniteConeSquare', side_dimension: 1e6 })),
    'DENSE_SIDE',
  );
  tooLarge(
    many(2000, (k) => `1e${100_000 - k}`),
    'PROOF_WORK',
  );
  tooLarge(
    many(50_000, (k) => `1/${10 ** 12 + k}`),
    'PROOF_BYTES',
  );

  const rows = Array.from({ length: 3000 }, (_, k) => [`r${k}`, affine({ x: 1 }), atLeast(0)]);
  const witnesses = Array.from({ length: 50_000 }, () => point(1));
  tooLarge(proofOf(mof(['x'], 'min', variable('x'), rows), ...witnesses), 'PROOF_WORK');
});

t.test('with a model, the proof must be about that one', async (t) => {
  const lp = (text) => ({ format: 'lp', text: `min\n obj: x\nst\n c: ${text}\nbounds\n x free\n y free\nend` });
  const model = withRow(affine({ x: 0.1, y: 3 }), atLeast(1));
  const proof = proofOf(model, point(10, 0));
  t.match(checked(proof, { model: lp('0.3 x + 3 y - 0.2 x >= 1') }).summary, /the model that was given/);
  for (const [about, reason] of [
    [{ model, options: { numbers: 'binary' } }, /functions differ, in constraint "row"/],
    [{ model: lp('0.1 x + 3 y >= 0.9') }, /bounds differ/],
    [{ model: lp('0.1 x + 3 y = 1') }, /bounds differ/],
    [{ model: { ...lp('0.1 x + 3 y >= 1'), sense: 'max' } }, /sense is min/],
    [{ model: withRow(affine({ x: 0.1, y: 3 }), { type: 'Integer' }) }, /sets differ/],
    [{ model: withRow(quadratic([['y', 'y', 3]], { x: 0.1 }), atLeast(1)) }, /functions differ/],
    [{ model: { ...model, objective: { sense: 'min', function: affine({ x: 1 }, 1) } } }, /objectives differ/],
    [{ model: { ...model, variables: model.variables.toReversed() } }, /names differ/],
    [{ model: { ...model, constraints: [] } }, /constraints is 1, not 0/],
  ]) {
    t.match(checkProof({ proof, ...about }), { valid: false, upper: null, fault: { message: reason } });
  }

  const relaxed = proofOf(withRow(variable('x'), between(0, 1)), point(0.5, 0));
  const binary = withRow(variable('x'), { type: 'ZeroOne' });
  t.equal(checkProof({ proof: relaxed, model: binary }).valid, false);
  t.match(checked(relaxed, { model: binary, options: { integers: 'relax' } }).summary, /about the relaxation/);
});
