// What is particular to each solver's file.
import t from 'tap';
import { convert, verify, verifyBatch } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { outcomeOf as upload } from '../support/fuzz.js';
import {
  CSDP,
  GUROBI_JSON,
  HIGHS_OLD,
  HIGHS_SPARSE,
  mosekFile,
  SAMPLES,
  SDPA,
  SEMIDEFINITE,
  WORKSHOP,
} from './solutions-samples.js';

const check = (text, model = WORKSHOP, rest = {}) => verify({ model, solution: { text }, ...rest });
const lp = (text) => ({ format: 'lp', text });
const outcome = ({ verdict, claim, warnings }) => [verdict, claim, ...warnings.map(({ code }) => code)].join(' ');
const FEASIBLE = 'accepted primal_feasible optimality_not_checked';

t.test('HiGHS', async (t) => {
  t.equal(outcome(check(HIGHS_OLD)), 'accepted optimal');
  t.equal(outcome(check(HIGHS_SPARSE)), FEASIBLE);
  t.equal(outcome(check(HIGHS_SPARSE.replaceAll(/^[ab] /gm, 'NoName '))), FEASIBLE);
  t.equal(outcome(check(HIGHS_SPARSE.replace(/36[^]*/, '0\n# Columns 0\n'))), FEASIBLE);
  t.match(check(SAMPLES.highs.replace('Optimal', 'Time limit reached')).warnings, [
    { code: 'solver_status', message: /Time limit reached/, line: 2 },
  ]);
  refuses(t, () => check(SAMPLES.highs.replace('saw 1', 'drill 1')), 'invalid_candidate', /dual of "saw"/);
  refuses(t, () => check('Columns\n    Index Status   Lower\n'), 'invalid_candidate', /pretty.*write_solution_style/);
});

t.test('GLPK', async (t) => {
  const text = `NAME
ROWS
 G low
 N cost
 N note
 L high
COLUMNS
 x cost 2 low 1
 x note 7 high 1
RHS
 rhs cost -10 low 3
 rhs high 9
ENDATA
`;
  // The optimum is 2 · 3 + 10, which GLPK reports as 2 · 3 − 10.
  const withRows = (...rows) =>
    `s bas ${rows.length} 1 f f -4\n${rows.map((row, k) => `i ${k + 1} ${row}\n`).join('')}j 1 b 3 0\ne o f\n`;
  const [low, cost, note, high] = ['l 3 2', 'b 6 0', 'b 21 0', 'b 3 0'];
  for (const rows of [
    [low, high],
    [low, note, high],
    [low, cost, note, high],
  ]) {
    t.has(check(withRows(...rows), { text }), { verdict: 'accepted', claim: 'optimal', objective: { primal: 16 } });
  }
  t.equal(check(withRows(low, high).replace('-4', '15'), { text }).checks.claimedObjective.passed, false);
  refuses(t, () => check(withRows(low), { text }), 'invalid_candidate', /1 row and the model has 2/, { line: 1 });
  refuses(t, () => check(SAMPLES.glpk.replace('f f', 'u u')), 'invalid_candidate', /no solution/, { line: 4 });
  refuses(t, () => check(SAMPLES.glpk.replace('j 2', 'j 3')), 'invalid_candidate', /expected the line "j 2"/);
  refuses(t, () => check('Problem:    a\nRows:       2\n'), 'invalid_candidate', /glpsol -w/);
});

t.test('CSDP', async (t) => {
  t.equal(outcome(check(CSDP.replace('2 1 1 2', '2 1 2 1'), SEMIDEFINITE)), 'accepted optimal');
  refuses(t, () => check(`${CSDP}2 1 2 1 0\n`, SEMIDEFINITE), 'invalid_candidate', /listed twice/, { line: 10 });
  const solution = { format: 'csdp', text: '2 0.5\n' };
  refuses(t, () => verify({ model: SEMIDEFINITE, solution }), 'invalid_candidate', /cut short/, { line: 1 });
  const curved = lp('Minimize\n u + [ v ^ 2 ] / 2\nEnd\n');
  refuses(t, () => check(CSDP, curved), 'invalid_candidate', /quadratic objective.*another model/, { line: 1 });
  for (const entry of ['3 1 1', '1 1 3', '2 1 2', '1 0 1']) {
    refuses(t, () => check(`${CSDP}2 ${entry} 1\n`, SEMIDEFINITE), 'invalid_candidate', /another model/, { line: 10 });
  }
});

t.test('CPLEX', async (t) => {
  const one = SAMPLES.cplex.replace(/^.*\n/, '');
  const worse = one.replace('<header', '<header solutionIndex="0"').replace('2.0', '9');
  const pool = `<CPLEXSolutions>\n${worse}${one.replace('<header', '<header solutionIndex="-1"')}</CPLEXSolutions>`;
  t.equal(outcome(check(pool)), 'accepted optimal several_solutions');
  t.equal(outcome(check(one.replaceAll(/ (?:dual|reducedCost)="[^"]*"/g, ''))), FEASIBLE);
  t.equal(outcome(check(one.replace('"saw"', '"s&#97;w"'))), 'accepted optimal');
  t.equal(
    outcome(check(one.replace('<header', '<header writeLevel="3"').replace(/.*name="c".*/, ''))),
    'accepted optimal',
    'the reduced cost of a variable that is left out is inferred',
  );
  refuses(t, () => check(one.replace('"36"', '"36,0"')), 'invalid_candidate', /decimal point/, { line: 3 });
  refuses(t, () => check(one.replace(' dual="2"', '')), 'invalid_candidate', /only some/);
  refuses(t, () => check(`<!DOCTYPE a [<!ENTITY n "saw">]>\n${one}`), 'invalid_candidate', /DOCTYPE/, { line: 1 });
  refuses(t, () => check(one.replace('"saw"', '"&n;"')), 'invalid_candidate', /well-formed/, { line: 6 });

  const curved = lp(WORKSHOP.text.replace(' lathe:', ' disc: [ a ^ 2 ] <= 100\n lathe:'));
  const withDisc = (dual) =>
    one.replace(' <variables>', `<quadraticConstraints><qConstraint name="disc" ${dual}/></quadraticConstraints>\n$&`);
  t.equal(outcome(check(withDisc('dual="0"'), curved)), 'accepted optimal');
  t.equal(outcome(check(withDisc(''), curved)), 'accepted primal_feasible duals_not_read optimality_not_checked');
});

t.test('MOSEK', async (t) => {
  const integer = SAMPLES.mosek
    .replace(': OPTIMAL', ': INTEGER_OPTIMAL')
    .replaceAll(/ +DUAL LOWER.*| -[\d.]+ -[\d.]+$/gm, '');
  t.equal(outcome(check(integer)), FEASIBLE);
  t.match(check(SAMPLES.mosek.replaceAll(/^(\d) \w+/gm, '$1')), {
    verdict: 'accepted',
    warnings: [/variables/, /rows/].map((message) => ({ code: 'matched_by_position', message })),
  });
  const conic = `${SAMPLES.mosek}\nSYMMETRIC MATRIX VARIABLES\nINDEX NAME I J PRIMAL DUAL\n0 X 0 0 1 0\n`;
  refuses(t, () => check(conic), 'unsupported', /SYMMETRIC MATRIX VARIABLES/);

  // u ≥ 0 and u ≤ −1 contradict each other. In a maximization, MOSEK's duals are at most 0.
  for (const [sense, dual] of [
    ['Minimize', 1],
    ['Maximize', -1],
  ]) {
    const ray = mosekFile('PRIMAL_INFEASIBLE_CER', [`0 r UL 0 NONE -1 0 ${dual}`], [`0 u LL 0 0 NONE ${dual} 0`]);
    t.equal(outcome(check(ray, lp(`${sense}\n u\nSubject To\n r: u <= -1\nEnd\n`))), 'accepted primal_infeasible');
  }
  const direction = mosekFile('DUAL_INFEASIBLE_CER', ['0 r SB 1 1 NONE 0 0'], ['0 u SB 1 0 NONE 0 0']);
  t.equal(outcome(check(direction, lp('Maximize\n u\nSubject To\n r: u >= 1\nEnd\n'))), 'accepted dual_infeasible');
});

t.test('Gurobi', async (t) => {
  const sparse = SAMPLES.gurobi.replace('c 0\n', '');
  refuses(t, () => check(sparse), 'invalid_candidate', /no value for 1 variable.*"c".*set `missing` to "zero"/);
  t.equal(outcome(check(sparse, WORKSHOP, { options: { missing: 'zero' } })), FEASIBLE);
  refuses(t, () => check(`${SAMPLES.gurobi}a 2\n`), 'invalid_candidate', /"a" is listed twice/, { line: 6 });
});

t.test("Gurobi's JSON", async (t) => {
  const of = (text, model) => outcome(check(text, model));
  t.equal(of(GUROBI_JSON), 'accepted optimal');
  t.equal(of(GUROBI_JSON.replace('"Pi": 2', '"Pi": 3')), 'rejected optimal');
  t.equal(of(GUROBI_JSON.replace('36,', '37,')), 'rejected optimal');
  t.equal(of(GUROBI_JSON.replace(/,\s*"Constrs"[^]*\]/, '')), FEASIBLE);
  t.equal(of(GUROBI_JSON.replace(/,\s*\{ "ConstrName": "lathe".*?\}/, '')), FEASIBLE, 'a row with no tag is left out');
  const whole = GUROBI_JSON.replace('"Vars": [', '$& { "VarName": "c", "X": 0, "RC": -1.5 },');
  t.equal(of(whole.replaceAll(/"(V|C)\w+Name": ("\w+")/g, '"$1Tag": [$2]')), 'accepted optimal');
  t.equal(of(whole.replace('"X": 6', '"VTag": ["other"], "X": 6').replace('"a"', '"\\u0061"')), 'accepted optimal');
  t.equal(
    of(GUROBI_JSON.replaceAll(/("(?:X|RC|Pi|ObjVal)": )([\d.]+)/g, '$1"$2e+00"')),
    'accepted optimal',
    'as Gurobi 9 has it',
  );
  t.equal(of(GUROBI_JSON.replace('"Status": 2', '"Status": 9')), 'accepted optimal solver_status');
  t.equal((await upload('verify', { model: WORKSHOP.text, solution: GUROBI_JSON })).verdict, 'accepted');

  const ray = (status, entries) => JSON.stringify({ SolutionInfo: { Status: status }, ...entries });
  const farkas = ray(3, { Constrs: [{ ConstrName: 'r', FarkasDual: 1 }] });
  t.equal(of(farkas, lp('Minimize\n u\nSubject To\n r: u <= -1\nEnd\n')), 'accepted primal_infeasible');
  const direction = ray(5, { Vars: [{ VarName: 'u', X: 0, UnbdRay: 1 }] });
  t.equal(of(direction, lp('Maximize\n u\nSubject To\n r: u >= 0\nEnd\n')), 'accepted dual_infeasible');
  refuses(t, () => of(ray(3)), 'invalid_candidate', /no solution.*"infeasible"/);
  refuses(t, () => of(whole.replace('"X": 6', '"X": "six"')), 'invalid_candidate', /"six" is not a number/, {
    line: 4,
  });
  refuses(t, () => of(GUROBI_JSON.replace('"X": 6, ', '')), 'invalid_candidate', /"b" has no X/);
  refuses(t, () => of(GUROBI_JSON.replace('"VarName": "b", ', '')), 'invalid_candidate', /entry 1 of Vars has neither/);
  refuses(t, () => of(GUROBI_JSON.slice(0, -20)), 'invalid_candidate', /cut short|ends/, { line: 7 });
});

t.test('SCIP', async (t) => {
  t.equal(outcome(check('=obj= 36\na 2\nb 6\n')), FEASIBLE);
  t.match(check(`${SAMPLES.scip}quadobjvar 3 (obj:1)\n`).warnings[0], { code: 'solver_variables_ignored', line: 5 });
  const hashed = lp(WORKSHOP.text.replaceAll(' b ', ' #b '));
  t.equal(outcome(check(SAMPLES.scip.replace('\nb ', '\n#b '), hashed)), FEASIBLE, 'a name that starts like a comment');
  const none = 'solution status: infeasible\nno solution available\n';
  refuses(t, () => check(none), 'invalid_candidate', /no solution.*"infeasible"/);
});

t.test('an objective may lack the constant of an MPS or LP file only if its solver is known to lose it', async (t) => {
  const model = lp(WORKSHOP.text.replace('1.5 c', '1.5 c + 4'));
  t.equal(outcome(check(SAMPLES.glpk, model)), 'accepted optimal objective_constant_restored');
  t.equal(outcome(check(SAMPLES.highs, model)), 'rejected optimal');
  const document = convert({ model, to: 'mof' }).model;
  t.equal(outcome(check(SAMPLES.highs, document)), 'accepted optimal objective_constant_restored');
  t.equal(outcome(check(SAMPLES.highs.replace('36', '32'), document)), 'rejected optimal');
});

t.test('an objective that is printed short', async (t) => {
  const model = lp('Minimize\n u\nSubject To\n r: u >= 1\nEnd\n');
  const reporting = (objective) => outcome(check(`# Objective value = ${objective}\nu 1.2345649\n`, model));
  t.equal(reporting('1.2345649'), FEASIBLE);
  t.equal(reporting('1.23456'), 'accepted primal_feasible objective_rounded optimality_not_checked');
  t.equal(reporting('1.23'), 'rejected primal_feasible objective_rounded optimality_not_checked');
  t.equal(reporting('1.23458'), 'rejected primal_feasible optimality_not_checked');
});

t.test('names', async (t) => {
  const renamed = (from, to) => lp(WORKSHOP.text.replaceAll(from, to));
  const reordered = SAMPLES.cplex.replace(/(.*"saw".*\n)(.*\n)/, '$2$1').replace(/(.*"a".*\n)(.*\n)/, '$2$1');
  t.equal(outcome(check(reordered)), 'accepted optimal');
  t.equal(outcome(check(SAMPLES.highs.replaceAll('saw', 'saw_A_1'), renamed('saw', 'saw(A,1)'))), 'accepted optimal');
  t.equal(
    outcome(check(SAMPLES.highs.replaceAll('saw', '__proto__'), renamed('saw', '__proto__'))),
    'accepted optimal',
  );
  for (const invented of ['r0', 'R1', 'c1', 'HiGHS_R0']) {
    t.equal(outcome(check(SAMPLES.highs.replaceAll('saw', invented), renamed('saw:', ''))), 'accepted optimal');
  }
  refuses(t, () => check(SAMPLES.highs, renamed('saw:', '')), 'invalid_candidate', /no row "saw"/, { line: 12 });
  refuses(t, () => check(SAMPLES.highs.replaceAll('saw', 'r0')), 'invalid_candidate', /no row "r0"/);
  refuses(t, () => check(SAMPLES.highs.replaceAll('saw', 'α1'), renamed('saw', 'β1')), 'invalid_candidate', /"α1"/);
});

t.test("GLPK's sense holds for its own answer, where the model states none", async (t) => {
  const stated = convert({ model: WORKSHOP, to: 'mps' }).model.text;
  const open = stated.replace(/OBJSENSE\s+MAX\w*\n/, '');
  const text = SAMPLES.glpk.replace('c\n', 'c Objective:  profit = 36 (MAXimum)\n');
  t.equal(outcome(check(text, { text: open })), 'accepted optimal sense_from_solution');
  t.equal(outcome(check(text, { text: stated })), 'accepted optimal');
  t.equal(outcome(check(text, { text: open, sense: 'min' })), 'rejected optimal');
  const { reports } = verifyBatch({
    model: { text: open },
    candidates: [{ solution: { text } }, { solution: { text: SAMPLES.glpk } }],
  });
  t.same(reports.map(outcome), ['accepted optimal sense_from_solution', 'rejected optimal']);
});

t.test('CBC', async (t) => {
  const [header, saw, lathe, a, b, c] = SAMPLES.cbc.split(/(?<=\n)/);
  const of = (...lines) => outcome(check(lines.join('')));
  t.equal(of(header, saw, lathe, a, b), 'accepted optimal');
  t.equal(of(header, a, b), FEASIBLE);
  t.equal(of('optimal\nObjective value 36\n', saw, lathe, a, b, c), 'accepted optimal', 'an older Clp');
  t.equal(of(header, '0 a 2\n1 b 6\n'), FEASIBLE, 'a file for mipStart');
  t.equal(of(header, saw, `** ${lathe}`, `**${a.trimStart()}`, b), 'accepted optimal', 'marks are not believed');
  const stopped = header.replace('Optimal', 'Stopped on time');
  t.equal(of(stopped, saw, lathe, a, b), 'accepted primal_feasible solver_status optimality_not_checked');
  t.equal(check(stopped + saw + lathe + a + b, WORKSHOP, { claim: 'optimal' }).verdict, 'accepted');
  t.equal(of(header.replace('36', '37'), a, b, c), 'rejected primal_feasible optimality_not_checked');
  t.equal(of(header, saw, lathe, a), 'rejected optimal solution_may_be_cut');
  refuses(t, () => of(header, saw, lathe), 'invalid_candidate', /cut short.*0 of the model's 3/, { line: 3 });
  refuses(t, () => of(header, a, '1 b 6\n'), 'invalid_candidate', /as many fields/, { line: 3 });
  refuses(t, () => of(header, saw, lathe, a, b, a), 'invalid_candidate', /second solution/, { line: 6 });

  // With zeros left out, the first column's index need not be below the last row's.
  const late = lp('Minimize\n 2 u + 2 v + w\nSubject To\n r: u + v + w >= 3\nEnd\n');
  t.equal(outcome(check('Optimal - objective value 3\n0 r 3 1\n2 w 3 0\n', late)), 'accepted optimal');
  const twins = lp('Minimize\n u\nSubject To\n u: u >= 3\nEnd\n');
  t.equal(outcome(check('Optimal - objective value 3\n0 u 3 1\n0 u 3 0\n', twins)), 'accepted optimal');
  t.equal(outcome(check('Optimal - objective value 3\n0 u 3 0\n', twins)), FEASIBLE);
});

t.test("CBC drops an LP file's constant, and Clp negates it", async (t) => {
  const model = lp('Minimize\n obj: 2 x + 100\nSubject To\n floor: x >= 1\nEnd\n');
  const reporting = (value) => outcome(check(`Optimal - objective value ${value}\n0 floor 1 2\n0 x 1 0\n`, model));
  const restored = 'accepted optimal objective_constant_restored';
  t.same([102, 2, -98, 52].map(reporting), ['accepted optimal', restored, restored, 'rejected optimal']);
});

t.test('CBC leaves out a row whose value is 0, whatever its dual', async (t) => {
  const model = (cost) => lp(`Minimize\n u + ${cost} v\nSubject To\n need: u >= 3\n link: v - u >= 0\nEnd\n`);
  const file = (value, dual) => `Optimal - objective value ${value}\n0 need 3 ${dual}\n0 u 3 0\n1 v 3 0\n`;
  t.equal(outcome(check(file(3, 1), model(0))), 'accepted optimal');
  t.equal(outcome(check(file(9, 3), model(2))), FEASIBLE);
  t.match(check(file(9, 3), model(2)).warnings[0].message, /printingOptions all/);
});

t.test('SDPA', async (t) => {
  const of = (text, rest) => outcome(check(text, SEMIDEFINITE, rest));
  const off = SDPA.replace('+7.500e-01', '+7.5005e-01');
  t.equal(of(off), 'rejected optimal', 'five digits are shown');
  t.equal(of(off, { options: { digits: 4 } }), 'accepted optimal answer_rounded');
  t.equal(of(SDPA.replace('pdOPT', 'pdFEAS')), 'accepted optimal solver_status');
  t.equal(of(SDPA.replace(/yMat[^]*\}\n/, '')), FEASIBLE);
  refuses(t, () => of(SDPA.replace('{+7.500e-01}', '{1,2}')), 'invalid_candidate', /1 number for block 2/, {
    line: 19,
  });
  refuses(t, () => of(SDPA.replace('{+7.500e-01}', '{1}\n{2}')), 'invalid_candidate', /more blocks/);
});

t.test('Xpress', async (t) => {
  const primal = SAMPLES.xpress.replaceAll(/^ [SDR] .*\n/gm, '');
  t.equal(outcome(check(primal)), FEASIBLE);
  t.equal(outcome(check(SAMPLES.xpress.replaceAll(/^ R .*\n/gm, ''))), 'accepted optimal');
  for (const first of [primal, primal.replace('ENDATA\n', '')])
    t.equal(outcome(check(first.replace('2.0', '9') + SAMPLES.xpress)), 'accepted optimal several_solutions');
  refuses(t, () => check(primal.replace(' C      c', ' Q c')), 'invalid_candidate', /expected C, S, D or R/, {
    line: 4,
  });
  refuses(t, () => check(SAMPLES.xpress.replace(' R      a', ' R b')), 'invalid_candidate', /reduced cost of "a"/);
});

t.test('variables that a writer added are filled in', async (t) => {
  // Minimize 2u + v + 5 with 3 ≤ u + v ≤ 4 and v ≤ 1. The optimum is at (2, 1).
  const model = lp(
    'Minimize\n 2 u + 5 Constant + v\nSubject To\n span: u + v - Rgspan = 3\nBounds\n v <= 1\n Rgspan <= 1\n Constant = 1\nEnd\n',
  );
  const accepted = { verdict: 'accepted', objective: { primal: 10 } };
  t.has(verify({ model, x: { u: 2, v: 1 }, y: [2], z: { u: 0, v: -1 } }), accepted);
  t.has(verify({ model, x: [2, 1], y: [2], z: [0, -1] }), accepted);
  t.has(verify({ model, x: { u: 2, v: 1 }, options: { missing: 'zero' } }), accepted);
  t.has(check('# Objective value = 10\nu 2\nv 1\n', model), accepted);
  t.equal(verify({ model, x: [2.5, 1] }).verdict, 'accepted');
  t.equal(verify({ model, x: { u: 2.5, v: 1, Rgspan: 0 } }).verdict, 'rejected', 'a value that is given stands');
  t.has(verify({ model, x: [4, 1] }).checks.primalFeasibility.worst[0], { name: 'span', absolute: 1 });
  refuses(t, () => verify({ model, x: { u: 2 } }), 'invalid_candidate', /no value for "v"\./);
  const open = lp(model.text.replace('v <= 1', 'v free').replace('2 u', '0 u'));
  t.equal(
    verify({ model: open, x: [1, -1], claim: 'dual_infeasible' }).verdict,
    'accepted',
    'along a direction they are 0',
  );
});
