import type { SetDescription } from '../../../model/model.js';
import type { SetParameters } from '../../parameters.js';
import type { Cone, SetDefinition } from '../../set.js';
import type { Geometry, GeometryPair } from './geometry.js';

export type Fields = Readonly<Record<string, number>>;

type Naming = Pick<SetDefinition, 'type' | 'definition' | 'mofMinorVersion'>;

/** A cone and its dual, which take the same parameters. */
interface Family<Checked extends Fields> {
  readonly primal: Naming;
  /** Absent if the cone is its own dual. */
  readonly dual?: Naming;
  readonly scalarProduct?: string;
  readonly examples: readonly Checked[];
  read(parameters: SetParameters): Checked;
  geometry(fields: Checked, parameters: SetParameters): GeometryPair;
}

export function namedCone(description: SetDescription, geometry: Geometry, dual: () => Cone): Cone {
  return { ...geometry, kind: 'cone', description, dual };
}

/** A cone whose dual's dual is itself. With no `dualDescription`, it is its own dual. */
export function pairedCone(
  description: SetDescription,
  dualDescription: SetDescription | undefined,
  geometry: GeometryPair,
): Cone {
  const primal: Cone = namedCone(description, geometry.primal, () => dual);
  const dual = dualDescription ? namedCone(dualDescription, geometry.dual, () => primal) : primal;
  return primal;
}

/** The registry's entries for a cone and its dual. */
export function defineCones<Checked extends Fields>(family: Family<Checked>): SetDefinition[] {
  function createPrimal(parameters: SetParameters): Cone {
    const fields = family.read(parameters);
    const geometry = family.geometry(fields, parameters);
    const description = { type: family.primal.type, ...fields };
    return pairedCone(description, family.dual && { type: family.dual.type, ...fields }, geometry);
  }

  const entry = ({ type, ...naming }: Naming, dual: Naming, create: SetDefinition['create']): SetDefinition => ({
    type,
    parameters: Object.keys(family.examples[0]),
    ...naming,
    dual: dual.type,
    scalarProduct: family.scalarProduct,
    examples: family.examples.map((fields) => ({ type, ...fields })),
    create,
  });

  const entries = [entry(family.primal, family.dual ?? family.primal, createPrimal)];
  if (family.dual) entries.push(entry(family.dual, family.primal, (parameters) => createPrimal(parameters).dual()));
  return entries;
}

/** The examples and the reader of a family whose one parameter is `dimension`. */
export function byDimension(
  least: number,
  examples: number[],
): Pick<Family<{ dimension: number }>, 'examples' | 'read'> {
  return {
    examples: examples.map((dimension) => ({ dimension })),
    read: (parameters) => ({ dimension: parameters.integer('dimension', least) }),
  };
}

/** The examples and the reader of a family whose one parameter is `side_dimension`. */
export const BY_SIDE: Pick<Family<{ side_dimension: number }>, 'examples' | 'read'> = {
  examples: [2, 1, 3, 5].map((side) => ({ side_dimension: side })),
  read: (parameters) => ({ side_dimension: parameters.side('side_dimension') }),
};

export const TRACE_PRODUCT = 'the dot product, with off-diagonal matrix entries counted twice';
