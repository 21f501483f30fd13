// Three sources of a vector that exposes a face of the cones: phase one, the solver's own answer, and an optimum.
import { floats } from '../../base/arrays.js';
import { largestMagnitude } from '../../linalg/scaling.js';
import { addMultiple } from '../../linalg/vectors.js';
import type { BySide, Side } from './cones/cone.js';
import { slacksAt } from './interior-point/iterate.js';
import type { Guess, ScaledProblem } from './interior-point/problem.js';
import { restrictToFace } from './program/faces.js';
import { type Program, withGuess } from './program/program.js';

/** Relative thresholds below which the parts of an exposing vector are treated as 0, in the order tried. */
const PHASE_ONE_NOISE = [1e-3, 1e-6, 1e-1];
/** A solver stops long before phase one does, so its exposing vector is noisier. */
const ANSWER_NOISE = [3e-2, 1e-2, 1e-3];
/** A side counts as diverging if it is this many times larger than the data of its equations. */
const DIVERGING = 30;
const OPTIMUM_NOISE = 1e-3;

export function exposedFace(
  problem: ScaledProblem,
  side: Side,
  exposing: Float64Array,
  levels = PHASE_ONE_NOISE,
): Program | undefined {
  let size = 0;
  for (const { cone, start, end } of problem.blocks)
    if (cone) size = Math.max(size, largestMagnitude(exposing, start, end));
  const direction = addMultiple(floats(exposing.length), 1 / size, exposing);
  for (const noise of levels) {
    const face = restrictToFace(problem.program, side, direction, noise, problem.deadline);
    if (face) return face;
  }
  return undefined;
}

/** Where one side of a matrix cone has no interior, a solver's other side diverges, along a direction that may expose the face. */
export function evidentFace(problem: ScaledProblem, side: Side): Program | undefined {
  const { guess, blocks, matrix, constant, objectiveRow } = problem;
  const exposing = side === 'primal' ? guess.y.slice() : slacksAt(problem, guess.x);
  for (const { cone, start, end } of blocks) if (!cone || !('scaling' in cone)) exposing.fill(0, start, end);
  const data =
    side === 'primal' ? matrix.value.subarray(matrix.rowStart[objectiveRow]) : constant.subarray(0, objectiveRow);
  const isDiverging = largestMagnitude(exposing, 0, objectiveRow) > DIVERGING * largestMagnitude(data);
  return isDiverging ? exposedFace(problem, side, exposing, ANSWER_NOISE) : undefined;
}

/**
 * Each side held to the face that the other's optimum exposes. If both faces are rational, as those of polyhedral
 * cones always are, any two points in them have the same value, which is then the exact optimum.
 */
export function optimalFaces(problem: ScaledProblem, optimum: Guess): BySide<Program> | undefined {
  const program = withGuess(problem.program, problem.unscale(optimum));
  const [s, y] = [slacksAt(problem, optimum.x), optimum.y.slice()];
  for (const { start, end } of problem.blocks) {
    if (end === start + 1) [s[start], y[start]] = s[start] < y[start] ? [0, 1] : [1, 0];
  }
  const isEmpty = (vector: Float64Array): boolean =>
    problem.blocks.every(({ cone, start, end }) => !cone || largestMagnitude(vector, start, end) <= OPTIMUM_NOISE);
  const faceOf = (side: Side, exposing: Float64Array): Program | undefined =>
    isEmpty(exposing) ? program : restrictToFace(program, side, exposing, OPTIMUM_NOISE, problem.deadline);
  const primal = faceOf('primal', y);
  const dual = primal && faceOf('dual', s);
  return primal && dual && { primal, dual };
}
