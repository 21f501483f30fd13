// The projection is that of the inner cone.
// Scaled(K) = { √W v : v in K }, under the dot product. That map keeps scalar products, so also distances and duals.
import { floats } from '../../base/arrays.js';
import type { Cone, ConeImage, SetDefinition } from '../set.js';
import { semidefiniteGeometry } from './semidefinite.js';
import { BY_SIDE, defineCones, namedCone } from './shared/definitions.js';
import type { Geometry } from './shared/geometry.js';

function scaledGeometry(inner: Geometry): Geometry {
  const { weights, eigenvalues, namedImages } = inner;
  if (!weights) return inner;

  const unscale = (point: Float64Array): Float64Array => {
    const weight = weights();
    const unscaled = floats(point.length);
    for (let k = 0; k < point.length; k++) unscaled[k] = point[k] / Math.sqrt(weight[k]);
    return unscaled;
  };
  const unscaleFirst = (image: ConeImage): ConeImage => {
    const weight = weights();
    const { value, column } = image.map;
    return { ...image, map: { ...image.map, value: value.map((entry, k) => entry / Math.sqrt(weight[column[k]])) } };
  };
  return {
    dimension: inner.dimension,
    matrix: inner.matrix,
    distance: (point, resolution) => inner.distance(unscale(point), resolution),
    project(point) {
      const weight = weights();
      return inner.project(unscale(point)).map((entry, k) => entry * Math.sqrt(weight[k]));
    },
    ...(eigenvalues && { eigenvalues: (point) => eigenvalues(unscale(point)) }),
    ...(namedImages && { namedImages: () => namedImages().map(unscaleFirst) }),
  };
}

function scaledCone(inner: Cone, knownDual?: Cone): Cone {
  let dual = knownDual;
  const cone: Cone = namedCone(
    { type: 'Scaled', set: inner.description },
    scaledGeometry(inner),
    () => (dual ??= inner.dual() === inner ? cone : scaledCone(inner.dual(), cone)),
  );
  return cone;
}

const scaled: SetDefinition = {
  type: 'Scaled',
  parameters: ['set'],
  definition: 'the points of `set`, with each entry that counts twice in its scalar product multiplied by √2',
  dual: 'Scaled',
  examples: [
    { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 2 },
    { type: 'HermitianPositiveSemidefiniteConeTriangle', side_dimension: 3 },
    { type: 'PositiveSemidefiniteConeSquare', side_dimension: 2 },
    { type: 'LogDetConeTriangle', side_dimension: 3 },
    { type: 'RootDetConeTriangle', side_dimension: 3 },
    { type: 'DualLogDetConeSquare', side_dimension: 2 },
    { type: 'PowerCone', exponent: 0.25 },
    { type: 'Scaled', set: { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 3 } },
  ].map((set) => ({ type: 'Scaled', set })),
  create(parameters) {
    const inner = parameters.set('set');
    if (inner.kind === 'cone') return scaledCone(inner);
    if (inner.kind === 'rows') return inner;
    throw parameters.problem(`holds the set ${inner.description.type}, which is not a cone`, ['set'], 'unsupported');
  },
};

export const SCALED_CONES = [
  scaled,
  ...defineCones({
    primal: {
      type: 'ScaledPositiveSemidefiniteConeTriangle',
      definition: 'the upper triangle of X by columns, with off-diagonal entries times √2: X is positive semidefinite',
    },
    ...BY_SIDE,
    geometry(fields, { context }) {
      const geometry = scaledGeometry(semidefiniteGeometry(fields.side_dimension, 'triangle', context).primal);
      return { primal: geometry, dual: geometry };
    },
  }),
];
