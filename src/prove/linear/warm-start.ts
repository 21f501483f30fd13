import { AT_LOWER, AT_UPPER, BASIC } from '../../solver/model.js';
import type { FloatView } from './float-view.js';

/** An answer may be off by this much, and by this share of the terms of a sum, as if it was printed to 8 digits. */
const NOISE = { absolute: 1e-9, relative: 1e-7 };

/**
 * The statuses that an answer suggests, from its x and from a reduced cost for each variable, in the model's units. A
 * variable rests at a bound if it is there and has a reduced cost, as far as these are known. At a degenerate vertex
 * that leaves too many basic, or too few, and the floating-point solver chooses.
 */
export function suggestedStatus(view: FloatView, x?: Float64Array, reducedCosts?: Float64Array): Int32Array {
  const { matrix, cost, lower, upper } = view.whole;
  const { rowCount, columnCount, rowStart, column, value } = matrix;
  const values = new Float64Array(lower.length);
  const costs = new Float64Array(lower.length);
  x?.forEach((entry, j) => (values[j] = view.scaledValue(j, entry)));
  reducedCosts?.forEach((entry, k) => (costs[k] = k < columnCount ? cost[k] : view.scaledCost(k, entry)));
  const valueSizes = values.map(Math.abs);
  const costSizes = costs.map(Math.abs);
  for (let row = 0, i = columnCount; row < rowCount; row++, i++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const j = column[k];
      values[i] += value[k] * values[j];
      valueSizes[i] += Math.abs(value[k] * values[j]);
      costs[j] -= value[k] * costs[i];
      costSizes[j] += Math.abs(value[k] * costs[i]);
    }
  }

  const isNoise = (amount: number, size: number): boolean => amount <= NOISE.absolute + NOISE.relative * size;
  return Int32Array.from(lower, (_, k) => {
    if (reducedCosts && isNoise(Math.abs(costs[k]), costSizes[k])) return BASIC;
    if (!x) return costs[k] < 0 ? AT_UPPER : AT_LOWER;
    const [below, above] = [values[k] - lower[k], upper[k] - values[k]];
    if (!isNoise(Math.min(below, above), valueSizes[k])) return BASIC;
    return below <= above ? AT_LOWER : AT_UPPER;
  });
}
