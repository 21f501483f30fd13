// Random linear programs with an optimal pair by construction: x and the multipliers are drawn first, and the bounds
// and costs are then made to fit them.
import { seeded } from '../../test/support/random.js';

export const ROW_LENGTH = 10;

/** Distinct random columns, in increasing order. */
export function drawColumns(random, columnCount) {
  const columns = new Set();
  while (columns.size < Math.min(ROW_LENGTH, columnCount)) columns.add(random.integer(0, columnCount - 1));
  return [...columns].sort((first, second) => first - second);
}

/** The bounds and multiplier of a row whose value is `activity`: an equality, or a binding or slack inequality. */
function drawBounds(random, activity) {
  const size = Math.abs(random.normal());
  return random.pick([
    { lower: activity, upper: activity, y: random.normal() },
    { lower: activity, upper: null, y: size },
    { lower: null, upper: activity, y: -size },
    { lower: activity - size, upper: null, y: 0 },
    { lower: null, upper: activity + size, y: 0 },
  ]);
}

/** Minimize `c'x` subject to bounded rows of ten nonzeros each and `x ≥ 0`, where `c = A'y + z`. */
export function randomLp(seed, rowCount, columnCount) {
  const random = seeded(seed);
  const x = random.vector(columnCount).map((value) => (random.uniform() < 0.3 ? 0 : Math.abs(value)));
  const z = x.map((value) => (value === 0 ? Math.abs(random.normal()) : 0));
  const c = [...z];
  const rows = Array.from({ length: rowCount }, () => {
    const columns = drawColumns(random, columnCount);
    const values = random.vector(columns.length);
    const activity = columns.reduce((sum, column, k) => sum + values[k] * x[column], 0);
    const bounds = drawBounds(random, activity);
    columns.forEach((column, k) => (c[column] += values[k] * bounds.y));
    return { columns, values, ...bounds };
  });
  return { c, rows, x, y: rows.map((row) => row.y), z };
}

/** scipy's compressed rows, from rows of `{ columns, values }`. */
export function compressedRows(rows, columnCount) {
  let length = 0;
  return {
    format: 'csr',
    shape: [rows.length, columnCount],
    indptr: [0, ...rows.map((row) => (length += row.columns.length))],
    indices: rows.flatMap((row) => row.columns),
    data: rows.flatMap((row) => row.values),
  };
}

export function matrixRequest({ c, rows, x, y, z }) {
  const bounds = { rowLower: rows.map((row) => row.lower), rowUpper: rows.map((row) => row.upper) };
  const model = { format: 'matrix', c, A: compressedRows(rows, c.length), ...bounds, lower: c.map(() => 0) };
  return { model, x, y, z };
}

function affineFunction(columns, values) {
  const terms = columns.map((column, k) => ({ coefficient: values[k], variable: `x${column}` }));
  return { type: 'ScalarAffineFunction', terms, constant: 0 };
}

/** A MathOptFormat document that minimizes `c'x`. */
export function mofDocument(c, constraints) {
  return {
    version: { major: 1, minor: 9 },
    variables: c.map((_, column) => ({ name: `x${column}` })),
    objective: { sense: 'min', function: affineFunction([...c.keys()], c) },
    constraints,
  };
}

function setOf({ lower, upper }) {
  if (lower === upper) return { type: 'EqualTo', value: lower };
  return upper === null ? { type: 'GreaterThan', lower } : { type: 'LessThan', upper };
}

export function mofRequest({ c, rows, x, y, z }) {
  const constraints = [
    ...rows.map((row, k) => ({ name: `r${k}`, function: affineFunction(row.columns, row.values), set: setOf(row) })),
    ...c.map((_, k) => ({ function: { type: 'Variable', name: `x${k}` }, set: { type: 'GreaterThan', lower: 0 } })),
  ];
  return { model: mofDocument(c, constraints), x, y: [...y, ...z] };
}

export function mpsRequest({ c, rows, x, y, z }) {
  const entries = c.map((cost, column) => [` x${column} cost ${cost}`]);
  rows.forEach(({ columns, values }, row) => {
    columns.forEach((column, k) => entries[column].push(` x${column} r${row} ${values[k]}`));
  });
  const letterOf = (row) => ({ EqualTo: 'E', GreaterThan: 'G', LessThan: 'L' })[setOf(row).type];
  const lines = [
    ['NAME random', 'ROWS', ' N cost'],
    rows.map((row, k) => ` ${letterOf(row)} r${k}`),
    ['COLUMNS'],
    entries.flat(),
    ['RHS'],
    rows.map((row, k) => ` rhs r${k} ${row.lower ?? row.upper}`),
    ['ENDATA', ''],
  ];
  return { model: { format: 'mps', text: lines.flat().join('\n') }, x, y, z };
}
