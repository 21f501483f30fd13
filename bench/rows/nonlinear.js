// The command on a nonlinear model in .nl, against the Ipopt run that solves it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { condaProgram } from '../../test/support/conda.js';
import { DUALCERT, runMeasured } from '../command.js';
import { writeControlProblem } from '../inputs/control.js';
import { quantile } from '../measure.js';

const STEPS = 100_000;
const MOST_RUNS = 3;

/** Ipopt writes its answer beside the model. */
function solve(stem) {
  const measured = runMeasured([condaProgram('ipopt'), `${stem}.nl`, '-AMPL']);
  assert.match(measured.stdout, /Optimal Solution Found/);
  return { ...measured, iterations: /Number of Iterations\.*: (\d+)/.exec(measured.stdout)[1] };
}

function verify(stem, claim) {
  const measured = runMeasured([...DUALCERT, 'verify', `${stem}.nl`, `${stem}.sol`, '--claim', claim, '--json']);
  assert.equal(JSON.parse(measured.stdout).verdict, 'accepted');
  return measured;
}

function controlProblem({ folder }, steps) {
  const stem = join(folder, `control-${steps}`);
  writeControlProblem(`${stem}.nl`, steps);
  return stem;
}

/** Runs the contenders in turn, and gives each one's last result with the medians of its time and memory. */
function inTurn(runs, contenders) {
  const rounds = Array.from({ length: Math.min(runs, MOST_RUNS) }, () => contenders.map((contender) => contender()));
  const median = (k, figure) =>
    quantile(
      rounds.map((round) => round[k][figure]),
      0.5,
    );
  return rounds[0].map((result, k) => ({
    ...result,
    milliseconds: median(k, 'milliseconds'),
    bytes: median(k, 'bytes'),
  }));
}

export function control({ inputs, runs }) {
  const stem = controlProblem(inputs, STEPS);
  const claims = Object.entries({ stationary: 0.5, locally_optimal: 1.5 });
  const [ipopt, ...ours] = inTurn(runs, [
    () => solve(stem),
    ...claims.map(
      ([claim]) =>
        () =>
          verify(stem, claim),
    ),
  ]);
  return claims.map(([claim, atMost], k) => ({
    work: `\`${claim}\` on a control problem of 200,000 variables in .nl`,
    ours: ours[k].milliseconds,
    against: `Ipopt's solve, in ${ipopt.iterations} iterations`,
    theirs: ipopt.milliseconds,
    atMost,
  }));
}

export function controlTenfold({ inputs, runs }) {
  const stems = [STEPS / 2, 5 * STEPS].map((steps) => controlProblem(inputs, steps));
  stems.forEach(solve);
  const [small, large] = inTurn(
    runs,
    stems.map((stem) => () => verify(stem, 'locally_optimal')),
  );
  const against = 'a tenth of the nodes';
  const work = '`locally_optimal` on that problem with 1,000,000 variables';
  return [
    { work, ours: large.milliseconds, against, theirs: small.milliseconds, atMost: 12 },
    { work: 'Its peak memory', ours: large.bytes, against, theirs: small.bytes, unit: 'bytes', atMost: 10 },
  ];
}
