import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { load, meaningOf } from '../support/conic-models.js';

// Maximize 3 a + 2 b + 10 with a + b ≤ 4, 2 b ≥ 1, 0 ≤ a ≤ 3 and b free.
const ROWS = {
  format: 'matrix',
  sense: 'max',
  c: [3, 2],
  constant: 10,
  A: [
    [1, 1],
    [0, 2],
  ],
  rowLower: [null, 1],
  rowUpper: [4, Infinity],
  lower: [0, -Infinity],
  upper: [3, null],
};
const CSR = { format: 'csr', shape: [2, 2], indptr: [0, 2, 3], indices: [1, 0, 1], data: [1, 1, 2] };
const COO = { format: 'coo', shape: [2, 2], row: [1, 0, 0, 1], col: [1, 0, 1, 1], data: [0.5, 1, 1, 1.5] };

// Minimize t with (t, 3, 4) in the second-order cone and t ≥ 1.
const CONES = {
  format: 'matrix',
  c: [1],
  A: [[1], [1], [0], [0]],
  b: [-1, 0, 3, 4],
  cones: [
    { type: 'Nonnegatives', dimension: 1 },
    { type: 'SecondOrderCone', dimension: 3 },
  ],
};
const worstName = (request) => verify(request).checks.primalFeasibility.worst[0].name;

t.test('bounded rows take y, and bounds take z or are inferred', async (t) => {
  const answer = { model: ROWS, x: [3, 1], y: [-2, 0] };
  t.has(verify(answer), { verdict: 'accepted', objective: { primal: 21, dual: 21 } });
  t.equal(verify({ ...answer, z: [-1, 0] }).verdict, 'accepted');
  t.equal(verify({ ...answer, y: [2, 0] }).verdict, 'rejected');
  t.same(
    [
      [0, 0],
      [-1, 1],
    ].map((x) => worstName({ model: ROWS, x })),
    ['row 1', 'bound on x[0]'],
  );
});

t.test('cones take y nested or flat', async (t) => {
  t.equal(verify({ model: CONES, x: [5], y: [[0], [1, -0.6, -0.8]] }).verdict, 'accepted');
  t.equal(verify({ model: CONES, x: [5], y: [0, 1, -0.6, -0.8] }).verdict, 'accepted');
  t.equal(worstName({ model: CONES, x: [4] }), 'cones[1] (rows 1 to 3)');
});

t.test('cones of one type are told apart by their parameters', async (t) => {
  const cones = [0.25, 0.75, 0.25].map((exponent) => ({ type: 'PowerCone', exponent }));
  const { model } = load({ format: 'matrix', c: [], A: Array(9).fill([]), b: Array(9).fill(1), cones });
  t.same(
    [...model.setIndex].map((index) => model.sets[index].exponent),
    [0.25, 0.75, 0.25],
  );
});

t.test('every way to give a matrix or a vector reads the same', async (t) => {
  const spellings = [
    { A: CSR },
    { A: COO },
    { A: { format: 'csc', shape: [2, 2], indptr: [0, 1, 3], indices: [0, 0, 1], data: [1, 1, 2] } },
    { A: { m: 2, n: 2, colptr: [0, 1, 3], rowval: [0, 0, 1], nzval: [1, 1, 2] } },
    { A: { ...CSR, indices: Int32Array.from(CSR.indices), data: Float64Array.from(CSR.data) } },
    { c: [[3], [2]], P: null, b: null, lower: [0, -1e30] },
  ];
  for (const fields of spellings) t.equal(meaningOf({ ...ROWS, ...fields }), meaningOf(ROWS));
});

t.test('P is whole, and symmetric up to rounding', async (t) => {
  const withP = (P) => ({ format: 'matrix', c: [0, 0], P, A: [] });
  near(
    t,
    verify({
      model: withP([
        [2, 0.3],
        [0.1 + 0.2, 4],
      ]),
      x: [1, 2],
    }).objective.primal,
    9.6,
  );
  for (const P of [
    [
      [2, 1],
      [0, 4],
    ],
    [
      [2, 0],
      [1, 4],
    ],
    [
      [2, 1],
      [1.001, 4],
    ],
  ]) {
    refuses(t, () => load(withP(P)), 'invalid_model', /symmetric/, { pointer: '/model/P' });
  }
});

t.test('a bad field is refused with its pointer', async (t) => {
  const cases = [
    [{ c: [3, '2'] }, 'c/1', /the string "2"/],
    [{ c: [3, null] }, 'c/1', /finite number/],
    [{ c: undefined }, 'c', /array|required/],
    [{ constant: NaN }, 'constant', /finite/],
    [{ sense: 'maximal' }, 'sense', /min, max/],
    [{ Q: [] }, 'Q', /unknown/],
    [{ P: [[1, 0]] }, 'P', /1 row, but needs 2/],
    [{ A: 'dense' }, 'A', /array of rows/],
    [{ A: [[1, 1], [0]] }, 'A/1', /needs 2/],
    [
      {
        A: [
          [1, 1],
          [0, Infinity],
        ],
      },
      'A/1/1',
      /finite/,
    ],
    [{ A: { ...CSR, format: 'lil' } }, 'A/format', /csc, csr or coo/],
    [{ A: { ...CSR, shape: [2, 3] } }, 'A/shape', /3 columns/],
    [{ A: { ...CSR, shape: [2] } }, 'A/shape', /at least 2/],
    [{ A: { ...CSR, nnz: 3 } }, 'A/nnz', /unknown/],
    [{ A: { ...CSR, indptr: [0, 3] } }, 'A/indptr', /needs 3/],
    [{ A: { ...CSR, indptr: [1, 2, 3] } }, 'A/indptr/0', /must be 0/],
    [{ A: { ...CSR, indptr: [0, 2, 2] } }, 'A/indptr/2', /length of data/],
    [{ A: { ...CSR, shape: [3, 2], indptr: [0, 2, 1, 3] } }, 'A/indptr/2', /at least/],
    [{ A: { ...CSR, indices: [1, 0, 2] } }, 'A/indices/2', /from 0 to 1/],
    [{ A: { ...CSR, indices: [1, 0.5, 1] } }, 'A/indices/1', /integer/],
    [{ A: { ...CSR, indices: [1, 2 ** 32, 1] } }, 'A/indices/1', /integer/],
    [{ A: { ...CSR, data: [1, true, 2] } }, 'A/data/1', /finite number/],
    [{ A: { ...COO, row: [1, 0, -1, 1] } }, 'A/row/2', /integer/],
    [{ A: { ...COO, col: [1] } }, 'A/col', /needs 4/],
    [{ rowLower: [1] }, 'rowLower', /each row of A/],
    [{ rowLower: [5, 1] }, 'rowLower/0', /row 0 has the lower bound 5 above/],
    [{ rowLower: null, rowUpper: null }, 'A', /either b and cones/],
    [{ upper: [3, -Infinity] }, 'upper/1', /x\[1\] has the upper bound/],
    [{ lower: [NaN, 0] }, 'lower/0', /or null/],
    [{ b: [0, 0] }, 'b', /together with rowLower/],
  ];
  for (const [fields, place, detail] of cases) {
    refuses(t, () => load({ ...ROWS, ...fields }), 'invalid_model', detail, { pointer: `/model/${place}` });
  }
});

t.test('bad cones are refused with their pointer', async (t) => {
  const withLast = (set) => ({ cones: [CONES.cones[0], set] });
  const cases = [
    [{ cones: null }, 'invalid_model', 'cones', /required with b/],
    [{ b: null }, 'invalid_model', 'b', /required/],
    [withLast({ type: 'Zeros', dimension: 2 }), 'invalid_model', 'cones', /covers 3 rows, but A has 4/],
    [withLast({ type: 'Nonnegatives', dimension: '1' }), 'invalid_model', 'cones/1/dimension', /cones\[1\]/],
    [withLast({ type: 'Copositive' }), 'unsupported', 'cones/1/type', /Copositive/],
    [withLast({ type: 'Parameter', value: 1 }), 'unsupported', 'cones/1', /Parameter/],
  ];
  for (const [fields, code, place, detail] of cases) {
    refuses(t, () => load({ ...CONES, ...fields }), code, detail, { pointer: `/model/${place}` });
  }
});

t.test('a declared shape is held to the limits', async (t) => {
  const shaped = (shape) => ({ ...ROWS, A: { ...COO, shape } });
  refuses(t, () => load(shaped([2e9, 2e9])), 'too_large', /DUALCERT_MAX_ROWS/, { pointer: '/model/A/shape' });
  refuses(t, () => load(shaped([2, 2e9])), 'too_large', /DUALCERT_MAX_VARIABLES/);
  refuses(t, () => load({ ...shaped([4e7, 2]), rowLower: null }), 'invalid_model', /needs 40000000/);
});

t.test('arrays with no format are told to name it', async (t) => {
  refuses(t, () => load({ ...ROWS, format: undefined }), 'invalid_model', /must name its format, .*: matrix, scs/, {
    pointer: '/model/format',
  });
});
