// Real solvers on MathOptFormat documents. Nothing here uses the product, so its duals are judged from outside.
// Each gives { solved, objective, x, y }, with y in MathOptInterface's signs and one entry per constraint.
import { createRequire } from 'node:module';
import loadHighs from 'highs';

let highsRuntime;
let scsRuntime;
export const highs = () => (highsRuntime ??= loadHighs());
const scs = () => (scsRuntime ??= createRequire(import.meta.url)('scs-solver')());

/** A function's rows, each as dense coefficients and a constant. */
function rowsOf(f, names) {
  const row = (terms, constant = 0) => {
    const coefficients = names.map(() => 0);
    for (const { variable, coefficient } of terms) coefficients[names.indexOf(variable)] += coefficient;
    return { coefficients, constant };
  };
  const bare = (variable) => row([{ variable, coefficient: 1 }]);
  if (f.type === 'Variable') return [bare(f.name)];
  if (f.type === 'VectorOfVariables') return f.variables.map(bare);
  if (!f.constants) return [row(f.terms ?? f.affine_terms, f.constant)];
  const termsOf = (k) => f.terms.filter((term) => term.output_index === k + 1).map((term) => term.scalar_term);
  return f.constants.map((constant, k) => row(termsOf(k), constant));
}

const ORTHANTS = {
  Zeros: [0, 0],
  Nonnegatives: [0, Infinity],
  Nonpositives: [-Infinity, 0],
  Reals: [-Infinity, Infinity],
};

/** The bounds on row k of a row set, or nothing for a cone. */
function boundsOf(set, k) {
  if (set.type === 'HyperRectangle') return [set.lower[k], set.upper[k]];
  if (set.type.endsWith('Cone')) return undefined;
  return ORTHANTS[set.type] ?? [set.value ?? set.lower ?? -Infinity, set.value ?? set.upper ?? Infinity];
}

/** The document as a minimization, with the objective times `sign`. */
function flatten({ variables, objective, constraints }) {
  const names = variables.map(({ name }) => name);
  const sign = objective.sense === 'max' ? -1 : 1;
  const [{ coefficients, constant }] = rowsOf(objective.function ?? { terms: [] }, names);
  const hessian = names.map(() => names.map(() => 0));
  for (const term of objective.function?.quadratic_terms ?? []) {
    const [i, j] = [term.variable_1, term.variable_2].map((name) => names.indexOf(name));
    hessian[j][i] = hessian[i][j] += sign * term.coefficient;
  }
  const blocks = constraints.map(({ function: f, set }) => ({
    set,
    scalar: !f.type.startsWith('Vector'),
    rows: rowsOf(f, names).map((row, k) => ({ ...row, bounds: boundsOf(set, k), y: 0 })),
  }));
  const multipliers = () => blocks.map(({ scalar, rows }) => (scalar ? rows[0].y : rows.map((row) => row.y)));
  return { sign, cost: coefficients.map((c) => sign * c), constant, hessian, blocks, multipliers };
}

/** Compresses dense lines, keeping the nonzeros for which `keep(line, position)` holds. */
function compress(lines, keep = () => true) {
  const sparse = { starts: [0], indices: [], values: [] };
  lines.forEach((line, i) => {
    line.forEach((value, j) => value !== 0 && keep(i, j) && sparse.indices.push(j) && sparse.values.push(value));
    sparse.starts.push(sparse.values.length);
  });
  return sparse;
}

/** Linear and convex quadratic programs. */
export async function solveWithHighs(document) {
  const { sign, cost, constant, hessian, blocks, multipliers } = flatten(document);
  const rows = blocks.flatMap((block) => block.rows);
  const size = { numCols: cost.length, numRows: rows.length };
  const triangle = compress(hessian, (column, row) => row >= column);
  const data = {
    ...size,
    colCost: cost,
    colLower: cost.map(() => -Infinity),
    colUpper: cost.map(() => Infinity),
    rowLower: rows.map((row) => row.bounds[0] - row.constant),
    rowUpper: rows.map((row) => row.bounds[1] - row.constant),
    matrix: { format: 'csr', ...size, ...compress(rows.map((row) => row.coefficients)) },
    ...(triangle.values.length > 0 && { hessian: { format: 'triangular', dimension: cost.length, ...triangle } }),
  };
  const runtime = await highs();
  return runtime.withModel(data, (model) => {
    model.options.set({ output_flag: false, qp_iteration_limit: 10_000 });
    model.run();
    const { colValue, rowDual } = model.getSolution();
    rows.forEach((row, k) => (row.y = rowDual[k]));
    const solved = model.getModelStatus() === runtime.constants.modelStatus.optimal;
    return { solved, objective: sign * model.getObjectiveValue() + constant, x: [...colValue], y: multipliers() };
  });
}

/** The text of the solution file that HiGHS writes for a model file. */
export async function highsSolutionFile(format, text, options = {}) {
  return (await highs()).withModel({ format, data: text }, (model) => {
    model.options.set({ output_flag: false, ...options });
    model.run();
    return model.exportSolution();
  });
}

/** SCS's cones in its order. Each row is `factor · (row − side)`. */
function scsCones(blocks) {
  const plain = (row) => ({ row, factor: 1, side: 0 });
  const bounded = blocks.flatMap(({ rows }) => rows).filter(({ bounds }) => bounds);
  const equal = ({ bounds }) => bounds[0] === bounds[1];
  const zeros = bounded.filter(equal).map((row) => ({ row, factor: 1, side: row.bounds[0] }));
  const signed = bounded
    .filter((row) => !equal(row))
    .flatMap((row) => row.bounds.map((side, k) => ({ row, factor: k === 0 ? 1 : -1, side })))
    .filter(({ side }) => Math.abs(side) < 1e20);
  const ofType = (...types) => blocks.filter(({ set }) => types.includes(set.type));
  const groups = [['SecondOrderCone'], ['ExponentialCone'], ['DualExponentialCone'], ['PowerCone', 'DualPowerCone']];
  const [second, exponential, dualExponential, power] = groups.map((types) => ofType(...types));
  const unknown = blocks.find(({ set }) => set.type.endsWith('Cone') && !groups.flat().includes(set.type));
  if (unknown) throw new Error(`SCS is not set up for ${unknown.set.type}`);
  const conic = [...second, ...exponential, ...dualExponential, ...power].flatMap(({ rows }) => rows.map(plain));
  const cone = {
    z: zeros.length,
    l: signed.length,
    q: second.map(({ rows }) => rows.length),
    qsize: second.length,
    ep: exponential.length,
    ed: dualExponential.length,
    p: power.map(({ set }) => (set.type === 'PowerCone' ? set.exponent : -set.exponent)),
    psize: power.length,
  };
  return { cone, entries: [...zeros, ...signed, ...conic] };
}

/** Row sets, and second-order, exponential and power cones and their duals, with a convex quadratic objective. */
export async function solveWithScs(document, accuracy = 1e-9) {
  const { sign, cost, constant, hessian, blocks, multipliers } = flatten(document);
  const { cone, entries } = scsCones(blocks);
  const A = compress(cost.map((_, j) => entries.map(({ row, factor }) => -factor * row.coefficients[j])));
  const P = compress(hessian, (column, row) => row <= column);
  const data = {
    m: entries.length,
    n: cost.length,
    ...{ A_x: A.values, A_i: A.indices, A_p: A.starts },
    ...(P.values.length > 0 && { P_x: P.values, P_i: P.indices, P_p: P.starts }),
    b: entries.map(({ row, factor, side }) => factor * (row.constant - side)),
    c: cost,
  };
  const runtime = await scs();
  const settings = new runtime.ScsSettings();
  runtime.setDefaultSettings(settings);
  Object.assign(settings, { epsAbs: accuracy, epsRel: accuracy, verbose: 0 });
  const { x, y, info } = runtime.solve(data, cone, settings);
  entries.forEach(({ row, factor }, k) => (row.y += factor * y[k]));
  return { solved: info.statusVal === 1, objective: sign * info.pobj + constant, x: [...x], y: multipliers() };
}
