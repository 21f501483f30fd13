import t from 'tap';
import { SET_DEFINITIONS } from '#src/sets/registry.js';
import { refuses } from '../support/assertions.js';
import { read } from './read.js';

const WRONG_EVERYWHERE = [undefined, null, '3', true, NaN, {}, [], [['nested']]];
const WRONG_SIZES = [-1, 2.5, Infinity];
const WRONG = {
  dimension: WRONG_SIZES,
  side_dimension: WRONG_SIZES,
  row_dim: [0, ...WRONG_SIZES],
  column_dim: [0, ...WRONG_SIZES],
  exponent: [0, 1, -0.5, 1.5, Infinity],
  p: [0.999, 0, -2, -Infinity],
};

function outcomeOf(description) {
  try {
    return read(description) && 'accepted';
  } catch (error) {
    if (error.name !== 'Problem') throw error;
    const { code, pointer } = error.toJSON();
    return `${code} at ${pointer.split('/').slice(0, 3).join('/')}`;
  }
}

t.test('every parameter of every set refuses a wrong value, and points at it', async (t) => {
  for (const { type, parameters, examples } of SET_DEFINITIONS) {
    for (const key of parameters) {
      const values = [...WRONG_EVERYWHERE, ...(WRONG[key] ?? [])].filter(
        (value) => value !== null || type !== 'Interval',
      );
      const outcomes = values.map((value) => outcomeOf({ ...examples[0], [key]: value }));
      t.same(outcomes, Array(values.length).fill(`invalid_model at /set/${key}`), `${type}.${key}`);
    }
  }
});

t.test('parameters that do not fit their set', async (t) => {
  for (const [description, detail, pointer] of [
    [{ type: 'RotatedSecondOrderCone', dimension: 1 }, /at least 2/, '/dimension'],
    [{ type: 'GeometricMeanCone', dimension: 1 }, /at least 2/, '/dimension'],
    [{ type: 'DualRelativeEntropyCone', dimension: 1 }, /at least 3/, '/dimension'],
    [{ type: 'RelativeEntropyCone', dimension: 4 }, /odd/, '/dimension'],
    [{ type: 'DualPowerCone', exponent: 1 }, /DualPowerCone .* between 0 and 1, got 1/, '/exponent'],
    [{ type: 'NormCone', dimension: 3, p: 0.5 }, /at least 1, got 0.5/, '/p'],
    [{ type: 'Scaled', set: { type: 'LogDetConeTriangle' } }, /side_dimension/, '/set/side_dimension'],
    [{ type: 'LogDetConeTriangle', side_dimension: 0 }, /at least 1/, '/side_dimension'],
    [{ type: 'Complements', dimension: 3 }, /even/, '/dimension'],
    [{ type: 'Interval', lower: 2, upper: 1 }, /lower/, ''],
    [{ type: 'GreaterThan', lower: 1e20 }, /lower/, ''],
    [{ type: 'LessThan', upper: -1e20 }, /upper/, ''],
    [{ type: 'Semicontinuous', lower: 1e20, upper: 1e30 }, /lower/, ''],
    [{ type: 'HyperRectangle', lower: [0, 0], upper: [1] }, /as long as lower/, '/upper'],
    [{ type: 'HyperRectangle', lower: [0, 2], upper: [1, 1] }, /row 1/, '/lower/1'],
    [{ type: 'SOS1', weights: [1, Infinity] }, /finite/, '/weights'],
    [{ type: 'SOS2', weights: [1, 2, 1] }, /equal weights/, '/weights'],
    [{ type: 'Parameter', value: Infinity }, /finite/, '/value'],
  ]) {
    refuses(t, () => read(description), 'invalid_model', detail, { pointer: `/set${pointer}` });
  }
});

t.test('sets that are not supported are refused by name', async (t) => {
  const ordered = { type: 'SOS1', weights: [1, 2] };
  refuses(t, () => read({ type: 'AllDifferent' }), 'unsupported', /AllDifferent/, { pointer: '/set/type' });
  refuses(t, () => read({ type: 'Scaled', set: ordered }), 'unsupported', /SOS1/, { pointer: '/set/set' });
  refuses(t, () => read({ type: 'Indicator', activate_on: 'one', set: ordered }), 'unsupported', /SOS1/);
});

t.test('sizes are checked before anything is built', async (t) => {
  for (const { type, examples } of SET_DEFINITIONS) {
    for (const key of ['side_dimension', 'row_dim', 'column_dim'].filter((name) => name in examples[0])) {
      t.equal(outcomeOf({ ...examples[0], [key]: 5001 }), `too_large at /set/${key}`, `${type}.${key}`);
    }
  }
  refuses(t, () => read({ type: 'NormCone', dimension: 2e9 + 1, p: 3 }), 'too_large', /rows/);
  for (const description of [
    { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 30 },
    { type: 'NormNuclearCone', row_dim: 30, column_dim: 30 },
  ]) {
    const cone = read(description, { memoryBytes: 10_000 });
    refuses(t, () => cone.distance(new Float64Array(cone.dimension)), 'too_large', /dense block/);
  }
});

t.test('sets that go by another name', async (t) => {
  const infinity = { type: 'NormInfinityCone', dimension: 3 };
  const orthant = { type: 'Nonnegatives', dimension: 3 };
  t.same(read({ type: 'NormCone', dimension: 3, p: Infinity }).description, infinity);
  t.same(read({ type: 'NormCone', dimension: 3, p: 1 }).dual().description, infinity);
  t.same(read({ type: 'NormCone', dimension: 3, p: 3 }).dual().description, { type: 'NormCone', dimension: 3, p: 1.5 });
  t.has(read({ type: 'Scaled', set: orthant }), { kind: 'rows', description: orthant });
  t.same(read({ head: 'Nonnegatives', dimension: 3 }).description, orthant);
});
