// The sensitivity of every row and variable, against solving the model afresh twice per row with the same HiGHS.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import loadHighs from 'highs';
import { convert, sensitivity } from '#src/index.js';
import { coveringLp, planningLp, transportLp } from '../inputs/provable-lps.js';
import { quantile } from '../measure.js';

const MOST_ROWS = 1000;
/** A folder's model gets a line of its own if it takes this long. */
const LISTED_MILLISECONDS = 5000;
const AGAINST = 'two fresh solves per row';

/** The fresh solves are not all run: their time is that of the median one, times their number. */
async function measure(highs, name, text, runs) {
  // HiGHS and dualcert differ on some dialects of MPS, so HiGHS reads the model as dualcert writes it.
  const data = convert({ model: { format: 'mps', text }, to: 'mps' }).model.text;
  const fresh = highs.withModel((model) => {
    model.options.set({ output_flag: false });
    model.readModel({ format: 'mps', data });
    const rows = model.getDimensions().numRows;
    if (rows > MOST_ROWS) return undefined;
    const times = Array.from({ length: runs }, () => {
      model.clearSolver();
      const start = performance.now();
      model.run();
      return performance.now() - start;
    });
    return model.getModelStatus() === highs.constants.modelStatus.optimal ? 2 * rows * quantile(times, 0.5) : undefined;
  });
  if (fresh === undefined) return undefined;
  const start = performance.now();
  const { warnings, rows, variables } = await sensitivity({ model: { format: 'mps', text } });
  const ours = performance.now() - start;
  const isComplete = !warnings.some(({ code }) => code === 'time' || code === 'rates_left_out');
  const done = isComplete ? '' : ` (incomplete: ${rows.length} rows and bounds, ${variables.length} variables)`;
  return { work: `Sensitivity of ${name}${done}`, ours, against: AGAINST, theirs: fresh, isComplete };
}

function total(lines, kind) {
  const sum = (field) => lines.reduce((all, line) => all + line[field], 0);
  const work = `Sensitivity of ${lines.length} ${kind}`;
  return { work, ours: sum('ours'), against: AGAINST, theirs: sum('theirs'), atMost: 0.1 };
}

export async function sensitivityGenerated({ runs, options: { seed } }) {
  const highs = await loadHighs();
  const models = [
    ['a transport LP', transportLp(seed, 400)],
    ['a production plan', planningLp(seed, 30, 80)],
    ['a covering LP', coveringLp(seed, 500)],
  ];
  await measure(highs, ...models[1], 1);
  const lines = [];
  for (const [name, text] of models) lines.push(await measure(highs, name, text, runs));
  assert.ok(lines.every((line) => line?.isComplete));
  return [total(lines, 'generated LPs')];
}

export async function sensitivityFolder({ runs, options: { mps: folder } }) {
  if (folder === undefined) return [];
  const highs = await loadHighs();
  const lines = [];
  for (const file of readdirSync(folder).sort()) {
    if (!/\.mps(\.gz)?$/i.test(file)) continue;
    const bytes = readFileSync(join(folder, file));
    const text = String(/\.gz$/i.test(file) ? gunzipSync(bytes) : bytes);
    const line = await measure(highs, file.replace(/\.mps(\.gz)?$/i, ''), text, runs);
    if (line) lines.push(line);
  }
  const complete = lines.filter(({ isComplete }) => isComplete);
  const listed = lines.filter(({ ours, isComplete }) => !isComplete || ours >= LISTED_MILLISECONDS);
  return [...listed, total(complete, 'MPS files that are completed')];
}
