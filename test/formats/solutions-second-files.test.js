// SoPlex's files, a second file of duals, fractions, and files that are no answer.
import t from 'tap';
import { verify } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { SAMPLES, SEMIDEFINITE, CSDP, WORKSHOP } from './solutions-samples.js';

const check = (text, duals, rest) => verify({ model: WORKSHOP, solution: { text, duals }, ...rest });
const outcome = ({ verdict, claim, warnings }) => [verdict, claim, ...warnings.map(({ code }) => code)].join(' ');
const vector = (title, entries) =>
  `\n${title} (name, value):\n${entries}All other entries are zero (within 1.0e-16).\n`;
const PRIMAL = vector('Primal solution', 'a\t4/2\nb\t6\n');
const DUAL = vector('Dual solution', 'saw\t1\nlathe\t2\n') + vector('Reduced costs', 'c\t-3/2\n');
const FEASIBLE = 'accepted primal_feasible optimality_not_checked';
const log = (status, value, rest) =>
  `SoPlex version 8.0.3\nSoPlex status       : problem is solved [${status}]\nObjective value     : ${value}\n${rest}`;

t.test('SoPlex', async (t) => {
  t.equal(outcome(check(PRIMAL)), FEASIBLE);
  t.equal(outcome(check(PRIMAL, DUAL)), 'accepted optimal');
  t.equal(outcome(check(PRIMAL + DUAL)), 'accepted optimal');
  t.equal(outcome(check(PRIMAL, DUAL.replace('-3/2', '3/2'))), 'rejected optimal');
  t.equal(outcome(check(log('optimal', '3.60000000e+01', PRIMAL + DUAL))), 'accepted optimal');
  t.equal(outcome(check(log('optimal', '3.70000000e+01', PRIMAL + DUAL))), 'rejected optimal');
  refuses(t, () => check(PRIMAL.replace(/All.*/, '')), 'invalid_candidate', /cut short/);
  refuses(t, () => check(DUAL), 'invalid_candidate', /no primal solution/);
  refuses(t, () => check(PRIMAL + DUAL, DUAL), 'invalid_candidate', /second dual solution/, {
    pointer: '/solution/duals',
  });
  refuses(t, () => check(PRIMAL, DUAL.replace('saw', 'axe')), 'invalid_candidate', /^Line 3 of the duals file.*"axe"/, {
    pointer: '/solution/duals',
  });
  refuses(t, () => check('SoPlex version 8.0.3\nSyntax error in line 9\n'), 'invalid_candidate', /no solution/);
  const none = 'No primal information available.\n';
  refuses(t, () => check(none), 'invalid_candidate', /no solution/, { solverStatus: { asserts: 'nothing' } });
  refuses(t, () => check(log('infeasible', '1e+100', none)), 'invalid_candidate', /prove/, {
    solverStatus: { asserts: 'infeasible' },
  });
});

t.test("SoPlex's rays", async (t) => {
  const empty = { text: 'Maximize\n a\nSubject To\n low: a >= 2\n high: a <= 1\nEnd\n' };
  const farkas = vector('Dual ray', 'low\t1\nhigh\t-1\n');
  t.equal(
    outcome(check('No primal (rational) solution available.\n', farkas, { model: empty })),
    'accepted primal_infeasible',
  );
  const exact = vector('Dual ray', 'low\t-1/2\nhigh\t1/2\n').replace(' (within 1.0e-16)', '');
  t.equal(outcome(check(exact, undefined, { model: empty })), 'accepted primal_infeasible');
  const open = { text: 'Maximize\n a\nSubject To\n link: a - b <= 1\nEnd\n' };
  const direction = vector('Primal ray', 'a\t1\nb\t1\n') + vector('Primal solution', '');
  t.equal(outcome(check(direction, undefined, { model: open })), 'accepted dual_infeasible');
});

t.test("SCIP's duals", async (t) => {
  t.equal(outcome(check(SAMPLES.scip, 'saw   1\nlathe   2\n')), 'accepted optimal');
  t.equal(outcome(check(SAMPLES.scip, 'saw   1\n')), 'rejected optimal');
  t.equal(
    outcome(
      check(
        SAMPLES.scip,
        'SCIP version 10.0.0\nNodes : 1\nGap : 0.00 %\n\nwritten solution information to file <a.sol>\nsaw 1\nlathe 2\n',
      ),
    ),
    'accepted optimal',
  );
  t.equal(outcome(check('a,2\nb,6\nc,0\n', 'row,price\nsaw,1\nlathe,2\n')), 'accepted optimal');
  t.equal(outcome(check(SAMPLES.scip, 'activity,dual,row\n8,1,saw\n14,2,lathe\n')), 'accepted optimal');
  for (const duals of ['', 'WARNING: No dual information available when presolving was performed.\n'])
    t.equal(outcome(check(SAMPLES.scip, duals)), 'accepted primal_feasible duals_not_read optimality_not_checked');
  refuses(t, () => check(SAMPLES.scip, 'saw 1\nlathe two\n'), 'invalid_candidate', /Line 2 of the duals file/);
  refuses(t, () => check(SAMPLES.highs, 'saw 1\n'), 'invalid_candidate', /duals of its own/);
  refuses(t, () => check(CSDP, 'saw 1\n', { model: SEMIDEFINITE }), 'invalid_candidate', /no second file/);

  // Each starred row has the variable's whole reduced cost, 6, over its own coefficient.
  const model = { text: 'Maximize\n 6 a\nSubject To\n floor: a >= 4\n cap: 2 a <= 8\n same: 3 a <= 12\nEnd\n' };
  t.equal(outcome(check('objective value: 24\na 4\n', 'floor 6*\ncap 3*\nsame 2*\n', { model })), 'accepted optimal');
});

t.test('fractions', async (t) => {
  const third = { text: 'Minimize\n a\nSubject To\n 3 a >= 1\nEnd\n' };
  const huge = `1${'0'.repeat(400)}/3${'0'.repeat(400)}`;
  for (const text of ['objective value: 1/3\na 1/3 (obj:1)\n', 'a,1/3\n', `a ${huge}\n`])
    t.equal(check(text, undefined, { model: third }).objective.primal, 1 / 3);
  t.equal(check('objective value: 1/4\na 1/3\n', undefined, { model: third }).verdict, 'rejected');
  refuses(
    t,
    () => check('objective value: 1\na 1/0\n', undefined, { model: third }),
    'invalid_candidate',
    /not a number/,
  );
});

t.test('a convention may stand beside a file that it agrees with', async (t) => {
  for (const convention of ['highs', 'Shadow', 'gurobi'])
    t.equal(outcome(check(SAMPLES.highs, undefined, { convention })), 'accepted optimal');
  for (const convention of ['moi', 'cvxpy', 'ipopt'])
    refuses(t, () => check(SAMPLES.highs, undefined, { convention }), 'invalid_request', /highs/, {
      pointer: '/convention',
    });
});

t.test('a basis or a MIP start is named', async (t) => {
  const reason = 'not_a_solution';
  for (const text of [
    'NAME soplex.bas\n XU a saw\n XU b lathe\nENDATA\n',
    'NAME\nENDATA\n',
    'HiGHS_basis_file v2\nValid\n# Columns 3\na 1\nb 1\nc 0\n',
  ])
    refuses(t, () => check(text), 'invalid_candidate', /is a basis/, { reason });
  const cplex =
    '<CPLEXSolutions><CPLEXSolution><header solutionName="m1" MIPStartEffortLevel="0" writeLevel="2"/><variables><variable name="a" value="2"/></variables></CPLEXSolution></CPLEXSolutions>';
  for (const text of ['# MIP start\na 2\n', cplex])
    refuses(t, () => check(text), 'invalid_candidate', /is a MIP start/, { reason });
  t.equal(outcome(check('# MIP start\na 2\nb 6\nc 0\n')), 'accepted primal_feasible mip_start optimality_not_checked');
});
