// Properties that hold for every entry of the registry. A new cone is tested by being registered, once inequalities.js has
// its definition.
import t from 'tap';
import { addProduct } from '#src/linalg/sparse.js';
import { SET_DEFINITIONS } from '#src/sets/registry.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';
import { EIGENVALUES, INEQUALITIES, isNearlyIn, weightsOf } from './inequalities.js';
import { metricOf, moreauFault, plus, pointKinds, times } from './points.js';
import { read } from './read.js';

const POINTS_OF_A_KIND = rounds(6);
const TOLERANCE = 1e-10;

const innermost = (set) => (set.type === 'Scaled' ? innermost(set.set) : set);
const isSpectral = (cone) => Boolean(cone.matrix ?? innermost(cone.description).row_dim);

function hasOfficialName(description) {
  const { type, dimension } = innermost(description);
  return !/^Dual.*(Triangle|Square)$/.test(type) && !(/^Norm(One|Infinity)Cone$/.test(type) && dimension === 1);
}

/** Each property is given a point v, another point w, and `near(a, b)`, which compares lengths on the scale of v. */
function propertiesOf(cone) {
  const dual = cone.dual();
  const reread = read(dual.description);
  const { norm, cosine } = metricOf(cone);
  const images = cone.namedImages?.() ?? [];

  function imagesHold(point, size) {
    return images.every(({ set, map }) => {
      const image = new Float64Array(map.rowCount);
      addProduct(map, point, image);
      return isNearlyIn(set, image, size, TOLERANCE);
    });
  }

  return {
    'the projection is optimal': (v) => moreauFault(cone, v, !isSpectral(cone), 1e-9) === undefined,
    'distances to the cone and its polar make a right triangle': (v, _, near) =>
      near(Math.hypot(cone.distance(v), dual.distance(times(v, -1))), norm(v)),
    'a projection is a member': (v, _, near) => near(cone.distance(cone.project(v)), 0),
    'members of the cone and its dual make no obtuse angle': (v, w) =>
      cosine(cone.project(v), dual.project(w), norm(v), norm(w)) >= -TOLERANCE,
    'distance is homogeneous': (v, _, near) =>
      [1e-150, 0.3, 1e150].every((size) => {
        const unit = v.map((entry) => entry / (norm(v) || 1));
        return near((cone.distance(times(unit, size)) / size) * norm(v), cone.distance(v));
      }),
    'distance is 1-Lipschitz': (v, w, near) =>
      [1, 1e-6].every((length) => {
        const step = w.map((entry) => (entry / (norm(w) || 1)) * length * norm(v));
        return near(Math.max(0, Math.abs(cone.distance(plus(v, step)) - cone.distance(v)) - norm(step)), 0);
      }),
    'distance 0 is given to members alone': (v) =>
      cone.distance(v) > 0 || isNearlyIn(cone.description, v, norm(v), TOLERANCE),
    'distance is exactly 0 well inside': (v) =>
      cone.distance(v) === 0 || isSquare(cone) || !isNearlyIn(cone.description, v, norm(v), -1e-6),
    "the dual's description reads as the dual": (v, _, near) => near(reread.distance(v), dual.distance(v)),
    'named images hold exactly for members': (v) =>
      images.length === 0 ||
      (imagesHold(cone.project(v), norm(v)) && (cone.distance(v) <= 1e-6 * norm(v) || !imagesHold(v, norm(v)))),
    'eigenvalues are those of the unscaled matrix'(v, _, near) {
      if (!cone.matrix) return true;
      const { offset, side, storage } = cone.matrix;
      const inner = innermost(cone.description);
      const unscaled = { ...inner, type: inner.type.replace('Scaled', '') };
      const weights = cone.description.type.startsWith('Scaled') ? weightsOf(unscaled, v.length) : v.map(() => 1);
      const entries = v.map((entry, k) => Math.round((entry / Math.sqrt(weights[k]) / (norm(v) || 1)) * 1e15) / 1e15);
      const expected = EIGENVALUES[storage](entries.subarray(offset), side);
      const values = cone.eigenvalues(v);
      return values.length === side && expected.every((value, k) => near(values[k], value * norm(v)));
    },
  };
}

/** A cone that requires symmetry has no inside. */
const isSquare = (cone) => /^(?!Dual).*Square$/.test(innermost(cone.description).type);

function brokenProperties(cone) {
  const random = seeded(2024);
  const { norm } = metricOf(cone);
  const properties = Object.entries(propertiesOf(cone));
  const draws = Object.values(pointKinds(cone, random));
  const points = draws.flatMap((draw) => Array.from({ length: POINTS_OF_A_KIND }, draw));
  return [new Float64Array(cone.dimension), ...points].flatMap((v) => {
    const [before, w] = [v.slice(), random.pick(points)];
    const near = (a, b) => Math.abs(a - b) <= TOLERANCE * norm(v);
    const broken = properties.filter(([, property]) => !property(v, w, near)).map(([name]) => name);
    if (v.some((entry, k) => entry !== before[k])) broken.push('the point is left as it was');
    return broken.map((name) => `${name}: [${before}]`);
  });
}

/** Entries that are not finite give NaN, and entries at the ends of the range never do. */
function brokenLimits(cone) {
  const random = seeded(7);
  const broken = [];
  for (let k = 0; k < cone.dimension; k++) {
    const point = cone
      .project(Float64Array.from(random.vector(cone.dimension)))
      .with(k, [Infinity, NaN, -Infinity][k % 3]);
    if (!Number.isNaN(cone.distance(point)) || !cone.project(point).some(Number.isNaN)) broken.push(`[${point}]`);
  }
  const extremes = [0, Number.MIN_VALUE, 1e-300, 1, 1e300, Number.MAX_VALUE];
  for (let trial = 0; trial < rounds(20); trial++) {
    const point = Float64Array.from({ length: cone.dimension }, () => random.pick([1, 1, -1]) * random.pick(extremes));
    if (!(cone.distance(point) >= 0)) broken.push(`[${point}]`);
  }
  return broken;
}

function testCone(t, cone) {
  const { description, dimension } = cone;
  const label = JSON.stringify(description);
  t.same(
    {
      hasInequalities: description.type in INEQUALITIES,
      dualOfDual: cone.dual().dual().description,
      dualDescription: read(cone.dual().description).description,
      weights: [cone, cone.dual()].map((side) => Array.from(side.weights?.() ?? Array(dimension).fill(1))),
      hasMatrix: [cone.matrix, cone.eigenvalues].map(Boolean),
      canBeWritten: hasOfficialName(description) || cone.namedImages().every(({ set }) => hasOfficialName(set)),
    },
    {
      hasInequalities: true,
      dualOfDual: description,
      dualDescription: cone.dual().description,
      weights: Array(2).fill(weightsOf(description, dimension)),
      hasMatrix: Array(2).fill('side_dimension' in innermost(description)),
      canBeWritten: true,
    },
    `${label} describes itself and its dual`,
  );
  t.same([...brokenProperties(cone), ...brokenLimits(cone)], [], `${label} keeps every property`);
}

const TYPES = SET_DEFINITIONS.map(({ type }) => type);

t.test('no type is registered twice', async (t) => t.equal(new Set(TYPES).size, TYPES.length));

for (const { type, parameters, dual, examples } of SET_DEFINITIONS) {
  t.test(type, async (t) => {
    t.ok(examples.length > 0 && (dual === null || TYPES.includes(dual)), 'has examples, and a registered dual or none');
    t.same(Object.keys(examples[0]).sort(), ['type', ...parameters].sort(), 'lists its parameters');
    const sets = examples.map((example) => read({ ...example, comment: 'not a parameter' }));
    t.same(
      sets.map(({ description }) => description),
      examples,
      'keeps its parameters and nothing else',
    );
    if (sets[0].kind !== 'cone') return;

    t.equal(sets[0].dual().description.type, dual, 'names its dual');
    for (const cone of sets) {
      testCone(t, cone);
      // A dual of another type is tested under that type.
      if (dual === type && cone.dual() !== cone) testCone(t, cone.dual());
    }
  });
}
