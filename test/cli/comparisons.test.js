// A suite's pairing, and its results against a baseline and a reference.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { pairFiles } from '#src/cli/suite/pairing.js';
import { compareWithReference, parseReference } from '#src/cli/suite/reference.js';
import { accepted } from '../reports/fixtures.js';
import { dualcert } from '../support/cli.js';
import { WORKSHOP_LP } from '../support/problems.js';

// The workshop is a maximization. Its optimum is 36, at (2, 6).
const answer = (x, y) => JSON.stringify({ x, y });
const right = answer([2, 6], [0, -1.5, -1]);
const NAMES = ['broke', 'drifted', 'fell', 'mended', 'same'];
const cwd = t.testdir({
  models: Object.fromEntries(NAMES.map((name) => [`${name}.lp`, WORKSHOP_LP])),
  fewer: { 'same.lp': WORKSHOP_LP, 'same.sol.json': right },
  monday: {
    'broke.json': right,
    'drifted.json': right,
    'fell.json': answer([2, 6]),
    'mended.json': answer([9, 9]),
    'same.json': right,
  },
  tuesday: {
    'broke.json': answer([9, 9]),
    'drifted.json': answer([2.0000001, 6], [0, -1.5, -1]),
    'fell.json': answer([1, 6]),
    'mended.json': right,
    'same.json': right,
  },
  'known.solu': '=opt= same 36\n=opt= fell 36\n=opt= mended 35\n',
  'bad.solu': '=opt= same 36\n=opt= fell\n',
});
const run = (line) => dualcert(line.split(' '), { cwd });

t.test('what got worse since a baseline', async (t) => {
  t.equal((await run('suite models --solutions monday --csv monday.csv')).code, 1);
  const { stdout } = await run('suite models --solutions tuesday --baseline monday.csv --json --junit worse.xml');
  t.strictSame(
    [...new Set(JSON.parse(stdout).worse.map(({ name, kind }) => `${name} ${kind}`))],
    ['broke.lp result', 'drifted.lp residual', 'fell.lp objective'],
  );
  const junit = readFileSync(join(cwd, 'worse.xml'), 'utf8');
  t.match(
    junit,
    /failures="2"[^]*name="fell.lp" classname="models" time="\d+\.\d{3}">\s*<failure[^>]*was 36, and is now 33/,
  );
  t.match(await run('suite fewer --baseline monday.csv'), {
    code: 1,
    stdout: /\nbroke.lp with broke.json: It is in the baseline[^]*4 worse/,
  });
  await run('suite fewer --csv fewer.csv');
  t.match(await run('suite fewer --baseline fewer.csv --csv fewer.csv'), { code: 0, stdout: /0 worse/ });
});

t.test('a reference fails an accepted answer that is not its optimum', async (t) => {
  const { stdout } = await run('suite models --solutions tuesday --reference known.solu --json');
  const results = JSON.parse(stdout).reports.map(({ reference }) => reference.result);
  t.strictSame(results, ['unlisted', 'unlisted', 'suboptimal', 'contradicts', 'matches']);
  t.match(await run('suite fewer --reference known.solu'), { code: 0, stdout: /same.lp +optimal +36 .* matches/ });
  t.match(await run('suite fewer --reference bad.solu'), { code: 3, stderr: /bad.solu. Line 2: a number is missing/ });
});

t.test('each tag of a reference', async (t) => {
  const feasible = (primal, more) => ({ claim: 'primal_feasible', objective: { primal }, ...more });
  const optimal = (value, more) => ({ objective: { primal: value, dual: value }, ...more });
  const cases = [
    ['=opt= m 3', optimal(3.000001), 'matches'],
    ['=opt= m 3', optimal(3.0001), 'contradicts'],
    ['=opt= m 1.00001', optimal(1.000005), 'matches'],
    ['=opt= m 3', optimal(2, { scope: 'relaxation' }), 'consistent'],
    ['=opt= m 3', optimal(4, { scope: 'relaxation' }), 'contradicts'],
    ['=opt= m 3', optimal(4, { scope: 'fixed' }), 'suboptimal'],
    ['=opt= m 3', { claim: 'primal_infeasible' }, 'contradicts'],
    ['=opt= m 3', { claim: 'primal_infeasible', scope: 'fixed' }, 'consistent'],
    ['=opt= m 3', { claim: 'dual_infeasible' }, 'contradicts'],
    ['=opt= m 3', feasible(2, { verdict: 'rejected' }), 'consistent'],
    ['=best= m 3', feasible(2), 'better'],
    ['=best= m 3', feasible(2, { sense: 'max' }), 'short'],
    ['=best= m 3\n=best dual= m 2.5', feasible(2), 'contradicts'],
    ['=inf= m', { claim: 'primal_infeasible' }, 'matches'],
    ['=inf= m', feasible(0), 'contradicts'],
    ['=unbd= m', { claim: 'dual_infeasible' }, 'matches'],
    ['=unbd= m', optimal(3), 'contradicts'],
    ['=unkn= m # open', optimal(3), 'consistent'],
  ];
  for (const [text, report, expected] of cases) {
    t.equal(compareWithReference(accepted(report), parseReference(text).get('m'), 1e-6).result, expected, text);
  }
  t.throws(() => parseReference('=opt= m 3\n=inf= m'), { message: /Line 2: it contradicts an earlier line/ });
  t.throws(() => parseReference('m 3'), { message: /Line 1: "m" is not one of/ });
});

t.test('pairing', async (t) => {
  const files = (names) => Object.fromEntries(names.split(' ').map((name) => [name, '']));
  const folder = t.testdir({
    beside: files('a.mps a.slx a.out b.lp b.csv c.dat-s c.dat-s.out notes.txt d.clp'),
    apart: {
      lp: files('a.mps b.mps'),
      mip: files('b.mps'),
      'a.sol': '',
      runs: { ...files('a.json b.sol'), lp: files('b.cbc.gz') },
    },
  });
  const pairsOf = async (...folders) =>
    (await pairFiles(...folders.map((name) => join(folder, name)))).pairs.map(
      ({ model, solution }) => `${model} ${solution}`,
    );
  t.strictSame(await pairsOf('beside'), ['a.mps a.slx', 'b.lp b.csv', 'c.dat-s c.dat-s.out', 'undefined d.clp']);
  t.strictSame(await pairsOf('apart', 'apart/runs'), [
    'lp/a.mps a.json',
    'lp/b.mps lp/b.cbc.gz',
    'mip/b.mps undefined',
    'undefined b.sol',
  ]);
});
