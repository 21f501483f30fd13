import { flags } from '../../base/arrays.js';
import { Problem } from '../../base/problem.js';
import { BARE, bareVariable, type Model, ROW_SET, type SetDescription, VECTOR } from '../../model/model.js';
import { SET_DEFINITIONS } from '../../sets/registry.js';
import type { ModelSet } from '../../sets/set.js';
import type { ByteWriter } from '../../text/byte-writer.js';

/** JSON has no infinity. Solvers read this as no bound, and so do we. */
const NO_BOUND = 1e30;

const ORTHANTS = [
  { type: 'Zeros', lower: 0, upper: 0 },
  { type: 'Nonnegatives', lower: 0, upper: Infinity },
  { type: 'Nonpositives', lower: -Infinity, upper: 0 },
  { type: 'Reals', lower: -Infinity, upper: Infinity },
];

/** JuMP reads no later version than 1.7, so only a set that came later raises it. */
const USUAL_MINOR_VERSION = 7;
const MINOR_VERSIONS = new Map(SET_DEFINITIONS.map(({ type, mofMinorVersion }) => [type, mofMinorVersion]));

export function minorVersionFor(sets: readonly SetDescription[]): number {
  const needed = ({ type, set }: SetDescription): number =>
    set ? needed(set as SetDescription) : (MINOR_VERSIONS.get(type) ?? USUAL_MINOR_VERSION);
  return sets.reduce((minor, set) => Math.max(minor, needed(set)), USUAL_MINOR_VERSION);
}

function finite(bound: number): number {
  return Number.isFinite(bound) ? bound : Math.sign(bound) * NO_BOUND;
}

function writable(_key: string, value: unknown): unknown {
  if (typeof value === 'number') return finite(value);
  const { type, p, dimension } = value as SetDescription;
  return type === 'NormCone' && p === Infinity ? { type: 'NormInfinityCone', dimension } : value;
}

/** The JSON of a set that is no row set. Cones that have `namedImages` must have been rewritten. */
export function setText(set: ModelSet): string {
  if (set.kind === 'indicator' && set.inner.kind === 'cone' && set.inner.namedImages) {
    const detail = `MathOptFormat cannot represent an Indicator of ${set.inner.description.type}, a set that it has no name for.`;
    throw new Problem('unsupported', detail, { pointer: '/model' });
  }
  return JSON.stringify(set.description, writable);
}

/** Writes the entries from `start` up to `end` as a JSON array. */
export function writeNumbers(values: Float64Array, start: number, end: number, out: ByteWriter): void {
  out.ascii('[');
  for (let k = start; k < end; k++) {
    if (k > start) out.ascii(',');
    out.number(finite(values[k]));
  }
  out.ascii(']');
}

const [LOWER, UPPER, BOTH] = [1, 2, 3];
/** The sets that MathOptInterface counts as both bounds of a variable. */
const TWO_SIDED = ['Semicontinuous', 'Semiinteger', 'Parameter'];

const sidesOf = ({ lower, upper }: Model, row: number): number =>
  (lower[row] > -Infinity ? LOWER : 0) | (upper[row] < Infinity ? UPPER : 0);

/**
 * JuMP refuses a second lower or upper bound on a variable. This gives the sides that each constraint on one variable
 * may state, and 0 if it must be written as an affine function. An infinite bound takes any side that is still free.
 */
export function assignBoundSides(model: Model): Uint8Array {
  const { shape, setIndex, constraintStart, sets } = model;
  const [taken, assigned] = [flags(model.variables.length), flags(shape.length).fill(BOTH)];
  for (const turn of ['sets', 'bounds', 'no bounds']) {
    for (let constraint = 0; constraint < shape.length; constraint++) {
      if (shape[constraint] !== BARE || (setIndex[constraint] === ROW_SET) === (turn === 'sets')) continue;
      const variable = bareVariable(model, constraintStart[constraint]);
      const own = sidesOf(model, constraintStart[constraint]);
      if (turn === 'sets') taken[variable] |= TWO_SIDED.includes(sets[setIndex[constraint]].type) ? BOTH : 0;
      else if ((own === 0) === (turn === 'no bounds')) {
        const sides = own || (taken[variable] & UPPER ? LOWER : UPPER);
        taken[variable] |= assigned[constraint] = taken[variable] & sides ? 0 : sides;
      }
    }
  }
  return assigned;
}

function writeScalarSet(lower: number, upper: number, sides: number, out: ByteWriter): void {
  if (lower === upper) out.ascii('{"type":"EqualTo","value":');
  else if (sides !== BOTH)
    out.ascii(sides === LOWER ? '{"type":"GreaterThan","lower":' : '{"type":"LessThan","upper":');
  else {
    out.ascii('{"type":"Interval","lower":');
    out.number(finite(lower));
    out.ascii(',"upper":');
  }
  out.number(finite(sides === LOWER ? lower : upper));
  out.ascii('}');
}

/** Writes the simplest set that has a constraint's bounds. `freeSides` are those to state if it has none. */
export function writeRowSet(model: Model, constraint: number, freeSides: number, out: ByteWriter): void {
  const { lower, upper, constraintStart, shape } = model;
  const start = constraintStart[constraint];
  const end = constraintStart[constraint + 1];
  if (!(shape[constraint] & VECTOR))
    return writeScalarSet(lower[start], upper[start], sidesOf(model, start) || freeSides || BOTH, out);
  let alike = start;
  while (alike < end && lower[alike] === lower[start] && upper[alike] === upper[start]) alike++;
  const orthant = alike === end && ORTHANTS.find((set) => set.lower === lower[start] && set.upper === upper[start]);
  if (orthant) {
    out.ascii(`{"type":"${orthant.type}","dimension":${end - start}}`);
    return;
  }
  out.ascii('{"type":"HyperRectangle","lower":');
  writeNumbers(lower, start, end, out);
  out.ascii(',"upper":');
  writeNumbers(upper, start, end, out);
  out.ascii('}');
}
