import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { loadModel } from '#src/formats/registry.js';
import { convert, prove, verify, verifyFile } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { mutate, outcomeOf } from '../support/fuzz.js';
import { binaryNl, binarySol, NL, solText } from '../support/nl-files.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const X = [2, 1, 1];
const VALUE = 2 + Math.log(5);
const example = (name) => fileURLToPath(new URL(`../../examples/nonlinear/${name}`, import.meta.url));
const load = (text, more, context = new Context()) => loadModel({ format: 'nl', text, ...more }, context).model;
const namesOf = (names, length = names.length) => Array.from({ length }, (_, k) => names.at(k));
const withObjective = (expression) => NL.replace(/o54[^d]*/, `${expression.replaceAll(' ', '\n')}\n`);

async function upload(parts) {
  const { runJob } = await import('#src/operations/run.js');
  const payload = { parts: Object.entries(parts).map(([name, bytes]) => ({ name, bytes: Buffer.from(bytes) })) };
  const { body } = await runJob({ operation: 'verify', payload, representation: 'json' }, DEFAULT_LIMITS);
  return JSON.parse(Buffer.from(body).toString());
}

t.test('every segment is read, in text however it is saved, and in binary', async (t) => {
  const files = [
    NL,
    NL.replaceAll('\n', '\r\n'),
    NL.trimEnd(),
    binaryNl(NL),
    gzipSync(binaryNl(NL, { bigEndian: true })),
  ];
  for (const model of files) {
    for (const solution of [solText({ y: [], x: X }), binarySol({ y: [], x: X })]) {
      const report = await upload({ model, solution });
      t.has(report, { verdict: 'accepted', claim: 'primal_feasible' });
      near(t, report.objective.primal, VALUE);
    }
  }
  t.match(verify({ model: { text: NL }, x: [2, 1.5, 1] }), { verdict: 'rejected', summary: /"cap"/ });
  t.same(load(NL).sets, [{ type: 'Integer' }]);
  t.same([...load(NL).expressions.rows], [0, 6], 'rows whose expression is a constant are affine');
});

t.test('names come from the files, or else from the comments, or else from the places', async (t) => {
  t.same(namesOf(load(NL).variables), ['a', 'b', 'n']);
  t.same(namesOf(load(NL).constraints, 4), ['link', 'cap', 'fix', undefined]);
  t.same(namesOf(load(NL.replace('\t#b', '')).variables), ['v0', 'v1', 'v2']);
  const named = load(NL, { rows: 'r[a b]\r\ns\r\nt\r\ngain\r\n', columns: 'p\nq\nr' });
  t.same([...namesOf(named.constraints, 3), ...namesOf(named.variables)], ['r[a b]', 's', 't', 'p', 'q', 'r']);
  t.match(await upload({ model: NL, rows: 'r\nlimit\nt\n', x: '[2, 1.5, 1]' }), { summary: /"limit"/ });
  refuses(t, () => load(NL, { columns: 'p\nq\n' }), 'invalid_model', /\.col file has 2 names/, {
    pointer: '/model/columns',
  });
  refuses(t, () => load(NL, { columns: 'p\nq\np\n' }), 'invalid_model', /repeats the name "p"/, { line: 3 });
});

t.test("Ipopt's answer to the example is a local minimum, at the height's bound", async (t) => {
  const report = await verifyFile({ model: example('tank.nl'), solution: example('tank.sol') });
  t.has(report, { verdict: 'accepted', claim: 'locally_optimal', solverStatus: { asserts: 'locally_optimal' } });
  near(t, report.objective.primal, 100 / 3 + 6 * Math.sqrt((50 * Math.PI) / 3), 1e-7);
  const text = readFileSync(example('tank.sol'), 'utf8').replace(/(ipopt_zU_out\n.*\n1 )-/, '$1');
  t.equal(
    verify({ model: { text: readFileSync(example('tank.nl'), 'utf8') }, solution: { text } }).verdict,
    'rejected',
  );
});

t.test('operators that MathOptFormat lacks have their values', async (t) => {
  const cases = [
    ['o4 n-7 v0', -1],
    ['o55 n-7 v0', -3],
    ['o6 v0 n0.5', 1.5],
    ['o6 v0 n5', 0],
    ['o35 o34 o30 v0 v1 n4 n5', 5],
    ['o70 3 v0 v1 o71 2 n0 v2', 1],
    ['o77 v0', 4],
    ['o76 v0 n3', 8],
    ['o78 n3 v0', 9],
    ['o48 v1 v0', Math.atan2(1, 2)],
    ['o11 3 v0 l7 s-2', -2],
    ['o64 3 n-1 n-1 n2 n1 n5 v0', 7],
  ];
  for (const [expression, value] of cases)
    near(
      t,
      verify({ model: { text: withObjective(expression) }, x: X }).objective.primal,
      value - 1,
      1e-15,
      expression,
    );
});

t.test('special ordered sets are read from their suffixes', async (t) => {
  const suffixes = (number) => NL.replace('S1 1', `S0 2 sosno\n0 ${number}\n2 ${number}\nS4 1 ref\n2 1.5\nS1 1`);
  t.has(load(suffixes(1)).sets[1], { type: 'SOS1', weights: [0, 1.5] });
  t.equal(load(suffixes(-1)).sets[1].type, 'SOS2');
  t.equal(verify({ model: { text: suffixes(1) }, x: X }).verdict, 'rejected');
});

t.test('what is not supported is refused by name, and a fault by its line', async (t) => {
  const cases = [
    [NL.replace('3 3 1 1 1', '3 3 1 1 1 2'), 'unsupported', /logical constraints/],
    [NL.replace('\n1 3\n', '\n5 1 2\n'), 'unsupported', /complementarity/],
    [NL.replace('S1 1', 'F0 0 1 bessel\nS1 1'), 'unsupported', /imported function "bessel"/],
    [withObjective('o57 v0 n1'), 'unsupported', /o57, "round"/],
    [withObjective('v9'), 'invalid_model', /Line 26: v9 is neither/],
    [withObjective('n1,5'), 'invalid_model', /Line 26: .*1,5/],
    [NL.replace('C2', 'C1'), 'invalid_model', /C1 appears twice/],
    [NL.replace('0 0.25 4', '0 5 4'), 'invalid_model', /"b" has the lower bound 5/],
    [NL.replace('J2 1\n2 1', 'J2 1\n2 1 1'), 'invalid_model', /expected the end of the line/],
    [NL.replace('g3', 'b3'), 'invalid_model', /Upload it/],
  ];
  for (const [text, code, detail] of cases) refuses(t, () => load(text), code, detail);
  refuses(t, () => load(NL, {}, new Context({ ...DEFAULT_LIMITS, nodes: 5 })), 'too_large', /DUALCERT_MAX_NODES/);
});

t.test('a file that is cut after any line is refused', async (t) => {
  const lines = NL.trimEnd().split('\n');
  for (let kept = 1; kept < lines.length; kept++)
    refuses(t, () => load(`${lines.slice(0, kept).join('\n')}\n`), 'invalid_model', /cut short/);
});

t.test('the first of several objectives is taken, with a warning', async (t) => {
  const report = verify({ model: { text: `${NL.replace('3 3 1 1 1', '3 3 2 1 1')}O1 0\nv0\nG1 1\n1 9\n` }, x: X });
  near(t, report.objective.primal, VALUE);
  t.match(report.warnings, [{ code: 'objective_ignored' }]);
});

t.test('an answer must fit the model, and its result code is its status', async (t) => {
  const judge = (text, model = { text: NL }) => verify({ model, solution: { text } });
  const good = solText({ y: [], x: X });
  t.equal(judge(solText({ y: [0, 0.4, -1], x: X })).claim, 'primal_feasible', 'the model has an integer');
  t.has(judge(solText({ y: [], x: X, code: 400 })), {
    solverStatus: { asserts: 'feasible' },
    warnings: [{ code: 'solver_status' }],
  });
  t.equal(judge(solText({ y: [], x: X, tail: 'suffix 0 1 8 9 2\nsstatus\n1 bas\n2 low\n0 1\n' })).verdict, 'accepted');
  t.equal(judge(good.replace('3\n1\n1\n0\n3\n0\n3\n3\n', '5\n1\n3\n0\n3\n0\n3\n3\n1e-8\n')).verdict, 'accepted');
  refuses(t, () => judge(solText({ y: [], x: [], code: 200 })), 'invalid_candidate', /no solution/, {
    reason: 'no_solution',
  });
  refuses(
    t,
    () => judge(good.replace('\n3\n0\n3\n', '\n4\n0\n3\n')),
    'invalid_candidate',
    /4 constraints and 3 variables/,
  );
  refuses(t, () => judge(good.replace(/1\nobjno.*/, '')), 'invalid_candidate', /cut short/);
  refuses(
    t,
    () => judge(good, convert({ model: { text: NL }, to: 'mof' }).model),
    'invalid_candidate',
    /its \.nl file/,
  );
});

t.test('"infeasible" is an assertion from a global solver, or about linear constraints', async (t) => {
  const asserted = (message, code, text = NL) =>
    verify({ model: { text }, solution: { text: solText({ message, y: [], x: X, code }) } }).solverStatus.asserts;
  const linearRows = NL.replace('o2\nv0\nv1\n', 'n0\n');
  const local = 'Ipopt 3.14.19: Converged to a locally infeasible point.';
  t.equal(asserted(local, 200), 'nothing');
  t.equal(asserted(local, 200, linearRows), 'infeasible');
  t.equal(asserted('Ipopt 3.14.19: Iterates diverging', 300, linearRows), 'nothing');
  t.equal(asserted('infeasible', 200), 'infeasible');
  t.equal(asserted('unbounded', 300), 'unbounded');
});

t.test('an expression may be 200,000 deep', async (t) => {
  const text = NL.replace(/o54[^d]*/, `${'o0\nn1\n'.repeat(200_000)}v0\n`);
  t.equal(verify({ model: { text }, x: X }).objective.primal, 200_001);
});

t.test('a proof is about the numbers as they are written', async (t) => {
  const text = withObjective('o2 n0.1000000000000000001 v2').replace('o2\nv0\nv1', 'n0');
  const reply = await prove({ model: { text }, options: { numbers: 'written' } });
  t.equal(reply.optimum, '-8999999999999999999/10000000000000000000');
});

t.test('damaged binary files get a reply or a refusal', async (t) => {
  const random = seeded(3);
  const files = { model: binaryNl(NL), solution: binarySol({ y: [0, 0.4, -1], x: X }) };
  let refusals = 0;
  for (let round = 0; round < rounds(5000, 300); round++) {
    const name = random.pick(['model', 'solution']);
    const damaged = Buffer.from(mutate(files[name].toString('latin1'), random), 'latin1');
    damaged[random.integer(0, damaged.length)] ^= 1 << random.integer(0, 7);
    if ((await outcomeOf('verify', { ...files, [name]: damaged })) instanceof Error) refusals++;
  }
  t.ok(refusals > 100);
});
