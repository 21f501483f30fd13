import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { verify } from '#src/index.js';
import { dualcert } from '../support/cli.js';
import { affine, atLeast, mof, quadratic } from '../support/models.js';
import { workshop, WORKSHOP_LP } from '../support/problems.js';
import { slow } from '../support/rounds.js';

const HOSTILE = '\u001b[2J\u009b\u202e';
const cwd = t.testdir({
  'workshop.lp.gz': gzipSync(WORKSHOP_LP),
  'right.json': JSON.stringify({ x: workshop.x, y: [0, -1.5, -1] }),
  'prices.json': JSON.stringify({ x: workshop.x, y: [0, 1.5, 1] }),
  'rough.json': JSON.stringify({ x: [2.0001, 6], y: [0, -1.5, -1] }),
  'saddle.json': JSON.stringify({ model: mof(['x'], 'min', quadratic([['x', 'x', -1]])), x: [0], y: [] }),
  'hostile.json': JSON.stringify({
    model: mof(['x'], 'min', affine({}), [[HOSTILE, affine({ x: 1 }), atLeast(1)]]),
    x: [0],
  }),
  'cut.lp': WORKSHOP_LP.replace('End\n', ''),
});
const run = (line, more) => dualcert(line.split(' '), { cwd, ...more });
const read = (name) => readFileSync(join(cwd, name), 'utf8');

t.test('the exit code is the verdict', async (t) => {
  t.match(await run('verify workshop.lp.gz right.json'), {
    code: 0,
    stdout: /^Accepted[^]*\ngap +pass[^]*Primal objective: 36/,
  });
  t.match(await run('verify workshop.lp.gz prices.json'), {
    code: 1,
    stdout: /Diagnosis \(dual_sign\)[^]*dualCone +FAIL.*press/,
  });
  t.match(await run('verify saddle.json'), { code: 2, stdout: /^Inconclusive/ });
});

t.test('bad input and bad usage exit 3 and say why', slow(), async (t) => {
  t.match(await run('verify cut.lp right.json'), { code: 3, stderr: /invalid_model.*[Ll]ine \d/ });
  t.match(await run('verify absent.mps'), { code: 3, stderr: /Cannot read absent.mps/ });
  t.match(await run('verify saddle.json --claim best'), { code: 3, stderr: /Allowed choices/ });
  t.match(await run('verify - -'), { code: 3, stderr: /standard input/ });
  t.match(await run('convert workshop.lp.gz'), { code: 3, stderr: /--to/ });
  t.match(await run('serve --port http'), { code: 3, stderr: /PORT/ });
  t.match(await run('verify workshop.lp.gz right.json', { env: { DUALCERT_MAX_VARIABLES: '1' } }), {
    code: 3,
    stderr: /DUALCERT_MAX_VARIABLES/,
  });
});

t.test('two outputs cannot have one destination', async (t) => {
  t.match(await run('verify saddle.json --json --junit -'), { code: 3, stdout: /^$/, stderr: /--json and --junit/ });
  t.match(await run('suite . --junit out --html out'), { code: 3, stderr: /cannot both write to out/ });
  t.match(await run('dualize workshop.lp.gz --map -'), { code: 3, stderr: /--output and --map/ });
  t.match(await run('verify saddle.json --junit -'), { code: 2, stdout: /^<\?xml[^]*<\/testsuites>\n$/ });
});

t.test('a report whose path cannot be written is refused before any work', async (t) => {
  t.match(await run('verify saddle.json --junit cut.lp/out.xml'), {
    code: 3,
    stdout: /^$/,
    stderr: /Cannot write cut.lp/,
  });
});

t.test('the verdict is printed even if the disk is full', { skip: !existsSync('/dev/full') }, async (t) => {
  t.match(await run('verify saddle.json --junit /dev/full'), {
    code: 3,
    stdout: /^Inconclusive/,
    stderr: /Cannot write \/dev\/full: no space/,
  });
});

t.test('--help and --version', async (t) => {
  t.match(await run('--help'), {
    code: 0,
    stdout: /verify[^]*prove[^]*check-proof[^]*suite[^]*dualize[^]*convert[^]*serve/,
  });
  t.notMatch((await run('verify --help')).stdout, /prove|proof/i);
  t.same(await run('--version'), { code: 0, stdout: `${verify(workshop).version}\n`, stderr: '' });
});

t.test('options are flags, and - is standard input', async (t) => {
  const flags =
    '--convention highs --objective 36 --details all --model-format lp --json --junit new/out.xml --html out.html';
  const { code, stdout } = await run(`verify - prices.json ${flags}`, { input: WORKSHOP_LP });
  t.equal(code, 0);
  t.has(JSON.parse(stdout), { checks: { claimedObjective: { passed: true } }, variables: [{ name: 'a', value: 2 }] });
  t.match(read('new/out.xml'), /<testcase/);
  t.match(read('out.html'), /<svg/);
  t.equal((await run('verify workshop.lp.gz rough.json --tolerance 1e-4')).code, 0);
  t.equal((await run('verify workshop.lp.gz rough.json --tolerance 1e-4 --tolerance gap=1e-9')).code, 1);
});

t.test('each field and option of a request has its flag', slow(), async (t) => {
  const json = async (line) => JSON.parse((await run(`${line} --json`)).stdout);
  t.has(await json('verify workshop.lp.gz prices.json --convention Shadow'), { verdict: 'accepted' });
  t.has(await json('verify workshop.lp.gz right.json --sense min'), { verdict: 'rejected', sense: 'min' });
  t.has(await json('verify saddle.json --sense max'), { verdict: 'accepted' });
  t.has(await json('verify workshop.lp.gz right.json --status infeasible'), { claim: 'primal_infeasible' });
  t.has(await json('verify workshop.lp.gz rough.json --digits 5'), { verdict: 'accepted' });
  t.has(await json('verify workshop.lp.gz right.json --dimacs'), { dimacs: [0, 0, 0, 0, 0, 0] });
  const options = '--options {"measure":"absolute","tolerance":0.5} --measure normwise';
  t.has(await json(`verify workshop.lp.gz right.json ${options}`), {
    measure: 'normwise',
    checks: { gap: { tolerance: 0.5 } },
  });
  const { dual } = await json('dualize workshop.lp.gz --form compact --signs shadow');
  t.has(verify({ model: dual, x: [0, 1.5, 1] }), { verdict: 'accepted', objective: { primal: 36 } });
});

t.test('under --json, a refusal is JSON too', async (t) => {
  for (const [line, code] of [
    ['verify cut.lp right.json', 'invalid_model'],
    ['dualize cut.lp', 'invalid_model'],
    ['check-proof absent.json', 'invalid_request'],
    ['prove cut.lp --claim best', 'invalid_request'],
  ]) {
    const refusal = await run(`${line} --json`);
    t.same([refusal.code, JSON.parse(refusal.stdout).error.code], [3, code], line);
  }
});

t.test('files and pipes are not held to the limit on a body', async (t) => {
  const env = { DUALCERT_MAX_BODY_BYTES: '10', DUALCERT_MAX_REPLY_BYTES: '10' };
  t.match(await run('verify - right.json', { env, input: gzipSync(WORKSHOP_LP) }), { code: 0 });
  t.match(await run('convert workshop.lp.gz --to mps', { env }), { code: 0, stdout: /ENDATA\n$/ });
});

t.test('an error leaves no file, and an earlier one as it was', async (t) => {
  t.equal((await run('convert workshop.lp.gz --to mps -o written/model.mps')).code, 0);
  t.equal((await run('dualize cut.lp -o written/model.mps --map written/map.json')).code, 3);
  t.strictSame(readdirSync(join(cwd, 'written')), ['model.mps']);
  t.match(read('written/model.mps'), /ENDATA/);
});

t.test('control characters do not reach the terminal', async (t) => {
  const [table, json] = [await run('verify hostile.json'), await run('verify hostile.json --json')];
  const refusals = [await run(`verify ${HOSTILE}`), await run(`verify hostile.json --${HOSTILE}`)];
  for (const { stdout, stderr } of [table, json, ...refusals]) {
    t.notOk([...HOSTILE.replace('[2J', '')].some((character) => (stdout + stderr).includes(character)));
  }
  t.equal(JSON.parse(json.stdout).checks.primalFeasibility.worst[0].name, HOSTILE);
});

t.test('dualize and convert write a model that reads back', async (t) => {
  t.equal((await run('dualize workshop.lp.gz --form compact -o dual.mps --map map.json')).code, 0);
  t.has(
    JSON.parse(read('map.json')).variables,
    [0, 1, 2].map((constraint) => ({ role: 'multiplier', constraint })),
  );
  t.has(verify({ model: { format: 'mps', text: read('dual.mps') }, x: [0, -1.5, -1] }), {
    verdict: 'accepted',
    objective: { primal: 36 },
  });
  const { stdout } = await run('convert - --to mof', { input: WORKSHOP_LP });
  t.equal(verify({ ...workshop, model: JSON.parse(stdout) }).verdict, 'accepted');
  const reply = JSON.parse((await run('dualize workshop.lp.gz --parameters a --ignore-objective --json')).stdout);
  t.ok(reply.map.variables.some(({ role, variable }) => role === 'parameter' && variable === 'a'));
});
