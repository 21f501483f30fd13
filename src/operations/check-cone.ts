import { isList } from '../base/json-values.js';
import { type ConeCheckReply, ConeCheckRequest } from '../../schemas/sets.js';
import { validator } from '../base/validate.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { count, describeValue } from '../base/wording.js';
import { skewNorm } from '../sets/cones/shared/matrix-storage.js';
import { integralityDistance } from '../sets/integrality.js';
import { readSet } from '../sets/registry.js';
import { intervalDistance, multiplierDistance } from '../sets/rows.js';
import type { Cone, ModelSet } from '../sets/set.js';
import { invalidCandidate, oddEntry } from '../verify/candidate/candidate.js';
import { figure } from '../verify/explain/checks.js';
import { DEFAULT_TOLERANCE } from '../verify/settings.js';
import type { OperationControl } from './table.js';

const checkRequest = validator(ConeCheckRequest, 'invalid_request');

function readPoint(input: unknown, { dimension, description }: ModelSet): Float64Array {
  const entries = typeof input === 'number' ? [input] : input;
  if (!isList(entries) || entries.length !== dimension) {
    const needed = `an array of ${count(dimension, 'number')}`;
    throw invalidCandidate(
      `A point of this ${description.type} must be ${needed}, got ${describeValue(input)}.`,
      'point',
    );
  }
  return Float64Array.from(entries, (entry, k) =>
    typeof entry === 'number' ? entry : oddEntry(entry, `Entry ${k} of the point`, 'point', k),
  );
}

function distanceTo(set: ModelSet, point: Float64Array, dual: boolean): number {
  if (set.kind === 'cone') return (dual ? set.dual() : set).distance(point);
  if (set.kind === 'rows') {
    const rowDistance = dual ? multiplierDistance : intervalDistance;
    return point.reduce((norm, value, row) => Math.hypot(norm, rowDistance(value, set.lower(row), set.upper(row))), 0);
  }
  const { type } = set.description;
  if (dual) throw new Problem('unsupported', `The set ${type} has no dual cone.`, { pointer: '/dual' });
  if (set.kind === 'integrality') return integralityDistance(set, point[0]);
  if (set.kind === 'parameter') return intervalDistance(point[0], set.value, set.value);
  if (set.kind === 'ordered') return set.distance(point);
  throw new Problem('unsupported', `The set ${type} can be checked only as part of a model, by verify.`, {
    pointer: '/set/type',
  });
}

function matrixFigures(cone: Cone, point: Float64Array): Partial<ConeCheckReply> {
  if (!cone.matrix || !cone.eigenvalues) return {};
  return {
    minEigenvalue: figure(cone.eigenvalues(point)[0]),
    ...(cone.matrix.storage === 'square' && { asymmetry: figure(skewNorm(cone.matrix, point)) }),
  };
}

export function runCheckCone(input: unknown, context: Context, control?: OperationControl): ConeCheckReply {
  const request = checkRequest(input);
  const set = readSet(request.set, context, () => ({ pointer: '/set' }));
  control?.screen?.({ sets: [set.description] });
  const point = readPoint(request.point, set);
  const distance = distanceTo(set, point, request.dual ?? false);
  return {
    member: distance <= (request.tolerance ?? DEFAULT_TOLERANCE),
    distance: figure(distance),
    ...(set.kind === 'cone' && matrixFigures(set, point)),
  };
}
