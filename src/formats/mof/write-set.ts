import { Problem } from '../../base/problem.js';
import { type Model, type SetDescription, VECTOR } from '../../model/model.js';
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
    const detail = `MathOptFormat cannot hold an Indicator of ${set.inner.description.type}, a set that it has no name for.`;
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

function writeScalarSet(lower: number, upper: number, out: ByteWriter): void {
  const hasLower = lower > -Infinity;
  if (lower === upper) out.ascii('{"type":"EqualTo","value":');
  else if (hasLower !== upper < Infinity) {
    out.ascii(hasLower ? '{"type":"GreaterThan","lower":' : '{"type":"LessThan","upper":');
  } else {
    out.ascii('{"type":"Interval","lower":');
    out.number(finite(lower));
    out.ascii(',"upper":');
  }
  out.number(hasLower && upper === Infinity ? lower : finite(upper));
  out.ascii('}');
}

/** Writes the simplest set that has a constraint's bounds. */
export function writeRowSet(
  { lower, upper, constraintStart, shape }: Model,
  constraint: number,
  out: ByteWriter,
): void {
  const start = constraintStart[constraint];
  const end = constraintStart[constraint + 1];
  if (!(shape[constraint] & VECTOR)) {
    writeScalarSet(lower[start], upper[start], out);
    return;
  }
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
