// How a model is read for a proof: every digit, crossed bounds, and bounds that stand for none.
import t from 'tap';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { runJob } from '#src/operations/run.js';
import { checkProof, prove } from '#src/index.js';

const lp = (text) => ({ format: 'lp', text });
const written = { numbers: 'written', proof: 'json' };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

// max a subject to A a ≤ B, where A and B both round to 0.1.
const [A, B] = ['0.100000000000000000003', '0.100000000000000000001'];
const RATIO = '100000000000000000001/100000000000000000003';
const MOF = `{"version":{"major":1,"minor":7},"variables":[{"name":"a"}],
  "objective":{"sense":"max","function":{"type":"Variable","name":"a"}},
  "constraints":[{"function":{"type":"ScalarAffineFunction","terms":[{"coefficient":${A},"variable":"a"}],"constant":0},
  "set":{"type":"LessThan","upper":${B}}}]}`;
const MATRIX = `{"format":"matrix","sense":"max","c":[1],"A":[[${A}]],"rowUpper":[${B}]}`;
const FILES = {
  lp: `Maximize\n a\nSubject To\n ${A} a <= ${B}\nEnd\n`,
  mps: `NAME\nOBJSENSE\n MAX\nROWS\n N obj\n L cap\nCOLUMNS\n a obj 1 cap ${A}\nRHS\n rhs cap ${B}\nENDATA\n`,
  cbf: `VER\n3\nOBJSENSE\nMAX\nVAR\n1 1\nF 1\nCON\n1 1\nL- 1\nOBJACOORD\n1\n0 1\nACOORD\n1\n0 0 ${A}\nBCOORD\n1\n0 -${B}\n`,
  mof: MOF,
};

t.test('every format keeps every digit', async (t) => {
  for (const [format, text] of Object.entries(FILES)) {
    const model = { format, text };
    const { optimum, proof, warnings } = await prove({ model, options: written });
    t.same([optimum, warnings], [RATIO, []], format);
    t.ok(checkProof({ proof, model, options: { numbers: 'written' } }).valid);
    t.notOk(checkProof({ proof, model }).valid);
    t.match(await prove({ model }), { optimum: '1', summary: /were rounded.*"written"/ });
  }
  const sdpa = { format: 'sdpa', text: `1\n1\n-1\n-1\n0 1 1 1 -${B}\n1 1 1 1 -${A}\n` };
  t.equal((await prove({ model: sdpa, options: written })).optimum, `-${RATIO}`);
});

t.test('JSON keeps its digits though the options follow it', async (t) => {
  const optimumOf = async (payload) =>
    JSON.parse((await runJob({ operation: 'prove', payload, representation: 'json' }, DEFAULT_LIMITS)).body).optimum;
  for (const model of [MOF, MATRIX]) {
    const request = `{"model":${model},"options":{"numbers":"written"}}`;
    t.equal(await optimumOf({ body: Buffer.from(request) }), RATIO);
    t.equal(await optimumOf({ parts: [{ name: 'model', bytes: Buffer.from(request) }] }), RATIO);
    const parts = [{ name: 'model', bytes: Buffer.from(model.replace('"max"', '"min"')) }];
    t.equal(await optimumOf({ parts, fields: { sense: 'max', options: { numbers: 'written' } } }), RATIO);
  }
});

t.test('numbers that share a double stay apart', async (t) => {
  const apart = lp('Minimize\n a\nSubject To\n a >= 9007199254740993\n a <= 9007199254740992\nEnd\n');
  t.match(await prove({ model: apart, options: written }), { primalFeasible: false });
  t.match(await prove({ model: apart }), { optimum: '9007199254740992', summary: /rounded/ });

  // Σ (1 + k·1e-30) over k = −40…40 but 0, in one row and as 80 bounds, and then a plain 1.
  const steps = Array.from({ length: 81 }, (_, k) => k - 40).filter(Boolean);
  const near = steps.map((k) => `${10n ** 30n + BigInt(k)}e-30`);
  const sum = lp(`Minimize\n a\nSubject To\n ${near.map((c) => `+ ${c} a`).join(' ')} >= 1\nEnd\n`);
  t.equal((await prove({ model: sum, options: written })).optimum, '1/80');
  const bounds = near.map((c, j) => ` x${j} >= ${c}`).join('\n');
  const many = lp(`Minimize\n ${near.map((_, j) => `+ x${j}`).join(' ')}\nSubject To\nBounds\n${bounds}\nEnd\n`);
  t.equal((await prove({ model: many, options: written })).optimum, '80');
});

t.test('the ends of the range are exact too', async (t) => {
  const optimum = async (rows) =>
    (await prove({ model: lp(`Maximize\n a\nSubject To\n ${rows}\nEnd\n`), options: written })).optimum;
  t.equal(await optimum('1e-400 a <= 3e-400'), '3');
  t.equal(await optimum('a <= 99999999999999999999\n a <= 99999999999999999998'), '99999999999999999998');
  t.equal(await optimum('a <= 100000000000000000001'), undefined);
  t.equal(await optimum('a - 1.00000000000000000001 <= 1 - 2'), `1/${10n ** 20n}`);
  await t.rejects(optimum('a <= 1e-100001'), { code: 'too_large' });
  const text = FILES.mps.replace('ENDATA', 'RANGES\n r cap 0.1\nENDATA').replace('MAX', 'MIN');
  t.equal((await prove({ model: { text }, options: written })).optimum, '1/100000000000000000003');
});

t.test('crossed bounds are two constraints that conflict', async (t) => {
  for (const model of [
    lp('Minimize\n a\nSubject To\nBounds\n 4 <= a <= 1\nEnd\n'),
    lp('Minimize\n a\nSubject To\n 4 <= 0.1 a + 0.2 a + b <= 1\nEnd\n'),
    lp('Minimize\n a\nSubject To\nBounds\n 1.00000000000000000002 <= a <= 1.00000000000000000001\nEnd\n'),
    { format: 'matrix', c: [1], A: [], lower: [4], upper: [1] },
    { text: MOF.replace('"LessThan"', '"Interval","lower":4') },
  ]) {
    const reply = await prove({ model, claim: 'primal_infeasible', options: written });
    t.equal(reply.verdict, 'proved');
    t.same(reply.conflict.map(({ bound }) => bound).sort(), ['lower', 'upper']);
    t.ok(codes(reply).includes('bounds_crossed'));
    t.ok(checkProof({ proof: reply.proof, model, options: { numbers: 'written' } }).valid);
  }
  const model = lp('Minimize\n a\nSubject To\nBounds\n 4 <= a <= 1\nEnd\n');
  t.match(await prove({ model, x: [2], y: [] }), { verdict: 'refuted', primalFeasible: false });
});

t.test('a dropped bound is named if the model is then unbounded', async (t) => {
  const maximize = (rest) => prove({ model: lp(`Maximize\n a\nSubject To\n${rest}\nEnd\n`) });
  t.match((await maximize(' cap: 1e18 a <= 1e20')).warnings, [{ code: 'bound_dropped', message: /"cap"/ }]);
  t.match((await maximize('Bounds\n -inf <= a <= 1e25')).warnings, [{ code: 'bound_dropped', message: /"a"/ }]);
  t.same(codes(await maximize(' a <= 1e20\n a <= 3')), []);
  t.same(codes(await maximize(' a <= inf')), []);
});

t.test("an exact solver's answer is judged with all its digits", async (t) => {
  const judged = async (rows, a, b) => {
    const model = lp(`Minimize\n a - b\nSubject To\n ${rows}\nEnd\n`);
    const solution = { text: `solution status: optimal solution found\na ${a}\nb ${b}\n` };
    const { verdict, answerValue } = await prove({ model, solution, claim: 'reported', options: written });
    return [verdict, answerValue?.distance];
  };
  // In doubles, a and b are equal.
  const whole = 'a - b >= 1\n b >= 9007199254740992\nGenerals\n a b';
  t.same(await judged(whole, '9007199254740993', '9007199254740992'), ['proved', 0]);
  t.same(await judged(whole, '9007199254740994', '9007199254740992'), ['refuted', 1]);
  t.equal((await judged(whole, '9007199254740993', '9007199254740993'))[0], 'refuted');
  const thirds = '3 a - 7 b = 0\n 3 b >= 100000000000000';
  t.same(await judged(thirds, '700000000000000/9', '100000000000000/3'), ['proved', 0]);
  t.equal((await judged(thirds, '700000000000001/9', '100000000000000/3'))[0], 'refuted');
});
