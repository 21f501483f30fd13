// Proofs by the command, checking included, against the exact modes of SCIP and SoPlex. Both sides are whole processes
// that read the same file, and they must find the same exact optimum. Each model is run once.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { condaProgram } from '../../test/support/conda.js';
import { DUALCERT, run } from '../command.js';
import { facilityModel, knapsackModel, setCoverModel } from '../inputs/integer-models.js';
import { coveringLp, planningLp } from '../inputs/provable-lps.js';

const SECONDS = 120;
/** SoPlex is compared on the models where it takes this long, since on the others the start of a process decides. */
const SOPLEX_MILLISECONDS = { least: 400, most: 5000 };

/** Each peer gives `{ milliseconds, optimum }`, with no optimum if it has not found one in time. */
function scip(path) {
  const certificate = `${path}.vipr`;
  const settings = [
    'exact enable TRUE',
    `certificate filename ${certificate}`,
    'presolving maxrounds 0',
    `limits time ${SECONDS}`,
  ];
  const commands = [...settings.map((setting) => `set ${setting}`), `read ${path}`, 'optimize', 'quit'];
  const { milliseconds, stdout } = run([condaProgram('scip'), ...commands.flatMap((command) => ['-c', command])]);
  for (const suffix of ['', '_ori', '_der']) rmSync(certificate + suffix, { force: true });
  const isSolved = stdout.includes('optimal solution found');
  return { milliseconds, optimum: isSolved ? /^Exact Primal Bound\s*:\s*(\S+)/m.exec(stdout)?.[1] : undefined };
}

function soplex(path) {
  const exactly = ['--readmode=1', '--solvemode=2', '--int:syncmode=1', '--int:checkmode=2', '-f0', '-o0'];
  const limit = `-t${SOPLEX_MILLISECONDS.most / 1000}`;
  const { milliseconds, stdout } = run([condaProgram('soplex'), ...exactly, limit, path]);
  const isSolved = stdout.includes('[optimal]');
  return { milliseconds, optimum: isSolved ? /^Objective value\s*:\s*(\S+)/m.exec(stdout)?.[1] : undefined };
}

const SCIP = { name: 'SCIP', solve: scip, counts: () => true, atMost: 2 };
const SOPLEX = {
  name: 'SoPlex',
  solve: soplex,
  counts: (milliseconds) => milliseconds >= SOPLEX_MILLISECONDS.least && milliseconds <= SOPLEX_MILLISECONDS.most,
  atMost: 0.6,
};

/** A peer prints either the fraction or a few digits of it. */
function assertAgree(name, { optimum, upper }, printed) {
  if (/^-?\d+(\/\d+)?$/.test(printed)) assert.equal(optimum, printed, name);
  else
    assert.ok(Math.abs(upper - Number(printed)) <= 1e-7 * (1 + Math.abs(upper)), `${name}: ${upper} is not ${printed}`);
}

/** A line for each model that the peer solves, and one for their total. A model that we leave open counts with its time. */
function compare(models, peer, kind, { inputs }) {
  const path = join(inputs.folder, 'exact.mps');
  const lines = [];
  for (const [name, text] of models) {
    writeFileSync(path, text);
    const theirs = peer.solve(path);
    if (theirs.optimum === undefined || !peer.counts(theirs.milliseconds)) continue;
    const command = [...DUALCERT, 'prove', path, '--numbers', 'written', '--seconds', String(SECONDS), '--json'];
    const { milliseconds, stdout } = run(command, [0, 2]);
    const reply = JSON.parse(stdout);
    if (reply.optimum) assertAgree(name, reply, theirs.optimum);
    const work = `Prove ${name}${reply.optimum ? '' : ' (**not finished**)'}`;
    lines.push({ work, ours: milliseconds, against: peer.name, theirs: theirs.milliseconds });
  }
  if (lines.length === 0) return [];
  const total = (side) => lines.reduce((sum, line) => sum + line[side], 0);
  const work = `Prove these ${lines.length} ${kind}`;
  return [...lines, { work, ours: total('ours'), against: peer.name, theirs: total('theirs'), atMost: peer.atMost }];
}

/** The name and the text of each MPS file in a folder. */
export function* mpsFilesIn(folder) {
  const files = readdirSync(folder).filter((file) => /\.mps(\.gz)?$/i.test(file));
  assert.ok(files.length > 0, `${folder} holds no .mps or .mps.gz file.`);
  for (const file of files.sort()) {
    const bytes = readFileSync(join(folder, file));
    yield [file.replace(/\.mps(\.gz)?$/i, ''), String(/\.gz$/i.test(file) ? gunzipSync(bytes) : bytes)];
  }
}

export function scipGenerated(tools) {
  const { seed } = tools.options;
  const models = [
    ['a knapsack of 40 items and 5 capacities', knapsackModel(seed, 40, 5)],
    ['a cover of 120 elements by 80 sets', setCoverModel(seed, 120, 80)],
    ['the location of 25 depots for 40 customers', facilityModel(seed, 25, 40)],
  ];
  return compare(models, SCIP, 'generated integer models', tools);
}

export function scipFolder(tools) {
  const folder = tools.options.mip;
  return folder === undefined ? [] : compare(mpsFilesIn(folder), SCIP, 'integer models', tools);
}

export function soplexGenerated(tools) {
  const { seed } = tools.options;
  const models = [
    ['a production plan of 2,800 rows', planningLp(seed, 100, 80)],
    ['a covering LP of 500 rows', coveringLp(seed, 500)],
  ];
  return compare(models, { ...SOPLEX, counts: () => true, atMost: undefined }, 'generated LPs', tools);
}

export function soplexFolder(tools) {
  const folder = tools.options.mps;
  return folder === undefined ? [] : compare(mpsFilesIn(folder), SOPLEX, 'LPs', tools);
}
