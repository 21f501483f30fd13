// Reading and writing MPS and LP files in tests, and Models in a form that is easy to compare.
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { ModelBuilder, OBJECTIVE } from '#src/model/builder.js';
import { Names } from '#src/model/names.js';
import { ByteWriter } from '#src/text/byte-writer.js';
import { TextSource } from '#src/text/text-source.js';

const codesOf = (context) => context.warnings.map(({ code }) => code);

function termsOf(model, row) {
  const { matrix, quadratic, variables } = model;
  const terms = [];
  for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
    terms.push(`${matrix.value[k]} ${variables.at(matrix.column[k])}`);
  }
  terms.push(...productsOf(model, quadratic, quadratic.rowStart[row], quadratic.rowStart[row + 1]));
  return sum(terms, model.constant[row]);
}

/** Entries of Q, as in `½x'Qx`. */
function productsOf({ variables }, { first, second, value }, start, end) {
  return Array.from(
    value.slice(start, end),
    (entry, k) => `${entry} Q(${variables.at(first[start + k])},${variables.at(second[start + k])})`,
  );
}

const sum = (terms, constant) => [...terms, ...(constant === 0 ? [] : [constant])].join(' + ') || '0';

/** A Model as lines: the objective, and then `name: function in set` a constraint. Every number is exact. */
export function outline(model) {
  const { linear, quadratic, constant } = model.objective;
  const terms = Array.from(linear).flatMap((value, j) => (value === 0 ? [] : `${value} ${model.variables.at(j)}`));
  const objective = sum([...terms, ...productsOf(model, quadratic, 0, quadratic.value.length)], constant);
  const constraints = Array.from(model.setIndex, (setIndex, constraint) => {
    const start = model.constraintStart[constraint];
    const rows = Array.from({ length: model.constraintStart[constraint + 1] - start }, (_, k) =>
      termsOf(model, start + k),
    );
    const set = setIndex < 0 ? `[${model.lower[start]}, ${model.upper[start]}]` : describeSet(model.sets[setIndex]);
    const name = model.constraints.at(constraint);
    return `${name === undefined ? '' : `${name}: `}${rows.join('; ')} in ${set}`.replaceAll('Infinity', 'inf');
  });
  return [`${model.sense} ${objective}`, ...constraints];
}

function describeSet({ type, ...parameters }) {
  const values = Object.values(parameters).map((value) => (value.type ? describeSet(value) : value));
  return values.length > 0 ? `${type}(${values})` : type;
}

export function readFile(format, text, limits = {}, keepsDecimals = false) {
  const plain = new Context({ ...DEFAULT_LIMITS, ...limits });
  const context = keepsDecimals ? plain.withExactReading({ numbers: 'decimal' }) : plain;
  const loaded = format.read(TextSource.of(text), context);
  const { variables } = loaded.model;
  const names = Array.from({ length: variables.length }, (_, j) => variables.at(j));
  return { ...loaded, lines: outline(loaded.model), names, warnings: context.warnings, codes: codesOf(context) };
}

export function writeFile(format, model, limits = {}) {
  const context = new Context({ ...DEFAULT_LIMITS, ...limits });
  const out = new ByteWriter();
  const written = format.write(model, out, context);
  return {
    ...written,
    text: Buffer.from(out.finish()).toString(),
    warnings: context.warnings,
    codes: codesOf(context),
  };
}

/** A Model in the order of a file. A row's `terms` are [j, a], and its `products` [i, j, Q_ij]. */
export function buildModel({ sense = 'min', objective = {}, rows = [], columns }) {
  const builder = new ModelBuilder(new Context());
  const fill = (row, { terms = [], products = [], constant = 0 }) => {
    builder.addConstant(row, constant);
    for (const [j, coefficient] of terms) builder.addTerm(row, j, coefficient);
    for (const [i, j, entry] of products) builder.addQuadraticTerm(row, i, j, entry);
  };
  fill(OBJECTIVE, objective);
  for (const row of rows) fill(builder.addRow(row.name, row.lower ?? -Infinity, row.upper ?? Infinity), row);
  columns.forEach(({ name, lower = -Infinity, upper = Infinity }, j) =>
    builder.addVariableBounds(j, lower, upper, () => name),
  );
  columns.forEach(({ set }, j) => set && builder.addVariableSet(j, set));
  return builder.build({ sense, variables: Names.of(columns.map(({ name }) => name)) });
}

/** Names that break a careless writer. */
const AWKWARD_NAMES = [
  'a b',
  'a_b',
  'x[1,2]',
  'x(1,2)',
  'x(',
  ')',
  '1st',
  '.5',
  'e1',
  'E',
  'info',
  'nan',
  'inf',
  'free',
  'end',
  'st',
  'Bounds',
  'max',
  'RHS',
  'RHS1',
  'BND1',
  'NAME',
  'obj',
  'MARKER',
  "'MARKER'",
  'R0',
  '*',
  '$x',
  'a-b',
  'a:b',
  'a/b',
  'a\\b',
  ';',
  'é',
  '变量',
  'line\nEnd',
  '__proto__',
  'subject',
  'to',
  'S1',
  'n'.repeat(300),
  'placeholder',
  '\ud800',
];

/**
 * A linear program whose optimum is known: a point, and multipliers that meet the optimality conditions there.
 * With `curved`, the objective has a convex quadratic part too.
 */
export function solvedProgram(random, curved = false) {
  const sign = random.pick([1, -1]);
  const names = [...AWKWARD_NAMES];
  const x = random.vector(random.integer(1, 6));
  const gradient = x.map(() => 0);
  /** Bounds around `value`, with a multiplier of the sign that they allow. */
  const boundsAt = (value) => {
    const [slack, weight] = [0.1 + random.uniform(), random.uniform()];
    return random.pick([
      { lower: value, y: weight },
      { upper: value, y: -weight },
      { lower: value, upper: value + slack, y: weight },
      { lower: value - slack, upper: value, y: -weight },
      { lower: value - slack, upper: value + slack, y: 0 },
      { y: 0 },
    ]);
  };
  const columns = x.map((value, j) => {
    const { y, ...bounds } =
      random.uniform() < 0.1 ? { lower: value, upper: value, y: random.normal() } : boundsAt(value);
    gradient[j] += y;
    return { name: names.splice(random.integer(0, names.length - 1), 1)[0], ...bounds };
  });
  const rows = Array.from({ length: random.integer(0, 5) }, () => {
    const terms = x.flatMap((_, j) => (random.uniform() < 0.6 ? [[j, random.normal()]] : []));
    const constant = random.integer(-2, 2);
    const { y, ...bounds } = boundsAt(terms.reduce((total, [j, a]) => total + a * x[j], constant));
    for (const [j, a] of terms) gradient[j] += y * a;
    return { name: random.pick([undefined, 'twice', random.pick(AWKWARD_NAMES)]), terms, constant, ...bounds };
  });
  // Q = I + ¼ (the neighbours) is diagonally dominant.
  const entries = curved
    ? x.flatMap((_, j) =>
        j > 0
          ? [
              [j, j, 1],
              [j - 1, j, 0.25],
            ]
          : [[j, j, 1]],
      )
    : [];
  const curvature = x.map((value, j) => (curved ? value + 0.25 * ((x[j - 1] ?? 0) + (x[j + 1] ?? 0)) : 0));
  const objective = {
    constant: random.pick([0, random.normal()]),
    terms: x.map((_, j) => [j, sign * (gradient[j] - curvature[j])]),
    products: entries.map(([i, j, entry]) => [i, j, sign * entry]),
  };
  const optimum = x.reduce(
    (total, value, j) => total + sign * (gradient[j] - curvature[j] / 2) * value,
    objective.constant,
  );
  return { model: buildModel({ sense: sign > 0 ? 'min' : 'max', objective, rows, columns }), optimum };
}

/** Its optimum is 3·4 + 1 + 2 + 0.5 = 15.5: n = 4, b = 1, m = −2, and c takes what the row leaves. */
export const mixedIntegerProgram = () =>
  buildModel({
    sense: 'max',
    objective: {
      terms: [
        [0, 3],
        [1, 1],
        [2, -1],
        [3, 0.5],
      ],
    },
    rows: [
      {
        terms: [
          [0, 2],
          [3, 1],
        ],
        upper: 9,
      },
    ],
    columns: [
      { name: 'n', lower: 0, set: { type: 'Integer' } },
      { name: 'b', set: { type: 'ZeroOne' } },
      { name: 'm', lower: -2.5, set: { type: 'Integer' } },
      { name: 'c', lower: 0 },
    ],
  });
