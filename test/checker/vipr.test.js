import { gzipSync } from 'node:zlib';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { Problem } from '#src/base/problem.js';
import { checkProof, checkProofFile, prove } from '#src/index.js';
import { runCheckProof } from '#src/operations/check-proof.js';
import { ViprSource } from '#src/prove/vipr/source.js';
import { TextSource } from '#src/text/text-source.js';
import { refuses } from '../support/assertions.js';
import { mutate } from '../support/fuzz.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';
import { BRANCHING, certificate, CUTOFF, MODEL, ROUNDING } from './certificates.js';

const check = (text, model, limits) =>
  checkProof({ proof: { format: 'vipr', text }, ...(model && { model: { format: 'lp', text: model } }) }, limits);

function isFalse(t, text, message, fault = {}, model = undefined) {
  const reply = check(text, model);
  t.hasStrict(reply, { valid: false, primalFeasible: null, lower: null, upper: null, fault });
  t.match(reply.fault?.message, message);
}

t.test('each rule proves the optimum, alone and against the model', async (t) => {
  for (const steps of [ROUNDING, BRANCHING, CUTOFF, [...ROUNDING, 'idle G 5 1 0 1 { asm } -1']]) {
    for (const model of [undefined, MODEL]) {
      t.hasStrict(check(certificate(steps), model), { valid: true, optimum: '8', dualFeasible: true });
    }
  }
  const bound = check(certificate(ROUNDING, { relation: 'range -inf 17/2', points: [] }));
  t.hasStrict(bound, { valid: true, lower: null, upper: 8.5, primalFeasible: null, dualFeasible: null });
});

t.test('a false step or point is named with its line', async (t) => {
  const changed = (steps, from, to, options) => certificate(steps, options).replace(from, to);
  isFalse(t, changed(ROUNDING, 'sum L 3', 'sum L 2'), /"sum", on line 15, .* stronger/, { line: 15 });
  isFalse(t, changed(ROUNDING, '2 4 2 2 1', '2 4 2 1 1'), /opposite senses/, { line: 16 });
  isFalse(t, changed(ROUNDING, '2 4 2 2 1', '1 4 2'), /a different coefficient, at variable "u"/);
  isFalse(t, changed(ROUNDING, '2 4 2 2 1', '1 5 1'), /does not come before it.*index 5/);
  isFalse(t, certificate(ROUNDING, { integers: '1 0' }), /rounds an expression/);
  isFalse(t, changed(BRANCHING, 'many G 2', 'many G 3'), /branches are not/, { line: 20 });
  isFalse(t, changed(BRANCHING, 'uns 5 4 8 6', 'uns 5 6 8 4'), /RTP, on line 12, does not follow/);
  isFalse(t, changed(BRANCHING, '{ 1 U 1 4 1 }', '{ 0 }'), /needs an upper bound, at variable "v"/);
  isFalse(t, changed(BRANCHING, 'U 0 7 1', 'U 0 2 1'), /stronger/, { line: 19 });
  isFalse(t, certificate(BRANCHING.slice(0, 2)), /does not follow/);
  isFalse(t, certificate(ROUNDING, { points: ['top 2 0 2 1 2'] }), /not feasible, in constraint "cap"/, { line: 13 });
  isFalse(t, certificate(ROUNDING, { points: ['top 2 0 2 1 3/2'] }), /fractional value, at variable "v"/);
  isFalse(t, certificate(ROUNDING, { points: ['top 1 0 2'] }), /no point in SOL/);
});

t.test("the last step may be left out where the variables' bounds give it", async (t) => {
  const relation = 'range -inf 12';
  t.hasStrict(check(certificate(['v3 L 3 1 1 1 { rnd 2 0 1/2 1 -1 } -1'], { relation })), { valid: true, upper: 12 });
  isFalse(t, certificate(['v4 L 4 1 1 1 { rnd 2 0 1/2 1 -1 } -1'], { relation }), /does not follow/);
  isFalse(t, certificate(['v3 L 3 1 1 1 { asm } -1'], { relation }), /does not follow/);
});

t.test("a relation that SCIP has moved by the objective's constant is explained", async (t) => {
  const text = certificate(ROUNDING, { relation: 'range 1 1' }).replace('u v', 't_u t_v');
  isFalse(t, text, /does not follow.*objective's constant/);
});

t.test('a cutoff shows nothing beyond its point', async (t) => {
  isFalse(t, certificate(CUTOFF, { points: [], relation: 'infeas' }), /no feasible point is given/);
  isFalse(t, certificate(CUTOFF, { relation: 'infeas' }), /does not follow/);
  isFalse(t, certificate([...CUTOFF, 'low L 5 OBJ { lin 1 6 1 } -1'], { relation: 'range -inf 5' }), /does not follow/);
  isFalse(t, certificate(CUTOFF, { points: ['poor 1 0 2'], relation: 'range 6 6' }), /cuts off more/);
  isFalse(t, certificate(CUTOFF, { integers: '1 0' }), /cuts off more/, { line: 15 });
});

t.test('a sum with many coprime denominators is decided exactly, on both sides of a tie', async (t) => {
  const primes = [1000003n, 1000033n, 1000037n, 1000039n, 1000081n, 1000099n, 1000117n, 1000121n, 1000133n];
  const product = primes.reduce((a, b) => a * b);
  const sum = primes.reduce((total, prime) => total + product / prime, 0n);
  const terms = `${primes.length} ${primes.map((prime, j) => `${j} 1/${prime}`).join(' ')}`;
  const text = (rhs, reason) =>
    [
      `VER 1.1 VAR ${primes.length} ${primes.map((_, j) => `x${j}`).join(' ')} INT 0 OBJ min ${terms}`,
      `CON ${primes.length} 0 ${primes.map((_, j) => `b${j} G 1 1 ${j} 1`).join('\n')}`,
      `RTP range ${rhs} inf SOL 0 DER 2 a G ${rhs} ${terms} { lin ${reason} } -1`,
      `b G ${rhs} OBJ { lin 1 ${primes.length} 1 } -1`,
    ].join('\n');
  for (const reason of [terms, 'weak { 0 } 0']) {
    t.equal(check(text(`${sum}/${product}`, reason)).valid, true);
    t.equal(check(text(`${(sum << 200n) + 1n}/${product << 200n}`, reason)).valid, false);
  }
});

t.test("the facts are in the model's terms, as SCIP renames, negates and scales it", async (t) => {
  const text = [
    'VER 1.0 VAR 2 t_v t_u INT 2 0 1 OBJ min 2 1 -30/10 0 -2',
    'CON 5 3 C0 L 7 2 0 2 1 2 B1 G 0 1 1 1 B2 L 2 1 1 1 B3 G 0 1 0 1',
    'RTP range -8 -8 SOL 1 best 2 0 1 1 2 DER 2',
    'R4 L 3 2 0 1 1 1 { rnd 1 0 1/2 } -1 D5 G -8 OBJ { lin 2 4 -2 2 -1 } -1',
  ].join('\n');
  const model = MODEL.replace('3 u + 2 v', '0.3 u + 0.2 v + 5').replace('u <= 2', '-0.5 <= u <= 2.5');
  const reply = check(text, model);
  t.hasStrict(reply, { valid: true, optimum: '29/5', sense: 'max' });
  t.match(reply.warnings, [{ code: 'constraints_miscounted', line: 3 }]);
});

t.test('a certificate of another model is not valid', async (t) => {
  for (const [from, to, message] of [
    ['<= 7', '<= 8', /"cap", on line 8, is not in the model.*presolving\/maxrounds = 0/],
    ['<= 7', '<= 7.00000000000000000001', /is a rounding of one in the model/],
    ['Bounds', ' more: u + v >= 1\nBounds', /lacks a side of a row, in constraint "more"/],
    ['u <= 2', 'u <= 3', /upper bounds of the variable "u"/],
    ['u <= 2', 'u <= 2\n w <= 1', /lacks the variable "w"/],
    [' u v\n', ' u\n', /"v" is an integer only in the certificate/],
    ['3 u', '4 u', /its objective/],
    ['Maximize', 'Minimize', /its objective/],
    ['2 v <= 7', '2 v + [ u ^ 2 ] <= 7', /quadratic/],
  ]) {
    isFalse(t, certificate(ROUNDING), message, {}, MODEL.replace(from, to));
  }
  isFalse(t, certificate(ROUNDING).replace('VAR 2\nu v', 'VAR 3\nu v w'), /has the variable "w"/, {}, MODEL);
});

t.test('our own certificates of trees check against their models', async (t) => {
  for (const [model, optimum] of [
    [MODEL.replace('2 v\n', '2 v + 0.5\n'), '17/2'],
    ['Minimize\n z: 5 a + 7 b + c\nSubject To\n r: 3 a + 5 b + 0.1 c >= 7.1\nGenerals\n a b\nEnd\n', '12'],
    ['Minimize\n z: a\nSubject To\n r: 2 a + 4 b = 7\nGenerals\n a b\nEnd\n', undefined],
  ]) {
    const { proof } = await prove({ model: { format: 'lp', text: model }, options: { proof: 'vipr' } });
    t.notMatch(proof.text, /weak|incomplete/);
    const reply = check(proof.text, model);
    t.same([reply.valid, reply.primalFeasible, reply.optimum], [true, optimum !== undefined, optimum]);
  }
});

t.test('what cannot be read is refused with its cause and its line', async (t) => {
  for (const [from, to, detail, line, code = 'invalid_request'] of [
    ['VER 1.1', 'VER 2.0', /only 1.0 and 1.1/, 1, 'unsupported'],
    ['0 1/2', '0 half', /expected a number, but found "half"/, 15],
    ['0 1/2', '0 1/0', /denominator/, 15],
    ['DER 2', 'DER 3', /the file ends/, 17],
    ['DER 2', 'DER 1', /the end of the file/, 16],
    ['3 2 0 1 1 1', '3 2 0 1 2 1', /below 2/, 15],
    ['3 2 0 1 1 1', '3 2 0 1 0 1', /listed twice/, 15],
    ['lin 2 4 2 2 1', 'lin incomplete 4', /viprcomp/, 16, 'unsupported'],
    ['range 8 8', 'range -inf -infinity', /unbounded/, 12],
    ['0 1/2', '0 1e-100001', /PROOF_EXPONENT/, 15, 'too_large'],
    ['0 1/2', `0 ${'1'.repeat(1_000_001)}`, /PROOF_DIGITS/, 15, 'too_large'],
  ]) {
    refuses(t, () => check(certificate(ROUNDING).replace(from, to)), code, detail, { line });
  }
});

t.test('a file may come in any pieces, gzipped, with comments and any line ends', async (t) => {
  const bytes = Buffer.from(`% A comment.\r\n${certificate(BRANCHING).replaceAll('\n', '\r\n')}% Another.`);
  const text = TextSource.decode([bytes], new Context(), {});
  const pieces = [...bytes].map((byte) => Uint8Array.of(byte));
  Object.assign(text, { next: () => pieces.shift() });
  t.equal(runCheckProof({ proof: new ViprSource(text) }, new Context()).optimum, '8');
  t.equal((await checkProofFile({ proof: gzipSync(bytes), model: Buffer.from(MODEL) })).optimum, '8');
});

t.test('a long certificate is checked in little memory', slow(), async (t) => {
  const chain = (mark) => {
    const copies = Array.from({ length: 5000 }, (_, k) => `c L 8 OBJ { lin 1 ${5 + k} 1 } ${mark(7 + k)}`);
    return certificate([...ROUNDING, ...copies, 'again L 8 OBJ { lin 1 5 1 } -1']);
  };
  const limits = { proofBytes: 100_000 };
  const once = (text) =>
    runCheckProof({ proof: new ViprSource(TextSource.of(text)) }, new Context({ ...new Context().limits, ...limits }));
  t.equal(
    check(
      chain(() => -1),
      MODEL,
      limits,
    ).optimum,
    '8',
    'by reading it twice',
  );
  t.equal(once(chain((line) => line)).optimum, '8', 'by its own marks');
  refuses(t, () => once(chain(() => -1)), 'too_large', /PROOF_BYTES/);
});

t.test('no mutant crashes the reader, or shows what is false of the model', async (t) => {
  const random = seeded(17);
  const NUMBERS = ['0', '1', '-1', '2', '-2', '3', '4', '5', '6', '7', '8', '9', '1/2', '-1/2', '17/2'];
  const WORDS = [NUMBERS, ['G', 'L', 'E'], ['lin', 'rnd', 'lin weak { 0 }'], ['asm', 'sol']];
  const swap = (word) =>
    random.uniform() < 0.04 ? random.pick(WORDS.find((kind) => kind.includes(word)) ?? [word]) : word;
  const [seen, wrong] = [new Set(), []];
  for (let round = 0; round < rounds(100_000, 200); round++) {
    const relation = random.pick(['range 8 8', 'range -inf 7', 'range 6 6', 'range 9 inf', 'infeas']);
    const points = random.pick([['top 2 0 2 1 1'], ['poor 1 0 2']]);
    const whole = certificate(random.pick([ROUNDING, BRANCHING, CUTOFF]), { relation, points });
    const [problem, rest] = whole.split('SOL');
    const text = round % 2 === 0 ? mutate(whole, random) : `${problem}SOL${rest.replace(/\S+/g, swap)}`;
    try {
      const { valid, primalFeasible, lower, upper } = check(String(text), round % 2 === 0 ? MODEL : undefined);
      seen.add(valid);
      if (primalFeasible === false || (lower ?? 8) > 8 || (upper ?? 8) < 8) wrong.push(text);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      seen.add(error.code);
    }
  }
  t.same(wrong, []);
  for (const outcome of [true, false, 'invalid_request']) t.ok(seen.has(outcome), String(outcome));
});
