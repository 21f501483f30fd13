// Integer models in MPS, of the kinds on which solvers' answers are often doubted. Each takes an exact solver a few
// seconds.
import { seeded } from '../../test/support/random.js';

const range = (length) => Array.from({ length }, (_, k) => k);

/** `rows` are `[type, name, side]`, and `columns` are `{ name, entries, isBinary }`, with the costs in the row `cost`. */
function mps(rows, columns) {
  const entriesOf = ({ name, entries }) => Object.entries(entries).map(([row, value]) => ` ${name} ${row} ${value}`);
  const binaries = columns.filter(({ isBinary }) => isBinary);
  return [
    ...['NAME generated', 'ROWS', ' N cost', ...rows.map(([type, name]) => ` ${type} ${name}`), 'COLUMNS'],
    ...[" M1 'MARKER' 'INTORG'", ...binaries.flatMap(entriesOf), " M2 'MARKER' 'INTEND'"],
    ...columns.filter(({ isBinary }) => !isBinary).flatMap(entriesOf),
    ...['RHS', ...rows.map(([, name, side]) => ` rhs ${name} ${side}`)],
    ...['BOUNDS', ...binaries.map(({ name }) => ` UP bound ${name} 1`), 'ENDATA', ''],
  ].join('\n');
}

/** A knapsack with several capacities, whose profits follow its weights. */
export function knapsackModel(seed, items, capacities) {
  const random = seeded(seed);
  const columns = range(items).map((j) => {
    const weights = range(capacities).map(() => random.integer(1, 100));
    const profit = Math.round(weights.reduce((sum, weight) => sum + weight) / capacities) + random.integer(0, 50);
    const entries = { cost: -profit, ...Object.fromEntries(weights.map((weight, i) => [`c${i}`, weight])) };
    return { name: `x${j}`, entries, isBinary: true };
  });
  return mps(
    range(capacities).map((i) => ['L', `c${i}`, 25 * items]),
    columns,
  );
}

/** Set covering, with costs in tenths. */
export function setCoverModel(seed, elements, sets) {
  const random = seeded(seed);
  const columns = range(sets).map((j) => ({
    name: `x${j}`,
    entries: { cost: random.integer(10, 30) / 10 },
    isBinary: true,
  }));
  for (const i of range(elements)) for (let k = 0; k < 6; k++) random.pick(columns).entries[`e${i}`] = 1;
  return mps(
    range(elements).map((i) => ['G', `e${i}`, 1]),
    columns,
  );
}

/** Capacitated facility location, with continuous flows. */
export function facilityModel(seed, depots, customers) {
  const random = seeded(seed);
  const demands = range(customers).map(() => random.integer(5, 35));
  const share = demands.reduce((sum, demand) => sum + demand) / depots;
  const columns = range(depots).flatMap((d) => {
    const capacity = Math.round(share * (1.5 + 2 * random.uniform()));
    const open = { name: `open${d}`, entries: { cost: 5 * capacity + random.integer(0, 90), [`cap${d}`]: -capacity } };
    const flows = range(customers).map((c) => ({
      name: `flow${d}_${c}`,
      entries: { cost: random.integer(100, 900) / 100, [`cap${d}`]: 1, [`need${c}`]: 1 },
    }));
    return [{ ...open, isBinary: true }, ...flows];
  });
  return mps(
    [...range(depots).map((d) => ['L', `cap${d}`, 0]), ...demands.map((demand, c) => ['G', `need${c}`, demand])],
    columns,
  );
}
