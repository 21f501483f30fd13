import { execFileSync } from 'node:child_process';
import { createReadStream, createWriteStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { checkProofFile, convertFile, dualizeFile, Problem, proveFile, verify, verifyFile } from '#src/index.js';
import { writeLpFiles } from '../../bench/inputs/files.js';
import { workshop, WORKSHOP_LP } from '../support/problems.js';
import { slow } from '../support/rounds.js';

const folder = t.testdir({
  'workshop.lp': WORKSHOP_LP,
  'cut.lp.gz': gzipSync(WORKSHOP_LP).subarray(0, -12),
  'right.json': JSON.stringify({ x: workshop.x, y: [0, -1.5, -1] }),
  out: { 'kept.mps': 'earlier' },
});
const at = (name) => join(folder, name);
const [model, solution] = [at('workshop.lp'), at('right.json')];
const OPTIMAL = { verdict: 'accepted', claim: 'optimal', objective: { primal: 36 } };
const large = writeLpFiles(at('large'), 'mps', 20_000);

t.test('a file is a path, bytes, or a stream of any kind', async (t) => {
  const inputs = {
    path: model,
    url: pathToFileURL(model),
    bytes: new TextEncoder().encode(WORKSHOP_LP),
    node: createReadStream(model, { highWaterMark: 7 }),
    web: new Blob([gzipSync(WORKSHOP_LP)]).stream(),
    characters: Readable.from([...WORKSHOP_LP]),
  };
  for (const [kind, input] of Object.entries(inputs))
    t.has(await verifyFile({ model: input, solution }), OPTIMAL, kind);
  t.has(await verifyFile({ model, x: Float64Array.from(workshop.x), y: [0, 1.5, 1], convention: 'highs' }), OPTIMAL);
  t.has(await verifyFile({ model, solution, sense: 'min' }), { verdict: 'rejected' });
});

t.test('the limits on the model apply, and that on a body does not', slow(), async (t) => {
  for (const format of ['mps', 'lp', 'cbf', 'sdpa', 'mof']) {
    const { model, solution, optimum } = writeLpFiles(at('each'), format, 5000);
    const report = await verifyFile({ model, solution: createReadStream(solution) }, { bodyBytes: 10 });
    t.equal(report.verdict, 'accepted', format);
    t.ok(Math.abs(report.objective.dual - optimum) < 1e-9);
  }
  await t.rejects(verifyFile({ model, solution }, { variables: 1 }), { code: 'too_large' });
});

t.test('an endless stream is refused at a limit, and closed', async (t) => {
  const endless = Readable.from(
    (function* () {
      yield 'NAME\nROWS\n N cost\n';
      for (let k = 0; ; k++) yield Array.from({ length: 1000 }, (_, row) => ` L r${k}_${row}\n`).join('');
    })(),
  );
  await t.rejects(verifyFile({ model: endless, x: [] }, { constraints: 5000 }), { code: 'too_large' });
  t.ok(endless.destroyed);
});

t.test('each failure has its own error', async (t) => {
  await t.rejects(verifyFile({ model: at('cut.lp.gz'), solution }), { code: 'invalid_model', message: /cut short/ });
  await t.rejects(verifyFile({ model, solution: at('absent') }), Problem);
  await t.rejects(verifyFile({ model: createReadStream(at('absent')), solution }), { code: 'ENOENT' });
  await t.rejects(verifyFile({ model: workshop.model }), { code: 'invalid_request', message: /path or a stream/ });
  await t.rejects(convertFile({ model, to: 'mps' }), { code: 'invalid_request', pointer: '/output' });
  await t.rejects(verifyFile({ model: new PassThrough(), solution }, { signal: AbortSignal.timeout(500) }), {
    name: 'TimeoutError',
  });
  const full = new Writable({ write: (_chunk, _encoding, done) => done(new Error('The disk is full.')) });
  await t.rejects(convertFile({ model: large.model, to: 'lp', output: full }), { message: 'The disk is full.' });
});

t.test('a model is written to a path or a stream', slow(), async (t) => {
  const [output, map] = [at('new/dual.mps'), createWriteStream(at('map.json'))];
  t.same(await dualizeFile({ model, output, map, options: { form: 'compact', format: 'mps' } }), { warnings: [] });
  t.has(verify({ model: { text: readFileSync(output, 'utf8') }, x: [0, -1.5, -1] }), { objective: { primal: 36 } });
  t.equal(JSON.parse(readFileSync(at('map.json'))).variables.length, 3);

  for (const to of ['mof', 'lp']) {
    const { readable, writable } = new TransformStream();
    const [report] = await Promise.all([
      verifyFile({ model: readable, solution: large.solution }),
      convertFile({ model: large.model, to, output: writable }),
    ]);
    t.has(report, { verdict: 'accepted', claim: 'optimal' }, `one job reads ${to} as another writes it`);
  }
});

t.test('an error leaves the earlier file, and no other', async (t) => {
  const cone = { format: 'matrix', c: [1], A: [[1], [0], [0]], b: [0, 1, 1], cones: [{ type: 'ExponentialCone' }] };
  const request = { model: Buffer.from(JSON.stringify(cone)), to: 'mps' };
  for (const name of ['kept.mps', 'new.mps']) {
    await t.rejects(convertFile({ ...request, output: at(`out/${name}`) }), { code: 'unsupported' });
  }
  t.same(readdirSync(at('out')), ['kept.mps']);
  t.equal(statSync(at('out/kept.mps')).size, 'earlier'.length);
  const output = new PassThrough().on('error', () => {});
  await t.rejects(convertFile({ ...request, output }), { code: 'unsupported' });
  await new Promise((resolve) => (output.closed ? resolve() : output.on('close', resolve)));
  t.notOk(output.writableFinished, 'a stream does not end as if it were whole');
});

t.test('a proof is found and checked', async (t) => {
  const { proof, optimum } = await proveFile({ model, options: { proof: 'json' } });
  t.equal(optimum, '36');
  t.has(await checkProofFile({ proof: Buffer.from(JSON.stringify(proof)), model }), { valid: true, optimum: '36' });
});

t.test('a script ends by itself, and not before its result', slow(), async (t) => {
  const script = `import { verifyFile } from 'dualcert';
    const request = ${JSON.stringify({ model, solution })};
    verifyFile(request).then(() => verifyFile(request)).then(({ verdict }) => console.log(verdict));`;
  t.equal(execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }), 'accepted\n');
});
