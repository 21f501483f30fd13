// Model files as PuLP and glpsol really write them, and as SCIP really reads ours.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { LP_FORMAT, MPS_FORMAT } from '#src/formats/linear/index.js';
import { convert, verify } from '#src/index.js';
import { near } from '../support/assertions.js';
import { condaProgram } from '../support/conda.js';
import { readFile } from '../support/linear-files.js';

const folder = t.testdir({
  'plan.py': `import pulp
plan = pulp.LpProblem("plan", pulp.LpMaximize)
a = pulp.LpVariable("a", None, -1)
b = pulp.LpVariable("b", 2, cat="Integer")
c = pulp.LpVariable("c", cat="Binary")
plan += a - 2.5 * b + c
plan += a + b + 0.1 * c + 1 <= 7.5, "room"
plan.writeLP("pulp.lp")
plan.writeMPS("pulp.mps")
`,
  'plan.mod': `var a >= 0; var b >= 0, <= 4; var c >= -1; var d integer >= 0, <= 3;
maximize total: 2 * b + d + 7.5;
s.t. band: 1 <= a + b + c <= 5;
s.t. room: c + d <= 9;
end;
`,
});
const run = (command, ...args) => execFileSync(command, args, { cwd: folder });
const read = (name) =>
  readFile(name.endsWith('.lp') ? LP_FORMAT : MPS_FORMAT, readFileSync(join(folder, name), 'utf8'));

t.test("PuLP's two files are one model", async (t) => {
  run('/usr/bin/python3', 'plan.py');
  const lines = [
    'max 1 a + -2.5 b + 1 c',
    'room: 1 a + 1 b + 0.1 c in [-inf, 6.5]',
    '1 a in [-inf, -1]',
    '1 b in [2, inf]',
    '1 c in [0, 1]',
    '1 b in Integer',
    '1 c in ZeroOne',
  ];
  const [lp, mps] = [read('pulp.lp'), read('pulp.mps')];
  t.same([lp.lines, lp.codes], [lines, []]);
  t.same([mps.lines, mps.codes], [lines, ['sense_in_comment', 'integer_default_upper']]);
});

t.test("glpsol's files", async (t) => {
  run('glpsol', '-m', 'plan.mod', '--check', '--wlp', 'glpk.lp', '--wmps', 'fixed.mps', '--wfreemps', 'free.mps');
  for (const name of ['fixed.mps', 'free.mps']) {
    const { lines, senseIsDefault } = read(name);
    t.same(
      [lines[1], lines[2], senseIsDefault],
      ['band: 1 a + 1 b + 1 c in [1, 5]', 'room: 1 c + 1 d in [-inf, 9]', true],
    );
  }
  const { names, originalOrder, writerVariables, omittedConstant } = read('glpk.lp');
  t.same(
    Array.from(originalOrder, (variable) => names[variable]),
    [...'abcd'],
  );
  t.same([writerVariables, omittedConstant], [[{ variable: names.indexOf('~r_2'), row: 0 }], 7.5]);
});

t.test('SCIP reads the quadratic LP files that we write', async (t) => {
  // On the disc's edge at (1, 1), the gradient (−3, −3) is a multiple of the normal, and the value is −9.
  const model = {
    text: 'Minimize\n - 6 a - 6 b + [ 2 a ^ 2 + 2 a b + 2 b ^ 2 ] / 2\nst\n [ a ^ 2 + b ^ 2 ] <= 2\nEnd\n',
  };
  writeFileSync(join(folder, 'ours.lp'), convert({ model, to: 'lp' }).model.text);
  run(condaProgram('scip'), '-q', '-c', 'read ours.lp optimize write solution ours.sol quit');
  const solution = { text: readFileSync(join(folder, 'ours.sol'), 'utf8') };
  const report = verify({ model, solution, options: { tolerance: 1e-5 } });
  t.equal(report.verdict, 'accepted');
  near(t, report.objective.primal, -9, 1e-5);
});
