// Exact proofs of linear models, against QSopt_ex's command `esolver`. Each model is run once, as some take minutes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { coveringLp, planningLp, transportLp } from '../inputs/provable-lps.js';
import { mpsFilesIn } from './exact-solvers.js';

/** A folder's model gets a line of its own if either side takes this long. */
const LISTED_MILLISECONDS = 1000;
const WARM_UP_ROUNDS = 4;
/** esolver's statuses 1, 2 and 3. */
const OUTCOMES = [undefined, 'optimal', 'infeasible', 'unbounded'];

const post = (server, path, request) => server.send(path, Buffer.from(JSON.stringify(request)));
const prove = (server, text, proof) =>
  post(server, '/v1/prove', { model: { format: 'mps', text }, options: { proof } });

/** The outcome is `undefined` if esolver cannot read the file, or is stopped. */
function esolver(text, { inputs, options }) {
  const path = join(inputs.folder, 'esolver.mps');
  writeFileSync(path, text);
  const start = performance.now();
  const limits = { timeout: 1000 * options.esolverSeconds, killSignal: 'SIGKILL', maxBuffer: 2 ** 30 };
  const { error, stdout, stderr } = spawnSync('esolver', [path], { encoding: 'utf8', ...limits });
  const milliseconds = performance.now() - start;
  if (error && error.code !== 'ETIMEDOUT') throw new Error(`Cannot run esolver (Debian's qsopt-ex): ${error.message}`);
  const status = [...`${stdout}${stderr}`.matchAll(/^LP Value: .*, status (\d+)/gm)].at(-1)?.[1];
  return { milliseconds, outcome: error ? undefined : OUTCOMES[status], stopped: Boolean(error) };
}

/** Times a proof, which includes checking it in memory, then the check of its file, and then esolver. */
async function measure(name, text, tools) {
  const found = await prove(tools.server, text, 'none');
  const { optimum, primalFeasible, dualFeasible, summary } = found.json();
  assert.ok(optimum || primalFeasible === false || (primalFeasible && dualFeasible === false), `${name}: ${summary}`);
  const { proof } = (await prove(tools.server, text, 'json')).json();
  const checked = await post(tools.server, '/v1/proofs/check', { proof });
  assert.ok(checked.json().valid, `${name}: ${checked.json().summary}`);
  const peer = esolver(text, tools);
  if (peer.outcome) assert.equal(optimum ? 'optimal' : primalFeasible ? 'unbounded' : 'infeasible', peer.outcome, name);
  return { name, finding: found.milliseconds, checking: checked.milliseconds, peer };
}

/** Has every worker load and compile the search, as those of a running service have. */
async function warmUp({ server, options }) {
  const text = planningLp(options.seed, 50, 80);
  for (let round = 0; round < WARM_UP_ROUNDS; round++) await Promise.all([1, 2].map(() => prove(server, text, 'json')));
}

function lineOf({ name, finding, peer }) {
  const against = peer.outcome ? 'esolver' : `esolver, ${peer.stopped ? 'stopped' : 'failing'} after`;
  return { work: `Prove ${name}`, ours: finding, against, theirs: peer.milliseconds };
}

function totals(results, kind) {
  const sum = (each, figure) => each.reduce((total, result) => total + figure(result), 0);
  const finished = results.filter(({ peer }) => peer.outcome);
  const worst = results.reduce((a, b) => (b.checking / b.finding > a.checking / a.finding ? b : a));
  const checks = (work, each) => ({
    work,
    ours: sum(each, ({ checking }) => checking),
    against: 'proving',
    theirs: sum(each, ({ finding }) => finding),
    atMost: 1,
  });
  return [
    {
      work: `Prove the ${finished.length} ${kind} that esolver finishes`,
      ours: sum(finished, ({ finding }) => finding),
      against: 'esolver',
      theirs: sum(finished, ({ peer }) => peer.milliseconds),
      atMost: 0.5,
    },
    checks(`Check the proof files of all ${results.length} ${kind}`, results),
    checks(`The highest such ratio: ${worst.name}`, [worst]),
  ];
}

export async function proveGenerated(tools) {
  const { seed } = tools.options;
  const models = {
    'a transport LP of 10,000 rows': transportLp(seed, 5000),
    'a production plan of 2,800 rows': planningLp(seed, 100, 80),
    'an infeasible plan of 2,800 rows': planningLp(seed, 100, 55),
    'a covering LP of 500 rows': coveringLp(seed, 500),
  };
  await warmUp(tools);
  const results = [];
  for (const [name, text] of Object.entries(models)) results.push(await measure(name, text, tools));
  return [...results.map(lineOf), ...totals(results, 'generated LPs')];
}

export async function proveFolder(tools) {
  const folder = tools.options.mps;
  if (folder === undefined) return [];
  await warmUp(tools);
  const results = [];
  for (const [name, text] of mpsFilesIn(folder)) results.push(await measure(name, text, tools));
  const listed = results.filter(({ finding, peer }) => Math.max(finding, peer.milliseconds) >= LISTED_MILLISECONDS);
  return [...listed.map(lineOf), ...totals(results, 'MPS files')];
}
