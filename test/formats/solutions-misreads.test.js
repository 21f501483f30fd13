// Answers that are easy to misread: a wrong one that could pass, or a right one that could fail.
import t from 'tap';
import { convert, verify } from '#src/index.js';
import { refuses } from '../support/assertions.js';
import { ALL_SAMPLES, GUROBI_JSON, WORKSHOP } from './solutions-samples.js';

const check = (model, text, rest) => verify({ model: { text: model }, solution: { text }, ...rest });

t.test('a reported objective that is no finite number never passes', async (t) => {
  const reporting = ALL_SAMPLES.filter(({ model, text }) => model === WORKSHOP && /\b36\b|3\.60*e/.test(text));
  t.ok(reporting.length >= 8);
  for (const { name, text } of reporting) {
    for (const word of ['inf', '-inf', 'nan', '1e999', 'none']) {
      const spoiled = text.replaceAll(/\b36(?:\.0+)?\b|3\.60*e\+0*1/g, name === 'json' ? `"${word}"` : word);
      let outcome;
      try {
        outcome = check(WORKSHOP.text, spoiled).verdict;
      } catch (error) {
        outcome = error.code;
      }
      t.equal(outcome, word === 'none' ? 'invalid_candidate' : 'rejected', `${word} in ${name}`);
    }
  }
  t.equal(check(WORKSHOP.text, GUROBI_JSON.replace('36,', 'null,')).verdict, 'rejected');
  refuses(t, () => check(WORKSHOP.text, GUROBI_JSON.replace('36,', '[36],')), 'invalid_candidate', /not a number/);
  const table = '# Objective value: n/a\na 2\nb 6\nc 0\n';
  refuses(t, () => check(WORKSHOP.text, table), 'invalid_candidate', /"n\/a" is not a number/, { line: 1 });
});

t.test("with any tag, Gurobi's JSON says nothing of the variables that it lacks", async (t) => {
  for (const text of [
    GUROBI_JSON.replaceAll(/"VarName": ("\w")/g, '"VTag": [$1]'),
    GUROBI_JSON.replaceAll(/"ConstrName": ("\w+")/g, '"CTag": [$1]'),
  ]) {
    refuses(t, () => check(WORKSHOP.text, text), 'invalid_candidate', /"c".*only the tagged variables/);
    t.equal(check(WORKSHOP.text, text, { options: { missing: 'zero' } }).verdict, 'accepted');
  }
});

t.test("HiGHS's file in GLPK's style keeps the objective's row alone, and the constant's sign", async (t) => {
  const model = `NAME
ROWS
 G low
 N cost
 N note
 G high
COLUMNS
 a cost 2 high 1
 a note 5 low 1
RHS
 rhs high 7 cost -4
ENDATA
`;
  const file = (value, ...rows) =>
    `s bas 3 1 f f ${value}\n${rows.map((row, k) => `i ${k + 1} ${row}\n`).join('')}j 1 b 7 0\ne o f\n`;
  const right = { verdict: 'accepted', claim: 'optimal', objective: { primal: 18 } };
  t.has(check(model, file(18, 'b 7 0', 'b 18 0', 'l 7 2')), right);
  t.has(check(model, file(18, 'b 7 0', 'l 7 2', 'b 18 0')), right, 'with glpsol_cost_row_location=-2');
  t.equal(check(model, file(19, 'b 7 0', 'b 18 0', 'l 7 2')).verdict, 'rejected');
});

t.test('the fixed variables of PuLP and Pyomo may be absent', async (t) => {
  const pyomo = (fixing) => `min\no: 4 ONE_VAR_CONSTANT + 2 p\ns.t.\nc: p >= 5\n${fixing}\nend\n`;
  for (const fixing of ['bounds\n 1 <= ONE_VAR_CONSTANT <= 1', 'c_e_ONE_VAR_CONSTANT: ONE_VAR_CONSTANT = 1.0']) {
    t.has(verify({ model: { text: pyomo(fixing) }, x: { p: 5 } }), { verdict: 'accepted', objective: { primal: 14 } });
    t.has(check(pyomo(fixing), 'p 5\n'), { verdict: 'accepted', objective: { primal: 14 } });
  }
  const loose = { text: pyomo('bounds\n ONE_VAR_CONSTANT <= 1') };
  refuses(t, () => verify({ model: loose, x: { p: 5 } }), 'invalid_candidate', /ONE_VAR_CONSTANT/);
  const pulp = 'Minimize\nOBJ: p\nSubject To\n_dummy: __dummy = 0\nidle: __dummy <= 3\nEnd\n';
  t.equal(verify({ model: { text: pulp }, x: { p: 0 } }).verdict, 'accepted');
});

t.test('a product needs no star, and a square is written with no blanks', async (t) => {
  const model = { text: 'Minimize\n a + [ 2 a^2 + 2 a b ] / 2\nSubject To\n area: [ 2 a b ] >= 12\nEnd\n' };
  t.has(verify({ model, x: [2, 3] }), { verdict: 'accepted', objective: { primal: 12 } });
  t.equal(verify({ model, x: [2, 2.9] }).verdict, 'rejected');
  t.match(convert({ model, to: 'lp' }).model.text, / a\^2/);
  const unclosed = { text: 'Minimize\n [ a\nSubject To\n a >= 1\nEnd\n' };
  refuses(t, () => verify({ model: unclosed, x: [1] }), 'invalid_model', /second variable/);
});

t.test('a misspelt first word is named', async (t) => {
  const text = '\\ A plan\nMaximze\n gain: a + 2\nSubject To\n cap: a <= 4\n top: a <= 5\nEnd\n';
  refuses(t, () => verify({ model: { text }, x: [1] }), 'invalid_model', /"Maximze"/, { line: 2 });
});

const mps = (bounds, rows = 'ROWS') =>
  `NAME\n${rows}\n N cost\n G low\nCOLUMNS\n steel cost 1 low 1\nRHS\nBOUNDS\n${bounds}\nENDATA\n`;

t.test('a misspelt section of an MPS file is named', async (t) => {
  refuses(t, () => verify({ model: { text: mps('', 'ROSW') }, x: [1] }), 'invalid_model', /ROSW/, { line: 2 });
});

t.test('a semicontinuous variable with an empty range is 0', async (t) => {
  const variables = [{ name: 'a' }];
  const set = { type: 'Semicontinuous', lower: 3, upper: 2 };
  for (const model of [
    { text: mps(' LO b steel 3\n SC b steel 2') },
    { text: 'Minimize\n a\nSubject To\n a >= 0\nBounds\n 3 <= a <= 2\nSemi\n a\nEnd\n' },
    {
      variables,
      objective: { sense: 'feasibility' },
      constraints: [{ function: { type: 'Variable', name: 'a' }, set }],
    },
  ]) {
    const verdicts = [0, 2, 2.5, 3].map((value) => verify({ model, x: [value] }).verdict);
    t.same(verdicts, ['accepted', 'rejected', 'rejected', 'rejected']);
  }
});

t.test('the error about an absent variable names the doubtful line that made it', async (t) => {
  for (const [text, line] of [
    [mps(' UP b stele 4'), 9],
    ['Minimize\n steel\nSubject To\n low: steel >= 0\nBounds\n stele <= 4\nEnd\n', 6],
    ['Minimize\n steel\nSubject To\n low: steel/2 >= 0\nEnd\n', 4],
  ]) {
    const glpk = 's mip 1 1 o 0\ni 1 0\nj 1 0\ne o f\n';
    for (const answer of [
      { x: [0] },
      { x: { steel: 0 } },
      { solution: { text: 'steel 0' } },
      { solution: { text: glpk } },
    ])
      refuses(t, () => verify({ model: { text }, ...answer }), 'invalid_candidate', `line ${line} of the model file`);
  }
});

t.test("CBC's numbered columns fit PuLP's LP file, with or without its __dummy", async (t) => {
  const model =
    'Maximize\nOBJ: 2 q + p\nSubject To\n_dummy: __dummy = 0\nidle: __dummy <= 3\nsum: p + q <= 9\nBounds\n q <= 5\nEnd\n';
  const list = (letter, values) => values.map((value, k) => `${k} ${letter}000000${k} ${value} 0\n`).join('');
  for (const rows of ['', list('C', [0, 9])]) {
    for (const columns of [list('X', [4, 5]), list('X', [0, 4, 5])]) {
      const report = check(model, `Optimal - objective value 14\n${rows}${columns}`);
      t.has(report, { verdict: 'accepted', objective: { primal: 14 } });
    }
  }
});
