// A model and an answer for every parser, between them using as much of each format as they can.
import { readFileSync } from 'node:fs';
import { convert, listSets } from '#src/index.js';
import { Context } from '#src/base/context.js';
import { readSet } from '#src/sets/registry.js';
import { ALL_SAMPLES } from '../formats/solutions-samples.js';
import { nonlinear } from './expressions.js';
import { NL, solText } from './nl-files.js';
import { affine, mof, quadratic, stack, variable } from './models.js';
import { block, bowl, workshop } from './problems.js';

const example = (path) => readFileSync(new URL(`../../examples/${path}`, import.meta.url), 'utf8');
const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
const fixture = (name, model, solution) => ({ name, model: asText(model), solution: asText(solution) });

const MPS = `NAME          MIXED
OBJSENSE
    MAX
ROWS
 N  cost
 L  cap
 G  need
 E  link
 N  spare
 L  ball
COLUMNS
    a         cost      1.5            cap       2
    a         need      1              spare     4
    M1        'MARKER'                 'INTORG'
    b         cost      -2             link      1
    M2        'MARKER'                 'INTEND'
    c         need      3.5D+00        ball      1
RHS
    rhs       cap       8              cost      -1
    rhs       ball      9
RANGES
    rng       need      4              link      -2
BOUNDS
 UP bnd       a         4
 MI bnd       c
 BV bnd       b
QUADOBJ
    a         a         -2
    a         c         0.5
QCMATRIX      ball
    c         c         1
ENDATA
`;

const LP = `\\ Every section
Minimize
 cost: 2 a - 3.5 b + c + [ 2 a ^ 2 + a * c ] / 2 + 4
Subject To
 cap: a + 2 b <= 8
 band: -1 <= a - c <= 3
 ball: c + [ a ^ 2 + c ^ 2 ] <= 9
 when: on = 1 -> a + c >= 1
Bounds
 -inf <= c <= 5
 b <= 6
 a <= 3
General
 b
Binary
 on
Semi-continuous
 a
SOS
 pick: S1:: a:1 c:2
End
`;

const CBF = `VER
3
POWCONES
1 2
2
1.0
3.0
OBJSENSE
MIN
PSDVAR
1
2
VAR
4 2
L+ 1
Q 3
CON
7 3
L= 1
EXP 3
@0:POW 3
PSDCON
1
2
OBJFCOORD
1
0 1 0 2.0
OBJACOORD
1
1 1.5
OBJBCOORD
4.0
FCOORD
1
0 0 0 0 1.0
ACOORD
3
0 0 1.0
1 2 -1.0
5 3 2.0
BCOORD
1
0 -1.0
HCOORD
1
0 1 1 0 1.0
DCOORD
1
0 0 0 3.0
`;

const SDPA = '"Two blocks\n2 = m\n2\n{2, -1}\n1.0 2.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n2 1 2 2 1.0\n1 2 1 1 1.0\n';
const CSDP =
  '1.0 1.0\n1 1 1 1 1.0\n1 1 1 2 1.0\n1 1 2 2 1.0\n1 2 1 1 1.0\n2 1 1 1 1.0\n2 1 1 2 -1.0\n2 1 2 2 2.0\n2 2 1 1 1.0\n';

const c = [1, 2];
const P = [
  [2, 0],
  [0, 2],
];
const csc = { format: 'csc', shape: [4, 2], indptr: [0, 2, 4], indices: [0, 2, 1, 3], data: [1, -1, 2, 3] };
const csr = { format: 'csr', shape: [4, 2], indptr: [0, 1, 2, 3, 4], indices: [0, 1, 0, 1], data: [1, 2, -1, 3] };
const coo = { format: 'coo', shape: [4, 2], row: [0, 1, 3], col: [0, 1, 1], data: [1, 2, 3] };
const clarabel = { m: 4, n: 2, colptr: csc.indptr, rowval: csc.indices, nzval: csc.data };
const four = [1, 2, 0, 3];
const ARRAYS = [
  [
    {
      format: 'matrix',
      sense: 'min',
      c,
      P,
      A: csr,
      b: four,
      cones: [{ type: 'Zeros', dimension: 1 }, { type: 'ExponentialCone' }],
      lower: [0, null],
    },
    { y: four, z: c },
  ],
  [{ format: 'matrix', c, constant: 1, A: coo, rowLower: [0, null, 0, 1], rowUpper: [1, 2, null, 1] }, { y: four }],
  [{ format: 'scs', P, A: csc, b: four, c, cone: { z: 1, s: [2] } }, { y: four }],
  [
    { format: 'clarabel', P, q: c, A: clarabel, b: four, cones: [{ NonnegativeConeT: 1 }, { PowerConeT: 0.3 }] },
    { z: four },
  ],
  [
    { format: 'ecos', c, G: coo, h: four, dims: { l: 1, q: [], e: 1 }, A: [c], b: [1] },
    { y: [1], z: four },
  ],
  [{ format: 'cvxopt', P, q: c, G: csr, h: four, dims: { l: 0, q: [], s: [2] } }, { z: four }],
  [{ format: 'osqp', P, q: c, A: csc, l: [0, 0, -1e30, 1], u: [1, 1e30, 0, 1] }, { y: four }],
  [
    {
      format: 'linprog',
      c,
      A_ub: coo,
      b_ub: four,
      A_eq: [c],
      b_eq: [1],
      bounds: [
        [0, null],
        [-1, 1],
      ],
    },
    { y: { ineqlin: four, eqlin: [1], lower: c, upper: [0, 0] } },
  ],
];

/** One constraint in a set, on as many variables as it has entries. */
function inSet({ type, kind, example: set }) {
  const { dimension, scalar } = readSet(set, new Context());
  const names = Array.from({ length: dimension }, (_, k) => `v${k}`);
  const f = scalar ? variable(names[0]) : stack(...names.map((name) => affine({ [name]: 1 })));
  const x = names.map((_, k) => 1 + (k % 3));
  return fixture(
    type,
    mof(names, 'min', affine({ v0: 1 }), [['only', f, set]]),
    kind === 'cone' ? { x, y: [x] } : { x },
  );
}

const ball = mof(['a'], 'max', variable('a'), [
  ['ball', stack(quadratic([['a', 'a', -2]], {}, 1)), { type: 'Nonnegatives', dimension: 1 }],
]);

const curve = mof(['a', 'b'], 'min', nonlinear(['+', ['*', 'a', ['log', 'a']], ['max', ['^', 'b', 2], -1]]), [
  ['disc', nonlinear(['/', ['*', ['-', 'a', 1], ['+', 'b', 0.5]], 3]), { type: 'LessThan', upper: 1 }],
]);

const FILES = [
  fixture('mps', MPS, { x: [1, 0, 1] }),
  fixture('lp', LP, { x: [1, 0, 1, 0] }),
  fixture('cbf', CBF, { x: [1, 2, 0, 0, 1, 0, 1], y: [1, 1, 0, -1, 1, 1, 0, 1, 0, 1] }),
  fixture('sdpa and csdp', SDPA, CSDP),
  fixture('highs', example('models/diet.mps'), example('models/diet.sol')),
  fixture('a written mps', convert({ model: bowl.model, to: 'mps' }).model.text, { x: bowl.x, y: bowl.y }),
  ...ALL_SAMPLES.map(({ name, model, text }) => fixture(`answer ${name}`, model.text, text)),
  ...ARRAYS.map(([model, duals]) => fixture(model.format, model, { x: c, ...duals })),
  ...Object.entries({ workshop, bowl, block }).map(([name, { model, x, y }]) => fixture(name, model, { x, y })),
  fixture('nl', NL, solText({ y: [0, 0.4, -1], x: [2, 1, 1] })),
  fixture('ampl', example('nonlinear/tank.nl'), example('nonlinear/tank.sol')),
  fixture('expressions', curve, { x: [1, 0], y: [0] }),
  fixture('ball', ball, { x: { a: 1 }, y: { ball: [0.5] } }),
];

/** Files are listed three times, so that the many sets do not crowd them out of a random pick. */
export const FIXTURES = [...FILES, ...FILES, ...FILES, ...listSets().sets.map(inSet)];
