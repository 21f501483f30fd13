import { floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import { Components } from '../linalg/components.js';
import { hasCholeskyFactor } from '../linalg/dense.js';
import { variableName } from '../model/model.js';
import { objectiveCurvature, type Primal } from './primal.js';

/** With a diagonal near 1, a smaller eigenvalue than this leaves fewer than six good digits in the inverse. */
const LEAST_EIGENVALUE = 1e-10;

/** Memory for an entry of a dense matrix, and for the copies that solving with it takes. */
export const BYTES_PER_DENSE_ENTRY = 32;
export const INVERSE_OPTION = { pointer: '/options/quadratic' };

/** One diagonal block P of `σ Q0`, as `S P S`. The scales S are powers of 2, so scaling is exact. */
export interface Block {
  readonly variables: Int32Array;
  readonly scale: Float64Array;
  readonly scaled: Float64Array;
}

function singular(primal: Primal, variable: number, cause: (name: string) => string): Problem {
  const name = quote(variableName(primal.model, variable));
  const detail = `The objective's Q is singular, so there is no inverse form: ${cause(name)}. Set \`quadratic\` to "slack".`;
  return new Problem('unsupported', detail, INVERSE_OPTION);
}

/** The dense blocks of `σ Q0`, not yet scaled: one for each group of variables that it links. */
function splitCurvature(primal: Primal, context: Context): Block[] {
  const { first, second, value } = objectiveCurvature(primal);
  const variableCount = primal.isCurved.length;
  const components = new Components(variableCount);
  first.forEach((i, k) => components.join(i, second[k]));
  const { start, members } = components.partition();

  const blocks: Block[] = [];
  const blockOf = ints(variableCount);
  const place = ints(variableCount);
  for (let component = 0; component < components.count; component++) {
    const variables = members.subarray(start[component], start[component + 1]);
    if (primal.isParameter[variables[0]]) continue;
    if (!primal.isCurved[variables[0]])
      throw singular(primal, variables[0], (name) => `${name} does not appear in any quadratic term`);
    const side = variables.length;
    context.checkLimit('denseSide', side, 'The inverse of Q', INVERSE_OPTION);
    context.reserve(BYTES_PER_DENSE_ENTRY * side * side, 'The inverse of Q', INVERSE_OPTION);
    variables.forEach((variable, i) => {
      blockOf[variable] = blocks.length;
      place[variable] = i;
    });
    blocks.push({ variables, scale: floats(side), scaled: floats(side * side) });
  }
  value.forEach((entry, k) => {
    const { variables, scaled } = blocks[blockOf[first[k]]];
    const [i, j] = [place[first[k]], place[second[k]]];
    scaled[i * variables.length + j] = scaled[j * variables.length + i] = entry;
  });
  return blocks;
}

/** The diagonal blocks of `σ Q0`. Refuses it if it is singular, whatever the units of the variables are. */
export function invertibleBlocks(primal: Primal, context: Context): Block[] {
  const blocks = splitCurvature(primal, context);
  for (const { variables, scale, scaled } of blocks) {
    const side = variables.length;
    for (let i = 0; i < side; i++) scale[i] = 2 ** -Math.round(Math.log2(scaled[i * side + i]) / 2);
    for (let k = 0; k < scaled.length; k++) scaled[k] = scaled[k] * scale[k % side] * scale[Math.floor(k / side)];
    if (!scaled.every(Number.isFinite) || (side > 1 && !hasCholeskyFactor(scaled, side, -LEAST_EIGENVALUE))) {
      throw singular(primal, variables[0], (name) => `the block that holds ${name} has an eigenvalue at or near 0`);
    }
  }
  return blocks;
}
