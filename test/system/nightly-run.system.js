// A nightly run: HiGHS, SCIP, SoPlex and CBC over generated LPs and MIPs. It must be red only when an answer is wrong.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { dualcert } from '../support/cli.js';
import { condaProgram } from '../support/conda.js';
import { seeded } from '../support/random.js';

const [VARIABLES, ROWS] = [7, 6];
const random = seeded(19);
const indices = (length) => [...Array(length).keys()];
const sum = (coefficients) =>
  coefficients.map((value, j) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} v${j}`).join(' ');

/** The rows hold at a whole point, in a box. An infeasible model also asks two rows for more than they allow together. */
function generate({ sense, isInteger, kind }) {
  const point = indices(VARIABLES).map(() => random.integer(0, 5));
  const rows = indices(ROWS).map((i) => {
    const coefficients = point.map(() => random.integer(-4, 9) || 1);
    const value = coefficients.reduce((total, entry, j) => total + entry * point[j], 0);
    const [relation, slack] =
      i === 2 ? ['=', 0] : i < 2 || i % 2 ? ['<=', random.integer(1, 9)] : ['>=', -random.integer(1, 9)];
    return { coefficients, relation, side: value + slack };
  });
  if (kind === 'infeasible') {
    const [one, other] = rows;
    const coefficients = one.coefficients.map((entry, j) => entry + other.coefficients[j]);
    rows.push({ coefficients, relation: '>=', side: one.side + other.side + 1 });
  }
  // A variable with no upper bound that only loosens a row, and gains, makes the model unbounded.
  const [gain, loosening] = kind === 'unbounded' ? [sense === 'Maximize' ? ' + w' : ' - w', ' - w'] : ['', ''];
  return [
    sense,
    ` cost: ${sum(point.map(() => random.integer(-9, 9) || 2))}${gain}`,
    'Subject To',
    ...rows.map(
      ({ coefficients, relation, side }, i) =>
        ` row${i}: ${sum(coefficients)}${i === 0 ? loosening : ''} ${relation} ${side}`,
    ),
    'Bounds',
    ...point.map((_, j) => ` v${j} <= 8`),
    ...(isInteger ? ['Generals', ' v0 v1 v2 v3 v4'] : []),
    'End\n',
  ].join('\n');
}

const models = ['Minimize', 'Maximize'].flatMap((sense) =>
  [false, true].flatMap((isInteger) =>
    ['feasible', 'feasible', 'infeasible', 'unbounded'].map((kind, k) => ({
      name: `${isInteger ? 'mip' : 'lp'}-${sense}-${kind}${k}`,
      sense,
      isInteger,
      kind,
    })),
  ),
);
const cwd = t.testdir(Object.fromEntries(models.map((model) => [`${model.name}.lp`, generate(model)])));
const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const save = (name, text) => writeFileSync(join(cwd, name), text);

const HIGHS = `import highspy, sys
for name in sys.argv[1:]:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(name + ".lp")
    highs.run()
    highs.writeSolution(name + ".highs.sol", 0)
    if name.startswith("lp"):  # GLPK's style has no word for a MIP that is infeasible or unbounded.
        highs.writeSolution(name + ".highs-as-glpk.sol", 2)
    highs.writeBasis(name + ".highs.bas")
`;
const FOR_DUALS =
  'set presolving emphasis off set propagating maxrounds 0 set propagating maxroundsroot 0 set heuristics emphasis off';

run(condaProgram('python'), '-c', HIGHS, ...models.map(({ name }) => name));
for (const { name, isInteger, kind } of models) {
  const hasDuals = !isInteger && kind === 'feasible';
  const commands = `read ${name}.lp ${hasDuals ? FOR_DUALS : ''} optimize write solution ${name}.scip.sol`;
  const log = run(condaProgram('scip'), '-c', `${commands} ${hasDuals ? 'display dualsolution' : ''} quit`);
  if (hasDuals) save(`${name}.scip.duals`, log);
  run('cbc', `${name}.lp`, '-solve', '-printingOptions', 'all', '-solution', `${name}.cbc.sol`);
  if (isInteger) continue;
  save(`${name}.soplex.sol`, run(condaProgram('soplex'), '-x', '-y', `--writebas=${name}.soplex.bas`, `${name}.lp`));
  const exactly = ['--readmode=1', '--solvemode=2', '-f0', '-o0'];
  run(condaProgram('soplex'), ...exactly, `-X=${name}.exact.sol`, `-Y=${name}.exact.duals`, `${name}.lp`);
}

async function suite(...flags) {
  const { code, stdout } = await dualcert(['suite', '.', '--json', ...flags], { cwd });
  const { reports, ...rest } = JSON.parse(stdout);
  const failures = reports.filter(
    ({ verdict, unchecked }) => !unchecked && verdict !== 'proved' && verdict !== 'accepted',
  );
  return { code, ...rest, failures: failures.map(({ name, summary, error }) => `${name}: ${summary ?? error.detail}`) };
}
/** Three for each model, and three more for each LP. */
const ANSWERS = 3 * (models.length + models.filter(({ isInteger }) => !isInteger).length);

t.test('right answers pass', async (t) => {
  for (const claim of [[], ['--claim', 'reported']]) {
    const { code, failures, counts, solvers } = await suite('--prove', ...claim);
    t.same([code, failures, counts.proved], [0, [], ANSWERS]);
    t.same(Object.keys(solvers), ['cbc', 'exact', 'highs', 'highs-as-glpk', 'scip', 'soplex']);
  }
  const { code, failures, solvers } = await suite();
  t.same([code, failures], [2, []], 'without proofs, a bare status is unchecked');
  t.equal(solvers.scip.accepted, 4, "SCIP's duals show its four LP optima");
});

t.test('one spoiled answer fails the run', async (t) => {
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  for (const [name, spoil] of [
    ['mip-Maximize-feasible0.scip.sol', () => read('mip-Maximize-infeasible2.scip.sol')],
    ['lp-Minimize-feasible0.cbc.sol', (text) => text.replace(/(v\d +)\S+/, (_, start) => `${start}9`)],
  ]) {
    const text = read(name);
    save(name, spoil(text));
    const { code, failures } = await suite('--prove', '--claim', 'reported');
    t.same([code, failures.map((failure) => failure.includes(name))], [1, [true]]);
    save(name, text);
  }
});
