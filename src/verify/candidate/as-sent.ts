// Multipliers that we have found, put back in the layout and the signs of those that were sent.
import type { Diagnosis } from '../../../schemas/report.js';
import { floats } from '../../base/arrays.js';
import { isList, isObject } from '../../base/json-values.js';
import type { LoadedModel, NativeDualVector } from '../../formats/format.js';
import { BARE, bareVariable, constraintOfRow, type Model, VECTOR } from '../../model/model.js';
import type { Multipliers } from '../certificate.js';
import type { CompiledModel } from '../compiled.js';
import { layoutOf } from './by-constraint.js';
import { unwrapColumn } from './candidate.js';
import type { Source } from './sources.js';

type Vectors = Pick<Diagnosis, 'y' | 'z'>;

/** For each variable, the sum of the multipliers of those bounds that y left out. */
function reducedCosts(model: Model, signed: Float64Array, leftOut: Uint8Array): number[] {
  const z = floats(model.variables.length);
  signed.forEach((value, row) => {
    if (leftOut[row] && model.shape[constraintOfRow(model, row)] & BARE) z[bareVariable(model, row)] += value;
  });
  return Array.from(z);
}

function inSolversForm(vectors: readonly NativeDualVector[], signed: Float64Array, z: number[]): Vectors {
  const fields: Record<string, unknown> = {};
  for (const { path, target } of vectors) {
    const [field, key] = path;
    const entries =
      typeof target === 'string'
        ? z.map((cost) => (target === 'lower' ? Math.max(cost, 0) : Math.min(cost, 0)))
        : Array.from(target, (row) => signed[row] ?? 0);
    fields[field] =
      key === undefined
        ? entries
        : Object.assign(fields[field] ?? (typeof key === 'number' ? [] : {}), { [key]: entries });
  }
  return { y: fields.z ?? fields.zl, ...fields };
}

/** `found` has an entry for each row, in MathOptInterface's signs. A file's answer gets a flat array in that file's signs. */
export function asSent(
  found: Float64Array,
  { given: { leftOut }, senderSign }: Multipliers,
  { origin, sent = {} }: Source,
  loaded: LoadedModel,
  compiled: CompiledModel,
): Vectors {
  const { model } = compiled;
  const { constraintStart, constraints, shape } = model;
  const signed = found.map((value, row) => senderSign(row) * value + 0);
  const costs = reducedCosts(model, signed, leftOut);
  // SCS's box cone became several rows, whose multipliers do not give back its own.
  if (loaded.nativeDuals && origin === 'request')
    return loaded.nativeDuals.some(({ restate }) => restate) ? {} : inSolversForm(loaded.nativeDuals, signed, costs);

  const ofRow = (row: number): number | null =>
    leftOut[row] && shape[constraintOfRow(model, row)] & BARE ? null : signed[row];
  const ofRows = (start: number, end: number): (number | null)[] =>
    Array.from({ length: end - start }, (_, k) => ofRow(start + k));
  const ofConstraint = (constraint: number): unknown => {
    const entries = ofRows(constraintStart[constraint], constraintStart[constraint + 1]);
    return shape[constraint] & VECTOR && entries.some((entry) => entry !== null) ? entries : (entries[0] ?? null);
  };
  const byName = (): unknown =>
    Object.fromEntries(
      [...shape.keys()].flatMap((constraint) => {
        const [name, entry] = [constraints.at(constraint), ofConstraint(constraint)];
        return name === undefined || entry === null ? [] : [[name, entry]];
      }),
    );
  const input = unwrapColumn(sent.y);
  const inOrder = (): unknown => {
    if (!isList(input)) return ofRows(0, constraintStart[loaded.listedConstraints ?? shape.length]);
    if (layoutOf(input, compiled, loaded.listedConstraints) === 'flat') return ofRows(0, input.length);
    return Array.from({ length: input.length }, (_, constraint) => ofConstraint(constraint));
  };
  const y = isObject(input) ? byName() : inOrder();
  if (!sent.z) return { y };
  return { y, z: isObject(sent.z) ? Object.fromEntries(costs.map((cost, j) => [model.variables.at(j), cost])) : costs };
}
