// A suite over several solvers' answers, held to what each solver said.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { parse } from 'csv-parse/sync';
import { dualcert } from '../support/cli.js';
import { slow } from '../support/rounds.js';

/** The optimum is 1, at a = 1/3, where "need" has the price 1. */
const DIET = 'Minimize\n 3 a + 5 b\nSubject To\n need: 3 a + b >= 1\nEnd\n';
const EMPTY = 'Minimize\n a\nSubject To\n low: a >= 2\n high: a <= 1\nEnd\n';
const scip = (status, values = 'no solution available') => `solution status: ${status}\n${values}\n`;
const BEST = scip('optimal solution found', 'objective value: 1\na 1/3');
const cwd = t.testdir({
  night: {
    'diet.lp': DIET,
    'diet.scip.sol': BEST,
    'diet.scip.duals': 'need 1\n',
    'diet.cbc': 'Optimal - objective value 1\n 0 need 1 1\n 0 a 0.33333333 0\n 1 b 0 4\n',
    'diet.bas': 'NAME diet\n XL a need\nENDATA\n',
    'empty.lp': EMPTY,
    'empty.scip.sol': scip('infeasible'),
    'empty.cbc': 'Infeasible - objective value 2\n 0 a 2 0\n',
  },
  poor: { 'diet.lp': DIET, 'diet.sol': scip('optimal solution found', 'objective value: 5\nb 1') },
  mute: { 'diet.lp': DIET, 'diet.sol': scip('time limit reached') },
  bare: { 'diet.lp': DIET, 'diet.sol': BEST },
  'old-duals.csv': 'format,model,solution,result,claim,primal\ndualcert-suite-1,diet.lp,diet.sol,accepted,optimal,1\n',
  'right.solu': '=opt= diet 1\n=inf= empty\n',
  'wrong.solu': '=opt= diet 1\n=opt= empty 2\n',
  // As release 0.2.0 wrote them, without the columns that do not matter here.
  'old-night.csv': `format,model,solution,result,claim,primal
dualcert-suite-1,diet.lp,diet.bas,error,,
dualcert-suite-1,diet.lp,diet.cbc,accepted,optimal,1
dualcert-suite-1,empty.lp,empty.cbc,rejected,primal_feasible,2
dualcert-suite-1,,diet.scip.sol,error,,
dualcert-suite-1,,empty.scip.sol,error,,
`,
  'old-poor.csv':
    'format,model,solution,result,claim,primal\ndualcert-suite-1,diet.lp,diet.sol,proved,primal_feasible,5\n',
  'old-best.csv':
    'format,model,solution,result,claim,primal\ndualcert-suite-1,diet.lp,diet.sol,proved,primal_feasible,1\n',
});
const run = (line) => dualcert([...line.split(' '), ...(line.startsWith('suite') ? ['-j', '1'] : [])], { cwd });
async function json(line) {
  const { code, stdout } = await run(`${line} --json`);
  return { code, ...JSON.parse(stdout) };
}
const read = (name) => readFileSync(join(cwd, name), 'utf8');

t.test('a status with no certificate is unchecked, unless a reference settles it', async (t) => {
  const { code, stdout } = await run('suite night --csv night.csv --junit night.xml --baseline old-night.csv');
  t.equal(code, 2);
  t.match(stdout, /solver +accepted.*unchecked.*\ncbc +1 +0 +0 +0 +1 +0\nscip +1 +0 +0 +0 +1 +0\n/);
  t.match(stdout, /^Warnings: .*solver_status \(1 case\)/m);
  t.match(stdout, /Skipped as a basis: diet\.bas/);
  t.match(stdout, /2 accepted.* 2 unchecked.* 0 worse than in the baseline/);
  t.equal(read('night.xml').match(/<skipped /g).length, 2);
  t.has(parse(read('night.csv'), { columns: true }).at(-1), {
    solver: 'scip',
    status: 'infeasible',
    result: 'unchecked',
  });
  t.has(await json('suite night --reference right.solu'), {
    code: 0,
    counts: { unchecked: 2 },
    solvers: { cbc: { accepted: 1 } },
  });
  const wrong = await json('suite night --reference wrong.solu');
  t.same([wrong.code, wrong.reports.at(-1).reference.result], [1, 'contradicts']);
  t.has(await json('suite mute --prove'), { code: 2, counts: { unchecked: 1 } }, 'as is a run that asserts nothing');
});

t.test('--prove judges every status, and writes HTML', slow(), async (t) => {
  t.has(await json('suite night --prove --claim reported --html night.html'), { code: 0, counts: { proved: 4 } });
  t.match(read('night.html'), /4 proved[^]*Proved: infeasible/);
});

t.test('a false "optimal" fails the run, and is no regression from a baseline of 0.2.0', slow(), async (t) => {
  t.has(await json('suite poor --claim reported'), { code: 2, counts: { unchecked: 1 } });
  const refuted = await json('suite poor --prove --baseline old-poor.csv --csv poor.csv');
  t.same([refuted.code, refuted.counts.refuted, refuted.worse], [1, 1, []]);
  t.match((await json('suite poor --prove --baseline old-best.csv')).worse, [{ kind: 'objective' }]);
  t.match((await json('suite bare --baseline old-duals.csv')).worse, [{ kind: 'result' }], 'but lost duals are');
});

t.test('--allow-known excuses only what failed in the baseline too', slow(), async (t) => {
  t.has(await json('suite poor --prove --baseline poor.csv --allow-known --junit known.xml'), { code: 0 });
  t.match(read('known.xml'), /failures="0"[^]*<skipped message="It failed in the baseline too/);
  t.equal((await run('suite poor --prove --baseline old-poor.csv --allow-known')).code, 1);
  t.match(await run('suite poor --allow-known'), { code: 3, stderr: /needs --baseline/ });
});

t.test('a printed answer has columns for its residuals as printed', async (t) => {
  writeFileSync(join(cwd, 'poor/diet.sol'), 'a 0.3333\nb 0\n');
  const { stdout } = await run('suite poor --digits 4 --csv -');
  const [row] = parse(stdout, { columns: true });
  t.ok(Number(row.primalFeasibility) <= 1e-6 && Number(row.primalFeasibilityAsPrinted) > 1e-5, stdout);
});

t.test('--duals', async (t) => {
  const line = 'verify night/diet.lp night/diet.scip.sol --duals night/diet.scip.duals';
  t.has(await json(line), { code: 0, claim: 'optimal' });
  t.equal((await run(`${line} --html night/diet.scip.duals`)).code, 3, 'no output may replace it');
});
