// Small integer models with big-Ms and decimals, and their optima by enumeration. For each choice of the integers,
// Fourier–Motzkin elimination decides the continuous part, so the reference shares nothing with the search.
import { variable } from '../support/models.js';
import { awkwardLp, decide, modelOf } from './awkward-lps.js';

const PALETTES = [
  [1, 2, 3, 5, 7, 11],
  [0.1, 0.2, 0.3, 0.7, 2.5, 97.25],
  [1, 3, 8, 1e6, 1e9, 1e12],
  [1, 2, 1.0000001, 0.9999999, 3e-8],
];

const unit = (length, j) => Array.from({ length }, (_, k) => Number(j === k));

/** Adds the bounds of the integers as rows. Some are fractional, and a `ZeroOne` variable may go without. */
function withBoxes(lp, integers, random) {
  const boxes = integers
    .filter(({ isBinary }) => !isBinary || random.uniform() < 0.5)
    .map(({ column, least, most }) => ({
      terms: unit(lp.cost.length, column),
      constant: 0,
      lower: least - random.pick([0, 0, 0.5]),
      upper: most + random.pick([0, 0, 0.9999999]),
    }));
  return { ...lp, rows: [...lp.rows, ...boxes], integers };
}

function integerColumn(column, random) {
  const least = random.integer(-2, 1);
  return random.uniform() < 0.5
    ? { column, least: 0, most: 1, isBinary: true }
    : { column, least, most: least + random.integer(1, 3) };
}

/** An awkward linear program, some of whose variables are integers. */
export function awkwardIntegerModel(random) {
  const lp = awkwardLp(random);
  const columns = [...lp.cost.keys()].filter((j) => j === 0 || random.uniform() < 0.5);
  if (columns.length === 0) return awkwardIntegerModel(random);
  return withBoxes(
    lp,
    columns.map((j) => integerColumn(j, random)),
    random,
  );
}

/** Rows that pass near a random point, so that the model is often feasible and needs branching. */
export function branchingModel(random) {
  const palette = random.pick(PALETTES);
  const number = () => (random.uniform() < 0.25 ? 0 : random.pick(palette) * random.pick([1, 1, -1]));
  const integers = Array.from({ length: random.integer(2, 5) }, (_, j) => integerColumn(j, random));
  const near = integers.map(({ least, most }) => least + random.uniform() * (most - least));
  near.push(...random.vector(random.integer(0, 2)));
  const rows = Array.from({ length: random.integer(2, 5) }, () => {
    const terms = near.map(number);
    const value = Number(terms.reduce((sum, term, j) => sum + term * near[j], 0).toPrecision(2));
    const sides = [
      { lower: value },
      { lower: value },
      { upper: value },
      { upper: value },
      { lower: value, upper: value },
    ];
    return { terms, constant: 0, ...random.pick(sides) };
  });
  for (let j = integers.length; j < near.length; j++) {
    rows.push({
      terms: unit(near.length, j),
      constant: 0,
      ...random.pick([{}, { lower: -2 }, { lower: -3, upper: 3 }]),
    });
  }
  const lp = { sense: random.pick(['min', 'max']), cost: near.map(number), offset: random.pick([0, 0.1]), rows };
  return withBoxes(lp, integers, random);
}

export function integerModelOf(described) {
  const model = modelOf(described);
  for (const { column, isBinary } of described.integers) {
    model.constraints.push({ function: variable(`x${column}`), set: { type: isBinary ? 'ZeroOne' : 'Integer' } });
  }
  return model;
}

function fractionOf(text) {
  const [numerator, denominator = 1n] = text.split('/').map(BigInt);
  return { numerator, denominator };
}

/** `{ primalFeasible, isUnbounded, optimum }`. */
export function enumerate({ integers, ...lp }) {
  const choices = integers.reduce(
    (partial, { column, least, most }) =>
      partial.flatMap((fixed) =>
        Array.from({ length: most - least + 1 }, (_, k) => ({ ...fixed, [column]: least + k })),
      ),
    [{}],
  );
  const feasible = choices.map((fixed) => decide(lp, fixed)).filter(({ primalFeasible }) => primalFeasible);
  const isUnbounded = feasible.some(({ dualFeasible }) => !dualFeasible);
  const isLess = (a, b) => a.numerator * b.denominator < b.numerator * a.denominator;
  const values = isUnbounded ? [] : feasible.map(({ optimum }) => optimum);
  values.sort((a, b) => (isLess(fractionOf(a), fractionOf(b)) ? -1 : 1));
  return { primalFeasible: feasible.length > 0, isUnbounded, optimum: values.at(lp.sense === 'max' ? -1 : 0) };
}
