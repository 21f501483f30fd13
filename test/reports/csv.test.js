import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { parseCsv, renderCsv } from '#src/reports/csv.js';
import { rounds } from '../support/rounds.js';

const withoutBlanks = (rows) => JSON.parse(JSON.stringify(rows));
const FORMAT = 'dualcert-suite-1';

// Users keep these files for good. The fixture must never change, and every release must read it so.
t.test('format 1 is read', async (t) => {
  const rows = parseCsv(readFileSync(new URL('../fixtures/suite-format-1.csv', import.meta.url), 'utf8'));
  t.strictSame(withoutBlanks(rows[0]), {
    ...{
      model: '=größe.lp',
      solution: '=größe.sol',
      result: 'accepted',
      claim: 'optimal',
      scope: 'model',
      measure: 'relative',
    },
    ...{ primal: -1234.5, dual: -1234.5, primalFeasibility: 0, dualCone: 0, stationarity: 2.5e-12, complementarity: 0 },
    ...{ gap: 1.25e-9, claimedObjective: 0, seconds: 0.012 },
  });
  t.has(rows[1], { model: 'lp/a, b.mps', result: 'rejected', primalFeasibility: 1.5 });
  t.has(rows[2], { result: 'feasible_only', primal: 1010, roundedFeasibility: 0 });
  t.has(rows[3], { result: 'proved', lower: 1 / 3 });
  t.strictSame(withoutBlanks(rows.slice(4)), [{ model: 'unsolved.lp', result: 'missing' }]);
});

t.test('a name comes back as it went, and no cell starts a formula', async (t) => {
  const names = fc.stringMatching(/^[=+\-@';," aé]{1,8}\.lp$/).map((name) => name.trimStart());
  const survives = fc.property(names, (model) => {
    const text = renderCsv([{ model, result: 'error', note: model }]);
    const cells = text.split('\n')[1].split(/^dualcert-suite-1,|;/);
    return parseCsv(text)[0].model === model && !cells.some((cell) => /^[\s"]*[=+\-@]/.test(cell));
  });
  t.doesNotThrow(() => fc.assert(survives, { seed: 1, numRuns: rounds(1000) }));
  t.match(renderCsv([{ model: '\t=a\n.lp', result: 'error' }]), ',\\u0009=a\\u000a.lp,');
});

t.test('as a spreadsheet saves it again', async (t) => {
  const saved = [
    'Nightly run;;;;;',
    ';;;;;',
    'Result;mine;Gap;Model;Primal;format;',
    `Feasible only;"two\r\nlines";1,25E-09;a.lp;-1.234,5;${FORMAT};`,
    `accepted;;2.5e-12;b.lp;NA;${FORMAT};`,
    ';Total;;;7;;',
  ];
  t.strictSame(withoutBlanks(parseCsv(saved.join('\r\n'))), [
    { model: 'a.lp', result: 'feasible_only', primal: -1234.5, gap: 1.25e-9 },
    { model: 'b.lp', result: 'accepted', gap: 2.5e-12 },
  ]);
  const primalBeside = (gap) =>
    parseCsv(`format\tmodel\tresult\tprimal\tgap\n${FORMAT}\ta.lp\taccepted\t1,234\t${gap}`)[0].primal;
  t.equal(primalBeside('0,5'), 1.234);
  t.equal(primalBeside('0.5'), 1234);
  t.throws(() => primalBeside('0'), {
    message: /Line 2: primal is "1,234", which could be read as either of two numbers/,
  });
});

t.test('with both decimal marks in a file, a number goes by its column', async (t) => {
  const primalOver = (other) =>
    parseCsv(
      `format;model;result;primal;gap;seconds\n${FORMAT};a.lp;accepted;1.010;2.5e-12;0,25\n${FORMAT};b.lp;accepted;${other}`,
    )[0].primal;
  t.equal(primalOver('460,5'), 1010);
  t.equal(primalOver('460.5'), 1.01);
  t.throws(() => primalOver('460'), {
    message: /Line 2: primal is "1.010", which could be read as either of two numbers/,
  });
});

t.test('what cannot be read is refused with its line', async (t) => {
  const read = (row) => () => parseCsv(`format,model,result,gap\n${row}\n`);
  t.throws(read('dualcert-suite-2,a.lp,accepted,0'), { message: /Line 2.*reads only dualcert-suite-1/ });
  t.throws(read(`${FORMAT},a.lp,fine,0`), { message: /Line 2: result is "fine"/ });
  t.throws(read(`${FORMAT},a.lp,accepted,#DIV/0!`), { message: /Line 2: gap/ });
  t.throws(read(`${FORMAT},a.lp,accepted,0,5`), { message: /more cells/ });
  t.throws(read(`${FORMAT},"a.lp,accepted,0`), { message: /quotation mark/ });
  t.throws(read(''), { message: /no rows/ });
  t.throws(() => parseCsv('name,value\n'), { message: /lacks a header with the columns/ });
});
