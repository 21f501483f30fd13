import type { ConflictEntry } from '../../schemas/report.js';
import { abs } from '../exact/integers.js';
import { type ExactVector, rational, toDouble } from '../exact/rational.js';
import { singletonVariable } from '../functions/degree.js';
import { forEachLinearTerm } from '../functions/terms.js';
import { largestMagnitude } from '../linalg/scaling.js';
import { type Model, ROW_SET } from '../model/model.js';
import { conflictRow } from '../verify/explain/checks.js';

/** The rows that a Farkas ray uses, largest weight first. The ray is scaled so that its largest multiplier is ±1. */
export function conflictOf(model: Model, { numerators }: ExactVector): ConflictEntry[] {
  const { rowStart, value } = model.matrix;
  const largest = numerators.reduce((most, entry) => (abs(entry) > most ? abs(entry) : most), 0n);
  const members = numerators.flatMap((entry, row) => {
    if (entry === 0n) return [];
    const place = conflictRow(model, row);
    const multiplier = toDouble(rational(entry, largest));
    const size = largestMagnitude(value, rowStart[row], rowStart[row + 1]);
    const bound = model.setIndex[place.constraint] === ROW_SET && (entry > 0n ? 'lower' : 'upper');
    const member: ConflictEntry = { ...place, ...(bound && { bound }), multiplier };
    return [{ member, weight: Math.abs(multiplier) * (size || 1) }];
  });
  return members.sort((a, b) => b.weight - a.weight).map(({ member }) => member);
}

/**
 * The sides of rows that a branch-and-bound proof uses, and then the integrality of their variables. Each leaf
 * of the tree has multipliers of its own, so none are given.
 */
export function conflictOfSides(
  model: Model,
  sides: readonly { row: number; bound: 'lower' | 'upper' }[],
): ConflictEntry[] {
  const involved = new Set<number>();
  const members = sides.flatMap(({ row, bound }) => {
    const place = conflictRow(model, row);
    forEachLinearTerm(model, row, (variable) => involved.add(variable));
    return model.setIndex[place.constraint] === ROW_SET ? { ...place, multiplier: null, bound } : [];
  });
  const integrality = [...model.setIndex.keys()].filter(
    (k) => model.setIndex[k] !== ROW_SET && involved.has(singletonVariable(model, model.constraintStart[k])),
  );
  return [
    ...members,
    ...integrality.map((k) => ({ ...conflictRow(model, model.constraintStart[k]), multiplier: null })),
  ];
}
