import { floats } from '../../base/arrays.js';
import { type FunctionValues, LIFT, TINY } from '../../functions/values.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import type { Cone } from '../../sets/set.js';
import type { Certificate } from '../certificate.js';
import { coefficientSize } from '../compiled.js';
import {
  CONE_ARITHMETIC_ERROR,
  type ConePoint,
  type Distance,
  distanceError,
  lengthBound,
  sharperDistance,
} from '../measure/cone-distance.js';
import type { Settings } from '../settings.js';
import { couldSway, needsExact, resolution } from './scales.js';

export const WORST_LISTED = 10;

/** What a figure belongs to: a constraint (and a row of the Model), a variable, or the objective. */
export interface Offender {
  readonly subject: 'constraint' | 'variable' | 'objective';
  readonly index: number;
  readonly row?: number;
  readonly absolute: number;
  readonly relative: number;
}

/** What a check found. A figure that could not be worked out is NaN, and fails. */
export interface CheckResult {
  readonly passed: boolean;
  /** Set on a failure that does not show the claim to be false. */
  readonly isUndecided?: boolean;
  readonly absolute: number;
  readonly relative: number;
  readonly tolerance: number;
  readonly violations: number;
  readonly worst: readonly Offender[];
  /** On a pass: where the figure that is held to the tolerance is largest. */
  readonly closest?: Offender;
  /** With all details: the largest absolute figure of index i at 2i, and its largest relative one at 2i + 1. */
  readonly byIndex?: Float64Array;
  /** The first value that is too uncertain to be held to the tolerance. It counts as a violation. */
  readonly uncertain?: Offender & { readonly error: number };
  /** A cone whose entries are so large that the error in its distance could have swayed the check. */
  readonly unresolved?: { readonly constraint: number; readonly error: number };
}

const rank = (figure: number): number => (Number.isNaN(figure) ? Infinity : figure);

/** A point's distance to a cone, worked out as closely as it takes to compare it with what is allowed. */
function settleDistance(cone: Cone, point: ConePoint, allowed: number): Distance {
  const harmless = resolution(allowed);
  let { entries } = point;
  let distance = cone.distance(entries, harmless);
  const entryError = lengthBound(point.largestError, entries.length);
  let error = distanceError(entries);
  if (
    entryError > 0 &&
    (needsExact(distance, entryError, allowed) || couldSway(distance, entryError + error, allowed))
  ) {
    [entries] = point.exactly();
    [distance, error] = [cone.distance(entries, harmless), distanceError(entries)];
  }
  if (couldSway(distance, error, allowed)) ({ distance, error } = sharperDistance(cone, point) ?? { distance, error });
  const isNoise = distance <= harmless && distance <= CONE_ARITHMETIC_ERROR * largestMagnitude(entries);
  return { distance: isNoise ? 0 : distance, error };
}

/** Gathers one check's figures, holds each to the tolerance, and keeps the worst. */
export class Tally implements CheckResult {
  absolute = 0;
  relative = 0;
  violations = 0;
  closest?: Offender;
  unresolved?: CheckResult['unresolved'];
  uncertain?: CheckResult['uncertain'];
  readonly worst: Offender[] = [];
  readonly tolerance: number;
  readonly byIndex?: Float64Array;
  private readonly holdsRelative: boolean;
  private constraint = 0;
  private uncertainCount = 0;

  constructor(
    private readonly subject: Offender['subject'],
    private readonly check: keyof Settings['tolerance'],
    private readonly certificate: Certificate,
  ) {
    const { settings, compiled } = certificate;
    this.tolerance = settings.tolerance[check];
    this.holdsRelative = settings.measure !== 'absolute';
    if (settings.allDetails && subject === 'constraint') this.byIndex = floats(2 * compiled.model.setIndex.length);
  }

  get passed(): boolean {
    return this.violations === 0;
  }

  get isUndecided(): boolean {
    return this.violations > 0 && this.violations === this.uncertainCount;
  }

  /** The largest absolute figure that passes at this scale. */
  allowed(scale: number): number {
    return this.holdsRelative ? this.tolerance * scale : this.tolerance;
  }

  distanceTo(cone: Cone, point: ConePoint, scale: number, constraint: number, lift = 1): number {
    const allowed = this.holdsRelative ? this.allowed(lift * scale) : lift * this.tolerance;
    const { distance, error } = settleDistance(cone, point, allowed);
    if (couldSway(distance, error, allowed) && error > resolution(allowed)) this.unresolved ??= { constraint, error };
    return distance;
  }

  /** The factor by which rows `start` up to `end` are evaluated, so that products which underflow still count. */
  liftOf({ values }: FunctionValues, start: number, end = start + 1): number {
    const isTiny = coefficientSize(this.certificate.compiled, start, end) < TINY;
    return isTiny && largestMagnitude(values, start, end) < 1 / TINY ? LIFT : 1;
  }

  /** If an error of `error` in a figure could sway the check, records that in place of the figure. A slack is negative. */
  recordIfUncertain(figure: number, error: number, scale: number, index: number, row?: number): boolean {
    if (error === 0 || !(Math.abs(figure - this.allowed(scale)) <= error)) return false;
    const absolute = Math.max(0, figure);
    const offender = { subject: this.subject, index, row, absolute, relative: absolute / scale };
    this.absolute = Math.max(this.absolute, absolute);
    this.relative = Math.max(this.relative, offender.relative);
    this.uncertain ??= { ...offender, error };
    this.uncertainCount++;
    this.violations++;
    return true;
  }

  /** Rows come in order, so the search for a row's constraint goes on from the last one. */
  constraintOf(row: number): number {
    const { constraintStart } = this.certificate.compiled.model;
    while (constraintStart[this.constraint + 1] <= row) this.constraint++;
    return this.constraint;
  }

  recordRow(absolute: number, scale: number, row: number, lift = 1): void {
    if (absolute !== 0) this.record(absolute, scale, this.constraintOf(row), row, lift);
  }

  /** `figure` is the absolute figure times `lift`. One that is too small for a double is given as the least double. */
  record(figure: number, scale: number, index: number, row?: number, lift = 1): void {
    if (figure === 0) return;
    const absolute = lift === 1 ? figure : Math.max(figure / lift, Number.MIN_VALUE);
    // A scale that has overflowed would make any error look like none.
    const relative = scale === Infinity ? NaN : figure / (lift * scale);
    const held = this.holdsRelative ? relative : absolute;
    if (held > (this.holdsRelative ? this.relative : this.absolute))
      this.closest = { subject: this.subject, index, row, absolute, relative };
    this.absolute = Math.max(this.absolute, absolute);
    this.relative = Math.max(this.relative, relative);
    if (this.byIndex) {
      this.byIndex[2 * index] = Math.max(this.byIndex[2 * index], absolute);
      this.byIndex[2 * index + 1] = Math.max(this.byIndex[2 * index + 1], relative);
    }
    if (held <= this.tolerance && !Number.isNaN(relative)) return;
    const { excuse } = this.certificate;
    if (excuse && absolute - excuse(this.check, index, row) <= this.allowed(scale)) return;

    this.violations++;
    let at = this.worst.length;
    for (; at > 0; at--) {
      const other = this.worst[at - 1];
      const tied = rank(other.relative) === rank(relative);
      if (tied ? rank(other.absolute) >= rank(absolute) : rank(other.relative) > rank(relative)) break;
    }
    if (at === WORST_LISTED) return;
    this.worst.splice(at, 0, { subject: this.subject, index, row, absolute, relative });
    if (this.worst.length > WORST_LISTED) this.worst.pop();
  }
}

/** The result of a check on one number. */
export function judgeFigure(
  absolute: number,
  scale: number,
  check: keyof Settings['tolerance'],
  certificate: Certificate,
): CheckResult {
  const tally = new Tally('objective', check, certificate);
  tally.record(absolute, scale, 0);
  return tally;
}
