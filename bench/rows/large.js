// The time of one large request. Each row takes the benchmark's tools, and gives lines of the table.
import assert from 'node:assert/strict';
import { againstBaseline, mediansInTurn, peaks, timing, verifying } from '../measure.js';
import { megabytes } from '../table.js';

/** `JSON.parse` alone: the bytes are decoded before the clock starts. */
function bareParse({ body }) {
  const text = body.toString();
  return timing(() => JSON.parse(text));
}

/**
 * Everything that is compared with the large LP runs alternately with it, so that the table has a single time for that
 * LP.
 */
export async function lp({ server, baseline, inputs, runs }) {
  const [mof, matrix, mps, tenth, primal] = ['mof', 'matrix', 'mps', 'tenth', 'dualize'].map((name) =>
    inputs.get(`lp-${name}`),
  );
  let reply;
  const dualizing = async () => (reply = await server.send('/v1/dualize', primal.body)).milliseconds;
  const [ours, python, parse, dual, asMatrix, asMps, small] = await mediansInTurn(runs, [
    ...againstBaseline(server, baseline, mof),
    bareParse(mof),
    dualizing,
    ...[matrix, mps, tenth].map((input) => verifying(server, input)),
  ]);
  assert.equal(
    reply.json().dual.variables.length,
    JSON.parse(primal.body).model.constraints.length,
    'one multiplier per row',
  );
  const [bytes] = await peaks(runs, [mof]);

  const work = `Verify an LP with 100,000 rows and 1,000,000 nonzeros over HTTP, as MathOptFormat (${megabytes(mof)})`;
  const againstIt = { against: 'MathOptFormat', theirs: ours, atMost: 1 };
  return [
    { work, ours, against: 'Python', theirs: python, atMost: 0.25 },
    { work: 'The same', ours, against: '`JSON.parse`', theirs: parse, atMost: 1.5 },
    { work: 'The same', ours, against: 'a tenth of the nonzeros', theirs: small, atMost: 11 },
    {
      work: 'Its peak memory, above idle',
      ours: bytes,
      against: 'the body',
      theirs: mof.body.length,
      unit: 'bytes',
      atMost: 5,
    },
    { work: `That LP in \`matrix\` form (${megabytes(matrix)})`, ours: asMatrix, ...againstIt },
    { work: `That LP as MPS inside JSON (${megabytes(mps)})`, ours: asMps, ...againstIt },
    { work: 'Dualize that LP', ours: dual, against: 'verifying it', theirs: ours, atMost: 1.5 },
  ];
}

export async function psd({ server, baseline, inputs, runs }) {
  const input = inputs.get('psd');
  const [ours, theirs] = await mediansInTurn(runs, againstBaseline(server, baseline, input));
  const work = `Verify a dense PSD block of side 1,000, with X and Y of rank 500 (${megabytes(input)})`;
  return [{ work, ours, against: 'Python', theirs, atMost: 0.5 }];
}

export async function indefinite({ server, baseline, inputs, runs }) {
  const contenders = againstBaseline(server, baseline, inputs.get('psd-indefinite'), 'rejected');
  const [ours, theirs] = await mediansInTurn(runs, contenders);
  return [
    { work: 'Reject that block with an indefinite X, diagnoses included', ours, against: 'Python', theirs, atMost: 2 },
  ];
}

/** A dense Q would take 80 GB, so an accepted verdict also shows that none was made. */
export async function qp({ server, inputs, runs }) {
  const contenders = ['qp', 'lp-like-qp'].map((name) => verifying(server, inputs.get(name)));
  const [ours, theirs] = await mediansInTurn(runs, contenders);
  const work = 'Verify a convex QP with 100,000 variables and a banded Q, in `matrix` form';
  return [{ work, ours, against: 'an LP with as many nonzeros', theirs, atMost: 2 }];
}

export async function cones({ server, inputs, runs }) {
  const bodies = ['cones', 'cones-tenth'].map((name) => inputs.get(name));
  const times = await mediansInTurn(
    runs,
    bodies.map((input) => verifying(server, input)),
  );
  const bytes = await peaks(runs, bodies);
  const tenfold = (work, [ours, theirs]) => ({ work, ours, against: 'a tenth of the cones', theirs, atMost: 12 });
  return [
    tenfold('Verify 100,000 small cones', times),
    { ...tenfold('Its peak memory, above idle', bytes), unit: 'bytes' },
  ];
}
