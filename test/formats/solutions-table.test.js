import t from 'tap';
import { verify } from '#src/index.js';
import { refuses } from '../support/assertions.js';

const model = { format: 'lp', text: 'Minimize\n flow(1,2) + stock + #spare\nSubject To\n r: stock >= 1\nEnd\n' };
const check = (text, options) => verify({ model, solution: { text }, options: { details: 'all', ...options } });
const valuesOf = (text, options) => check(text, options).variables.map(({ value }) => value);
const refused = (t, text, detail, line) => refuses(t, () => check(text), 'invalid_candidate', detail, { line });

const ROWS = [
  ['flow(1,2)', '2.25'],
  ['stock', '1250'],
  ['#spare', '0'],
];
const lines = (format) => `${ROWS.map((row, k) => format(...row, k)).join('\n')}\n`;
const comma = (value) => value.replace('.', ',');

const TABLES = {
  ...Object.fromEntries(
    [' ', '   ', ',', ', ', ';', '\t', ' | ', ' = ', ': '].map((mark) => [
      JSON.stringify(mark),
      lines((name, value) => name + mark + value),
    ]),
  ),
  quoted: `"name","value"\r\n${lines((name, value) => `"${name}","${value}"`)}`,
  'a title, a hint and empty rows': `sep=;\nPlan for May 2026;;\n;;\nName;Wert;\n${lines((name, value) => `${name};${value};`)};;\n`,
  'a title above words': `Results\n${lines((name, value) => `${name} ${value}`)}`,
  'semicolons and decimal commas': lines((name, value) => `${name};${comma(value)}`),
  'tabs and decimal commas': lines((name, value) => `${name}\t${comma(value)}`),
  'quoted decimal commas': lines((name, value) => `"${name}","${comma(value)}"`),
  "pandas' frame": `,name,value\n${lines((name, value, k) => `${k},"${name}",${value}`)}`,
  "pandas' series": `,0\n${lines((name, value) => `"${name}",${value}`)}`,
  'the value first': `value,name\n${lines((name, value) => `${value},"${name}"`)}`,
  'more columns': `name,lower,Value,reduced cost,note\n${lines((name, value) => `${name},0,${value},7,"a ""good"" one"`)}`,
  'more columns between blanks': `name lower value\n${lines((name, value) => `${name} 0 ${value}`)}`,
  'a header with a name of the model': `stock,level\n${lines((name, value) => `${name},${value}`)}`,
  'an empty first column': lines((name, value) => `,${name},${value}`),
};

for (const [name, text] of Object.entries(TABLES)) t.same(valuesOf(text), [2.25, 1250, 0], name);

t.test('a name may hold the delimiter', async (t) => {
  const commas = { format: 'lp', text: 'Minimize\n u + 2 v,1\nEnd\n' };
  t.equal(verify({ model: commas, solution: { text: 'name,solution\nu,1\nv,1,3\n' } }).objective.primal, 7);
});

t.test('an accent may be composed in either way', async (t) => {
  const accented = { format: 'lp', text: 'Minimize\n café + 2 cafe\nEnd\n' };
  t.equal(verify({ model: accented, solution: { text: 'cafe\u0301,3\ncafe,0\n' } }).objective.primal, 3);
});

t.test('the objective and the status', async (t) => {
  const [csv, plain] = [TABLES['","'], TABLES['" "']];
  const objectives = (value) => [
    `# Objective value ${value}\n${plain}`,
    `# Status: Optimal\n# Objective value: ${value}\n${plain}`,
    `Objective,${value}\n${csv}`,
    `${csv}objective value,${value}\n`,
  ];
  for (const text of objectives(1252.25)) t.equal(check(text).checks.claimedObjective.passed, true);
  for (const text of objectives(1262.25)) t.equal(check(text).checks.claimedObjective.passed, false);
  t.match(check(`# Status: TimeLimit\n${plain}`).warnings[0], { code: 'solver_status', line: 1 });
  refused(t, '# Status: Infeasible\n', /no solution.*"Infeasible"/, 1);
});

t.test('nothing doubtful is read', async (t) => {
  const csv = TABLES['","'];
  refused(t, csv.replace('2.25', '2,25'), /several numbers.*decimal point/, 1);
  refused(t, csv.replace('1250', '1,250'), /expected 2 cells/, 2);
  refused(t, csv.replace('1250', '"1,250"'), /both "1,250" and "2.25"/, 2);
  refused(t, csv.replace('1250', '"1,250"').replace('2.25', '2'), /decimal mark or a thousands separator/, 2);
  refused(t, csv.replace('1250', '"1,250.5"'), /not a number/, 2);
  refused(t, TABLES['semicolons and decimal commas'].replace('1250', '1.250'), /both/, 2);
  refused(t, TABLES['";"'].replace('1250', '1.250').replace('2.25', '2'), /decimal mark or a thousands separator/, 2);
  for (const fault of ['', 'NA', '#REF!'])
    refuses(
      t,
      () => check(csv.replace('2.25', fault), { missing: 'zero' }),
      'invalid_candidate',
      /a name and a number/,
      { line: 1 },
    );
  refused(t, csv.replace('1250', ''), /a name and a value/, 2);
  refused(t, csv.replace('1250', '"1250'), /quote is not closed/, 2);
  refused(t, `stranger,1\n${csv}`, /no variable "stranger"/, 1);
  refused(t, `${csv}stock,1\n`, /listed twice/, 4);
  refused(t, csv.replace(/#.*/, ''), /no value for 1 variable/, 2);
  t.same(valuesOf('stock,3\n', { missing: 'zero' }), [0, 3, 0]);
});
