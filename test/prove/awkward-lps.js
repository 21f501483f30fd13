// Small linear programs with every awkward feature, and an exact method to decide them that shares nothing with the
// search: Fourier–Motzkin elimination. A row is `{ terms, constant, lower, upper }`, with `undefined` for no bound.
import { affine, atLeast, atMost, between, equalTo, mof, stack, variable } from '../support/models.js';

const PALETTES = [
  [1, 1, 2, 3],
  [1, 0.1, 0.2, 0.3, 0.7, 2.5],
  [1, 1, 1.000000000000001, 0.9999999999999999, 1e-15],
  [1, 3, 1e-12, 1e12, 1e-30, 1e18],
  [1, 7, 1e-300, 1e300, 5e-324],
];

export function awkwardLp(random) {
  const palette = random.pick(PALETTES);
  const number = (zeroShare) => (random.uniform() < zeroShare ? 0 : random.pick(palette) * random.pick([1, -1]));
  const bound = () => [number(0.4)].map((value) => (Math.abs(value) < 1e20 ? value : 9e19))[0];
  const columns = Array.from({ length: random.pick([0, 1, 2, 2, 3, 3, 3, 4]) }, (_, j) => j);
  const rows = [];
  for (let count = random.integer(0, 7); count > 0; count--) {
    const kind = random.uniform();
    let terms = columns.map(() => number(0.3));
    if (kind < 0.4) terms = [random.pick(columns)].flatMap((one) => columns.map((j) => (j === one ? 1 : 0)));
    else if (kind < 0.55 && rows.length > 0) terms = random.pick(rows).terms.map((term) => -term);
    const [low, high] = [bound(), bound()].sort((a, b) => a - b);
    const sides = [{ lower: low }, { lower: low }, { upper: high }, { upper: high }, { lower: low, upper: high }];
    rows.push({ terms, constant: number(0.85), ...random.pick([...sides, ...sides, { lower: low, upper: low }, {}]) });
  }
  const sense = random.pick(['min', 'min', 'max', 'max', 'feasibility']);
  const cost = columns.map(() => (sense === 'feasibility' ? 0 : number(0.2)));
  return { sense, cost, offset: sense === 'feasibility' ? 0 : number(0.6), rows, stacked: random.uniform() < 0.2 };
}

export function modelOf({ sense, cost, offset, rows, stacked }) {
  const names = cost.map((_, j) => `x${j}`);
  const f = (terms, constant) => affine(Object.fromEntries(terms.map((term, j) => [names[j], term])), constant);
  const objective = sense === 'feasibility' ? undefined : f(cost, offset);
  if (stacked && rows.length > 0) {
    const set = {
      type: 'HyperRectangle',
      lower: rows.map(({ lower = -1e20 }) => lower),
      upper: rows.map(({ upper = 1e20 }) => upper),
    };
    return mof(names, sense, objective, [['all', stack(...rows.map((row) => f(row.terms, row.constant))), set]]);
  }
  const constraints = rows.map(({ terms, constant, lower, upper }) => {
    const isBare = constant === 0 && terms.includes(1) && terms.filter(Boolean).length === 1;
    let set = lower === upper ? equalTo(lower) : between(lower, upper);
    if (lower === undefined) set = atMost(upper ?? 1e20);
    else if (upper === undefined) set = atLeast(lower);
    return [undefined, isBare ? variable(names[terms.indexOf(1)]) : f(terms, constant), set];
  });
  return mof(names, sense, objective, constraints);
}

const SCALE = 10n ** 340n;

/** The shortest decimal of a double, times `SCALE`. */
function scaled(value) {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(340 + Number(exponent) - fraction.length);
}

const gcd = (a, b) => {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
};

function primitive(entries) {
  const divisor = entries.reduce(gcd, 0n) || 1n;
  return entries.map((entry) => entry / divisor);
}

/** Each side of each row as `[a, b]`, which says `a'x + b ≥ 0`. */
function inequalities(rows) {
  return rows.flatMap(({ terms, constant, lower, upper }) =>
    [
      [lower, 1n],
      [upper, -1n],
    ]
      .filter(([side]) => side !== undefined)
      .map(([side, sign]) => primitive([...terms.map(scaled), scaled(constant) - scaled(side)].map((v) => sign * v))),
  );
}

/** What inequalities say of their entries after the first `count`. By Chernikov's rule, k steps need k + 1 parents. */
function project(given, count) {
  let system = given.map((entries, k) => ({ entries, parents: [k] }));
  for (let step = 1; step <= count; step++) {
    const withSign = (sign) => system.filter(({ entries }) => sign * entries[0] > 0n);
    const sums = withSign(1n).flatMap((p) =>
      withSign(-1n).flatMap((q) => {
        const parents = [...new Set([...p.parents, ...q.parents])];
        if (parents.length > step + 1) return [];
        return { entries: p.entries.map((entry, k) => p.entries[0] * q.entries[k] - q.entries[0] * entry), parents };
      }),
    );
    const kept = [...system.filter(({ entries }) => entries[0] === 0n), ...sums];
    system = kept.map(({ entries, parents }) => ({ entries: entries.slice(1), parents }));
  }
  return system.map(({ entries }) => entries);
}

export function isFeasible(rows, fixed = {}) {
  const system = inequalities(rows).map((entries) => substituted(entries, fixed));
  return project(system, rows[0]?.terms.length ?? 0).every(([b]) => b >= 0n);
}

/** An inequality with integer values put in for the variables that `fixed` lists by index. */
function substituted(entries, fixed) {
  const moved = entries.reduce((sum, entry, j) => sum + entry * BigInt(fixed[j] ?? 0), 0n);
  return entries.map((entry, j) => (j in fixed ? 0n : j === entries.length - 1 ? entry + moved : entry));
}

/** `{ primalFeasible, dualFeasible, optimum }`, as in a reply. */
export function decide({ sense, cost, offset, rows }, fixed = {}) {
  const sign = sense === 'max' ? -1n : 1n;
  // With v ≥ sign · objective, what is left says `a v + b ≥ 0`. Some a > 0 bounds v just if the dual is feasible.
  const epigraph = primitive([...cost.map((term) => -sign * scaled(term)), SCALE, -sign * scaled(offset)]);
  const system = [...inequalities(rows).map((entries) => entries.toSpliced(-1, 0, 0n)), epigraph];
  const left = project(
    system.map((entries) => substituted(entries, fixed)),
    cost.length,
  );
  const bounds = left.filter(([a]) => a > 0n);
  const facts = { primalFeasible: isFeasible(rows, fixed), dualFeasible: bounds.length > 0, optimum: undefined };
  if (!facts.primalFeasible || !facts.dualFeasible) return facts;
  const [a, b] = primitive(bounds.reduce((best, next) => (next[1] * best[0] < best[1] * next[0] ? next : best)));
  return { ...facts, optimum: a === 1n ? `${-sign * b}` : `${-sign * b}/${a}` };
}
