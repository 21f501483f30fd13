import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { ModelBuilder, OBJECTIVE } from '#src/model/builder.js';
import { Names } from '#src/model/names.js';
import { productParts } from '#src/text/exact-decimal.js';
import { refuses } from '../support/assertions.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const header = (length) => ({ sense: 'min', variables: new Names(length, (j) => `x${j}`) });
const builderWith = (limits) => new ModelBuilder(new Context({ ...DEFAULT_LIMITS, ...limits }));

t.test('terms in any order give sorted rows that equal the dense sum', async (t) => {
  const random = seeded(3);
  for (const [rowCount, columnCount, termCount] of [
    [40, 6, 100],
    [3, 200, 900],
  ]) {
    const builder = builderWith();
    const dense = Array.from({ length: rowCount }, () => new Array(columnCount).fill(0));
    for (let row = 0; row < rowCount; row++) builder.addRow(undefined, 0, 0);
    for (let k = 0; k < termCount; k++) {
      const [row, column, value] = [
        random.integer(0, rowCount - 1),
        random.integer(0, columnCount - 1),
        random.integer(-2, 2),
      ];
      builder.addTerm(row, column, value);
      dense[row][column] += value;
    }
    const { rowStart, column, value } = builder.build(header(columnCount)).matrix;
    const rows = dense.map((_, row) =>
      [...column.subarray(rowStart[row], rowStart[row + 1])].map((j, k) => [j, value[rowStart[row] + k]]),
    );
    t.same(
      rows,
      dense.map((row) => [...row.entries()].filter(([, entry]) => entry !== 0)),
    );
  }
});

t.test('a quadratic term and its mirror image are one entry', async (t) => {
  const builder = builderWith();
  const row = builder.addRow('q', 0, 0);
  for (const [i, j, entry] of [
    [1, 0, 2],
    [1, 1, 4],
    [0, 1, 3],
    [0, 0, 1],
    [0, 0, -1],
  ])
    builder.addQuadraticTerm(row, i, j, entry);
  const { first, second, value } = builder.build(header(2)).quadratic;
  t.same(
    [[...first], [...second], [...value]],
    [
      [0, 1],
      [1, 1],
      [5, 4],
    ],
  );
});

/** A decimal in units of 10^−400. */
function units(decimal) {
  const [, whole, fraction, exponent = 0] = /^(-?\d+)\.?(\d*)(?:e(.+))?$/.exec(decimal);
  return BigInt(whole + fraction) * 10n ** BigInt(400 + Number(exponent) - fraction.length);
}

t.test('duplicates of every kind add up as decimals, and are rounded once', async (t) => {
  const random = seeded(9);
  const draw = () =>
    random.pick([
      random.integer(-9, 9) / 10,
      random.integer(-3, 3) * 1e17,
      random.integer(-999, 999) * 1e12,
      random.normal(),
      Number(`${random.integer(-99, 99)}e${random.integer(-300, 290)}`),
    ]);
  const faults = [];
  for (let trial = 0; trial < rounds(1500); trial++) {
    const scaled = random.uniform() < 0.5;
    const drawn = Array.from({ length: random.integer(1, 4) }, () => [draw(), scaled ? random.pick([0.5, 1, 2]) : 1]);
    const terms = [...drawn, ...random.pick([[], [drawn[0]], [[-drawn[0][0], drawn[0][1]]]])];
    const sum = terms.reduce((total, [value, factor]) => total + (units(value) * BigInt(2 * factor)) / 2n, 0n);
    for (const keepsDecimals of [false, true]) {
      const builder = new ModelBuilder(
        keepsDecimals ? new Context().withExactReading({ numbers: 'decimal' }) : new Context(),
      );
      for (const row of [OBJECTIVE, builder.addRow('r', 0, 0)]) {
        for (const [value, factor] of terms) {
          builder.addTerm(row, 1, value, factor);
          builder.addQuadraticTerm(
            row,
            ...random.pick([
              [0, 1],
              [1, 0],
            ]),
            value,
            factor,
          );
          builder.addConstant(row, value, factor);
        }
      }
      const { matrix, quadratic, constant, objective, exact } = builder.build(header(2));
      const places = {
        matrix: [matrix.value[0], exact?.matrix.get(0)],
        quadratic: [quadratic.value[0], exact?.quadratic.get(0)],
        constant: [constant[0], exact?.constant.get(0)],
        cost: [objective.linear[1], exact?.objectiveLinear.get(1)],
        curvature: [objective.quadratic.value[0], exact?.objectiveQuadratic.get(0)],
        offset: [objective.constant, exact?.objectiveConstant],
      };
      for (const [place, [value = 0, decimal]] of Object.entries(places)) {
        const isRounded = value === Number(`${sum}e-400`);
        const isKept = !keepsDecimals || units(decimal ?? value) === sum;
        if (!isRounded || !isKept) faults.push({ place, terms, value, decimal });
      }
    }
  }
  t.same(faults.slice(0, 3), []);
});

t.test('the parts of a product add up to it exactly', async (t) => {
  const random = seeded(4);
  const inexact = Array.from({ length: 500 }, () => [
    random.normal() * 1e9,
    random.pick([0.1, random.normal()]),
  ]).filter(
    ([a, b]) =>
      productParts(a, b).parts.reduce((sum, part) => sum + units(part), 0n) * 10n ** 400n !== units(a) * units(b),
  );
  t.same(inexact, []);
});

t.test('many rows, with their terms by column, are grouped in bands', async (t) => {
  const random = seeded(5);
  const builder = builderWith();
  const rows = Array.from({ length: 20_000 }, () => []);
  rows.forEach(() => builder.addRow(undefined, 0, 0));
  for (let column = 0; column < 30_000; column++) {
    for (const row of new Set([random.integer(0, 19_999), random.pick([0, 4095, 4096, 19_999])])) {
      rows[row].push([column, random.normal()]);
      builder.addTerm(row, ...rows[row].at(-1));
    }
  }
  const { rowStart, column, value } = builder.build(header(30_000)).matrix;
  const isWrong = (terms, row) =>
    rowStart[row + 1] - rowStart[row] !== terms.length ||
    terms.some(([j, entry], k) => column[rowStart[row] + k] !== j || value[rowStart[row] + k] !== entry);
  t.equal(rows.findIndex(isWrong), -1);
});

t.test('costs and bounds do not count against the limit on nonzeros', async (t) => {
  const build = (nonzeros) => {
    const builder = builderWith({ nonzeros });
    const row = builder.addRow('r', 0, 0);
    for (let j = 0; j < 100; j++) {
      builder.addTerm(row, j, 1);
      builder.addTerm(OBJECTIVE, j, 1);
      builder.addVariableBounds(j, 0, 1);
    }
    return builder.build(header(100));
  };
  t.equal(build(100).constraints.length, 101);
  refuses(t, () => build(99), 'too_large', /DUALCERT_MAX_NONZEROS/);
});

t.test('bad numbers and sizes are refused', async (t) => {
  refuses(t, () => builderWith().addRow('r', 2, 1), 'invalid_model', /"r" has the lower bound 2 above/);
  refuses(t, () => builderWith().addRow('r', 1e20, Infinity), 'invalid_model', /\+∞/);
  const overflowing = builderWith();
  overflowing.addRow('r', 0, 0);
  overflowing.addTerm(0, 0, 1e308);
  overflowing.addTerm(0, 0, 1e308);
  refuses(t, () => overflowing.build(header(1)), 'invalid_model', /"r".*overflows/);
  refuses(t, () => builderWith().addConstraint('r', undefined, 2e9, 1), 'too_large', /DUALCERT_MAX_ROWS/);
  refuses(t, () => builderWith({ memoryBytes: 1e6 }).expect({ terms: 1e6 }), 'too_large', /DUALCERT_MAX_MEMORY_BYTES/);
});
