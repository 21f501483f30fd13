// The smooth functions of one argument.
import { productError } from '../../../base/double-double.js';
import type { Operator } from './operator.js';
import { reaches, unary, type UnaryFunction, UNDERFLOW } from './unary.js';

const DEGREE = Math.PI / 180;
const AT_ZERO = [0, 0] as const;
const NONNEGATIVE = [0, Infinity] as const;
const UNIT = [-1, 1] as const;

type Shape = Omit<UnaryFunction, 'value' | 'first' | 'second'>;

function smooth(
  value: UnaryFunction['value'],
  first: UnaryFunction['first'],
  second: UnaryFunction['second'],
  shape: Shape = {},
): UnaryFunction {
  return { value, first, second, ...shape };
}

/** `factor · g(u)`. */
function multiple(factor: number, g: UnaryFunction): UnaryFunction {
  return {
    ...g,
    value: (u) => factor * g.value(u),
    first: (u, f) => factor * g.first(u, f / factor),
    second: (u, f) => factor * g.second(u, f / factor),
  };
}

/** `g(1 / u)`. */
function ofReciprocal(g: UnaryFunction, shape: Shape): UnaryFunction {
  return smooth(
    (u) => g.value(1 / u),
    (u, f) => -g.first(1 / u, f) / u / u,
    (u, f) => (g.second(1 / u, f) / u + 2 * g.first(1 / u, f)) / u ** 3,
    { roundsArgument: true, ...shape },
  );
}

/** The sine of an angle in degrees, reduced exactly so that it is 0 at each multiple of 180. */
function sineOfDegrees(angle: number, quarterTurns: number): number {
  const reduced = angle % 360;
  const quarters = Math.round(reduced / 90);
  const rest = (reduced - 90 * quarters) * DEGREE;
  const quadrant = (quarters + quarterTurns) & 3;
  return (quadrant & 2 ? -1 : 1) * (quadrant & 1 ? Math.cos(rest) : Math.sin(rest));
}

/** The six circular functions, of an angle whose unit is `unit` radians. */
function circular(suffix: string, sin: (u: number) => number, cos: (u: number) => number, unit: number): Operator[] {
  const square = unit * unit;
  const periodic = (poles?: 0 | 1): Shape => ({ quarterPeriod: Math.PI / 2 / unit, poles });
  const wave = (_: number, f: number): number => -square * f;
  const tangent = (_: number, f: number): number => 2 * square * f * (1 + f * f);
  const secant = (_: number, f: number): number => square * f * (2 * f * f - 1);
  // prettier-ignore
  return Object.entries({
    sin: smooth(sin, (u) => unit * cos(u), wave, periodic()),
    cos: smooth(cos, (u) => -unit * sin(u), wave, periodic()),
    tan: smooth((u) => sin(u) / cos(u), (_, f) => unit * (1 + f * f), tangent, periodic(1)),
    cot: smooth((u) => cos(u) / sin(u), (_, f) => -unit * (1 + f * f), tangent, periodic(0)),
    sec: smooth((u) => 1 / cos(u), (u, f) => unit * f * f * sin(u), secant, periodic(1)),
    csc: smooth((u) => 1 / sin(u), (u, f) => -unit * f * f * cos(u), secant, periodic(0)),
  }).map(([name, f]) => unary(name + suffix, f));
}

/** erf from its Maclaurin series, in the form whose terms are all positive. For `abs(u) ≤ 1`. */
function erfBySeries(u: number): number {
  let sum = 1;
  for (let n = 24; n > 0; n--) sum = 1 + (sum * 2 * u * u) / (2 * n + 1);
  return u * gaussian(u) * sum;
}

/** erfc from Laplace's continued fraction. For `u ≥ 1`. */
function erfcByFraction(u: number): number {
  let tail = u;
  for (let n = Math.ceil(250 / (u * u)) + 12; n > 0; n--) tail = u + n / 2 / tail;
  return gaussian(u) / 2 / tail;
}

const gaussian = (u: number): number => (2 / Math.sqrt(Math.PI)) * Math.exp(-u * u);
const erf = (u: number): number =>
  Math.abs(u) > 1 ? Math.sign(u) * (1 - erfcByFraction(Math.abs(u))) : erfBySeries(u);
const erfc = (u: number): number => (u > 1 ? erfcByFraction(u) : 1 - erf(u));

/** `1 − u²`, with no cancellation near ±1. */
const oneMinusSquare = (u: number): number => (1 - u) * (1 + u);

const isExactRoot = (u: number, root: number): boolean =>
  root * root === u && u > UNDERFLOW * 2 ** 53 && productError(root, root, u) === 0;

const logarithm = (value: (u: number) => number, logOfBase: number): UnaryFunction =>
  smooth(
    value,
    (u) => 1 / u / logOfBase,
    (u) => -1 / u / u / logOfBase,
    { domain: NONNEGATIVE },
  );

// prettier-ignore
export const FUNCTIONS = {
  sqrt: smooth(Math.sqrt, (_, f) => 0.5 / Math.abs(f), (u, f) => -0.25 / (u * f), { domain: NONNEGATIVE, isExact: isExactRoot }),
  cbrt: smooth(Math.cbrt, (_, f) => 1 / (3 * f * f), (u, f) => -2 / (9 * u * f * f), { turns: [0] }),
  inv: smooth((u) => 1 / u, (_, f) => -f * f, (_, f) => 2 * f * f * f, { gap: AT_ZERO }),
  log: logarithm(Math.log, 1),
  log2: logarithm(Math.log2, Math.LN2),
  log10: logarithm(Math.log10, Math.LN10),
  log1p: smooth(Math.log1p, (u) => 1 / (1 + u), (u) => -1 / (1 + u) ** 2, { domain: [-1, Infinity] }),
  exp: smooth(Math.exp, (_, f) => f, (_, f) => f),
  exp2: smooth((u) => 2 ** u, (_, f) => Math.LN2 * f, (_, f) => Math.LN2 ** 2 * f),
  expm1: smooth(Math.expm1, Math.exp, Math.exp),
  erf: smooth(erf, gaussian, (u) => -2 * u * gaussian(u), { turns: [0] }),
  erfc: smooth(erfc, (u) => -gaussian(u), (u) => 2 * u * gaussian(u), { turns: [0], roundsArgument: true }),
  sinh: smooth(Math.sinh, Math.cosh, (_, f) => f, { turns: [0] }),
  cosh: smooth(Math.cosh, Math.sinh, (_, f) => f, { turns: [0] }),
  tanh: smooth(Math.tanh, (u) => Math.cosh(u) ** -2, (u, f) => -2 * f * Math.cosh(u) ** -2, { turns: [0] }),
  sech: smooth((u) => 1 / Math.cosh(u), (u, f) => -f * Math.tanh(u), (_, f) => f * (1 - 2 * f * f), { turns: [-Math.asinh(1), 0, Math.asinh(1)] }),
  csch: smooth((u) => 1 / Math.sinh(u), (u, f) => -f / Math.tanh(u), (_, f) => f * (1 + 2 * f * f), { gap: AT_ZERO }),
  coth: smooth((u) => 1 / Math.tanh(u), (u) => -(Math.sinh(u) ** -2), (u, f) => 2 * f * Math.sinh(u) ** -2, { gap: AT_ZERO }),
  asin: smooth(Math.asin, (u) => oneMinusSquare(u) ** -0.5, (u) => u * oneMinusSquare(u) ** -1.5, { domain: UNIT, turns: [0] }),
  acos: smooth(Math.acos, (u) => -(oneMinusSquare(u) ** -0.5), (u) => -u * oneMinusSquare(u) ** -1.5, { domain: UNIT, turns: [0] }),
  atan: smooth(Math.atan, (u) => 1 / (1 + u * u), (u) => (-2 * u) / (1 + u * u) ** 2, { turns: [0] }),
  asinh: smooth(Math.asinh, (u) => 1 / Math.hypot(1, u), (u) => -u / Math.hypot(1, u) ** 3, { turns: [0] }),
  acosh: smooth(Math.acosh, (u) => (0 - oneMinusSquare(u)) ** -0.5, (u) => -u * (0 - oneMinusSquare(u)) ** -1.5, { domain: [1, Infinity] }),
  atanh: smooth(Math.atanh, (u) => 1 / oneMinusSquare(u), (u) => (2 * u) / oneMinusSquare(u) ** 2, { domain: UNIT, turns: [0] }),
} satisfies Record<string, UnaryFunction>;

const { asin, acos, atan, asinh, acosh, atanh } = FUNCTIONS;
const asec = ofReciprocal(acos, { gap: UNIT });
const acsc = ofReciprocal(asin, { gap: UNIT });
const acot = { ...multiple(-1, atan), value: (u: number) => Math.atan(1 / u), turns: [], gap: AT_ZERO };
const stepAtZero: Pick<Operator, 'kink'> = { kink: ([u]) => (reaches(u, 0) ? 'step' : undefined) };

export const ELEMENTARY: readonly Operator[] = [
  ...Object.entries({
    ...FUNCTIONS,
    asec,
    acsc,
    asech: ofReciprocal(acosh, { domain: [0, 1], turns: [Math.SQRT1_2] }),
    acsch: ofReciprocal(asinh, { gap: AT_ZERO }),
    acoth: ofReciprocal(atanh, { gap: UNIT }),
  }).map(([name, f]) => unary(name, f)),
  ...Object.entries({ asin, acos, atan, asec, acsc }).map(([name, f]) => unary(`${name}d`, multiple(1 / DEGREE, f))),
  unary('acot', acot, stepAtZero),
  unary('acotd', multiple(1 / DEGREE, acot), stepAtZero),
  ...circular('', Math.sin, Math.cos, 1),
  ...circular(
    'd',
    (u) => sineOfDegrees(u, 0),
    (u) => sineOfDegrees(u, 1),
    DEGREE,
  ),
  ...Object.entries({ deg2rad: DEGREE, rad2deg: 1 / DEGREE }).map(([name, factor]) =>
    unary(
      name,
      smooth(
        (u) => factor * u,
        () => factor,
        () => 0,
      ),
      { second: undefined, degree: (degrees, { argument }, first) => degrees[argument[first]] },
    ),
  ),
];
