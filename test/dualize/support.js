import { dualize, verify } from '#src/index.js';

export const dualOf = (model, options) => dualize({ model, options });

function showRow(terms, products, constant) {
  const parts = [
    ...terms.map(({ coefficient, variable }) => `${coefficient} ${variable}`),
    ...products.map(({ coefficient, variable_1: i, variable_2: j }) =>
      i === j ? `${coefficient / 2} ${i}²` : `${coefficient} ${i} ${j}`,
    ),
  ];
  if (constant !== 0 || parts.length === 0) parts.push(String(constant));
  return parts
    .join(' + ')
    .replaceAll('+ -', '- ')
    .replace(/(^|[ -])1 (?=[^-+])/g, '$1');
}

function showFunction(f) {
  if (f.type === 'Variable') return f.name;
  if (f.type === 'VectorOfVariables') return `(${f.variables.join(', ')})`;
  const [terms, products] = [f.terms ?? f.affine_terms, f.quadratic_terms ?? []];
  if (!f.constants) return showRow(terms, products, f.constant);
  const inRow = (list, k) => list.filter((term) => term.output_index === k + 1).map((term) => term.scalar_term);
  return `(${f.constants.map((constant, k) => showRow(inRow(terms, k), inRow(products, k), constant)).join(', ')})`;
}

function showSet({ type, lower, upper, value }) {
  return { EqualTo: `= ${value}`, GreaterThan: `≥ ${lower}`, LessThan: `≤ ${upper}` }[type] ?? `in ${type}`;
}

/** A document as it would be written by hand: the objective, and then one line per constraint. */
export function byHand({ objective, constraints }) {
  const goal = objective.function ? `${objective.sense} ${showFunction(objective.function)}` : objective.sense;
  return [goal, ...constraints.map(({ function: f, set }) => `${showFunction(f)} ${showSet(set)}`)];
}

/** The point of a dual that a primal's answer stands for. `x` is by name. */
export function dualPoint(map, { x, y, value }) {
  return map.variables.map(({ role, constraint, row, variable }) => {
    if (role === 'value') return value;
    if (variable !== undefined) return x[variable];
    const multiplier = [y[constraint]].flat()[row];
    return { multiplier, lower: Math.max(multiplier, 0), upper: Math.min(multiplier, 0) }[role];
  });
}

export function judgeInDual({ dual, map }, answer) {
  return verify({ model: dual, x: dualPoint(map, answer) });
}

/** x by name, from the multipliers of a solved dual. */
export function readPrimal(map, multipliers) {
  const pairs = map.constraints.flatMap(({ role, variables }, k) =>
    role === 'stationarity' ? variables.map((name, row) => [name, [multipliers[k]].flat()[row]]) : [],
  );
  return Object.fromEntries(pairs);
}

export const isClose = (actual, expected, tolerance = 1e-6) =>
  Math.abs(actual - expected) <= tolerance * (1 + Math.abs(expected));
