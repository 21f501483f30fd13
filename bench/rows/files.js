// The command, on files from a few lines to gigabytes.
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { DUALCERT, run, runMeasured } from '../command.js';
import { mediansInTurn, quantile } from '../measure.js';

const STARTS_PER_RUN = 8;
const MOST_LARGE_RUNS = 3;

const example = (name) => fileURLToPath(new URL(`../../examples/models/${name}`, import.meta.url));
const sizeOf = (path) => `${Math.round(statSync(path).size / 1e6).toLocaleString('en')} MB`;
const millions = (amount) => `${amount / 1e6} million`;

/** A run counts only if it finds the answer optimal, at the value that the generator knows. */
function verify({ model, solution, optimum }) {
  const measured = runMeasured([...DUALCERT, 'verify', model, solution, '--json']);
  const { verdict, claim, objective } = JSON.parse(measured.stdout);
  assert.deepEqual([verdict, claim], ['accepted', 'optimal']);
  assert.ok(Math.abs(objective.dual - optimum) <= 1e-6 * (1 + Math.abs(optimum)), 'the optimum');
  return measured;
}

/** Clp exits with 0 even if it has read nothing. */
function readWithClp({ model, rows, columns, nonzeros }) {
  const measured = runMeasured(['clp', '-import', model, '-quit']);
  assert.match(
    measured.stdout,
    RegExp(`has ${rows} rows, ${columns} columns and ${nonzeros} elements\\nModel was imported`),
  );
  return measured;
}

function againstClp(files, runs, targets) {
  const rounds = Array.from({ length: runs }, () => [verify(files), readWithClp(files)]);
  const medians = (figure) =>
    [0, 1].map((k) =>
      quantile(
        rounds.map((round) => round[k][figure]),
        0.5,
      ),
    );
  const line = (work, [ours, theirs], more) => ({
    work,
    ours,
    against: 'Clp, reading only the model',
    theirs,
    ...more,
  });
  const work = `Verify ${sizeOf(files.model)} of MPS, with ${millions(files.nonzeros)} nonzeros, and its solution file (${sizeOf(files.solution)})`;
  return [
    line(work, medians('milliseconds'), { atMost: targets.time }),
    line('Its peak memory', medians('bytes'), { unit: 'bytes', atMost: targets.memory }),
  ];
}

export const mps30 = ({ inputs, runs }) => againstClp(inputs.files('mps', 750_000), runs, { time: 1 });

export const mps300 = ({ inputs, runs }) =>
  againstClp(inputs.files('mps', 7_000_000), Math.min(runs, MOST_LARGE_RUNS), { time: 0.7, memory: 1.5 });

export async function start({ runs }) {
  const commands = [
    [...DUALCERT, 'verify', example('diet.mps'), example('diet.sol')],
    [process.execPath, '-e', '0'],
  ];
  const contenders = commands.map((command) => () => run(command).milliseconds);
  const [ours, theirs] = await mediansInTurn(STARTS_PER_RUN * runs, contenders, 1, 0);
  return [{ work: 'Verify an MPS file of 25 lines', ours, against: '`node -e 0`', theirs, atMost: 2.5 }];
}

/** One run, whose memory is compared with the size of the model's text. */
function hugeLine(title, files, model = files.model) {
  const { milliseconds, bytes } = verify({ ...files, model });
  const figures = `${Math.round(milliseconds / 1000)} s, and ${Math.round(bytes / files.nonzeros)} bytes per nonzero`;
  const work = `Peak memory on ${title} with ${millions(files.nonzeros)} nonzeros (${figures})`;
  return { work, ours: bytes, against: 'the text', theirs: statSync(files.model).size, unit: 'bytes' };
}

export function hugeMps({ inputs }) {
  const files = inputs.files('mps', 50_000_000);
  return [hugeLine('MPS', files), hugeLine('gzipped MPS', files, inputs.gzipped(files.model))];
}

/** Each file is a little over 600 MB. */
export function hugeFormats({ inputs }) {
  return [
    hugeLine('an LP file', inputs.files('lp', 18_000_000)),
    hugeLine('CBF', inputs.files('cbf', 16_500_000)),
    hugeLine('SDPA', inputs.files('sdpa', 13_000_000)),
    hugeLine('MathOptFormat', inputs.files('mof', 8_000_000)),
  ];
}
