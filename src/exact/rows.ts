import type { ExactRows, IntegerRows } from './model.js';
import type { ExactVector, Rational } from './rational.js';
import type { LinearForm } from './steps.js';

/** In `Term.second`: the term is linear. */
export const LINEAR = -1;

/** `coefficient · x[first]`, or else entry (first, second) of Q, with `first ≤ second`. */
export interface Term {
  readonly first: number;
  readonly second: number;
  readonly coefficient: Rational;
}

export interface ExactFunction {
  readonly constant: Rational;
  readonly terms: Term[];
}

/** Stacks functions as rows. Duplicate terms add up, and those that sum to 0 are dropped. */
export function stackRows(
  functions: Iterable<ExactFunction>,
  overOneDenominator: (entries: Rational[]) => ExactVector,
): ExactRows {
  const rows = { denominator: [] as bigint[], constant: [] as bigint[] };
  const linear = { rowStart: [0], first: [] as number[], second: [] as number[], value: [] as bigint[] };
  const quadratic = structuredClone(linear);
  for (const { constant, terms } of functions) {
    terms.sort((a, b) => a.first - b.first || a.second - b.second);
    const { numerators, denominator } = overOneDenominator([...terms.map((term) => term.coefficient), constant]);
    let sum = 0n;
    terms.forEach(({ first, second }, k) => {
      sum += numerators[k];
      if (sum === 0n || (terms[k + 1]?.first === first && terms[k + 1].second === second)) return;
      const part = second === LINEAR ? linear : quadratic;
      part.first.push(first);
      if (second !== LINEAR) part.second.push(second);
      part.value.push(sum);
      sum = 0n;
    });
    rows.constant.push(numerators[terms.length]);
    rows.denominator.push(denominator);
    linear.rowStart.push(linear.value.length);
    quadratic.rowStart.push(quadratic.value.length);
  }
  return {
    ...rows,
    linear: { rowStart: new Int32Array(linear.rowStart), column: new Int32Array(linear.first), value: linear.value },
    quadratic: {
      rowStart: new Int32Array(quadratic.rowStart),
      first: new Int32Array(quadratic.first),
      second: new Int32Array(quadratic.second),
      value: quadratic.value,
    },
  };
}

/** A row as a function, its linear terms first. */
export function functionOf({ linear, quadratic, constant, denominator }: ExactRows, row: number): ExactFunction {
  const over = (numerator: bigint): Rational => ({ numerator, denominator: denominator[row] });
  const terms: Term[] = [];
  for (let k = linear.rowStart[row]; k < linear.rowStart[row + 1]; k++) {
    terms.push({ first: linear.column[k], second: LINEAR, coefficient: over(linear.value[k]) });
  }
  for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
    terms.push({ first: quadratic.first[k], second: quadratic.second[k], coefficient: over(quadratic.value[k]) });
  }
  return { constant: over(constant[row]), terms };
}

export function isQuadraticRow({ quadratic }: ExactRows, row: number): boolean {
  return quadratic.rowStart[row] < quadratic.rowStart[row + 1];
}

/** The linear terms of a row. */
export function formOf({ linear, denominator }: ExactRows, row: number): LinearForm {
  const [start, end] = [linear.rowStart[row], linear.rowStart[row + 1]];
  const numerators = linear.value.slice(start, end);
  return { columns: linear.column.subarray(start, end), numerators, denominator: denominator[row] };
}

export function constantOf({ constant, denominator }: ExactRows, row: number): Rational {
  return { numerator: constant[row], denominator: denominator[row] };
}

/** One entry of A v. */
export function rowProduct({ rowStart, column, value }: IntegerRows, row: number, v: readonly bigint[]): bigint {
  let sum = 0n;
  for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
    const entry = v[column[k]];
    if (entry !== 0n) sum += value[k] * entry;
  }
  return sum;
}

/** v'Q_r v, in the row's integers. */
function quadraticPart({ quadratic }: ExactRows, row: number, v: readonly bigint[]): bigint {
  const { rowStart, first, second, value } = quadratic;
  let sum = 0n;
  for (let k = rowStart[row]; k < rowStart[row + 1];) {
    const i = first[k];
    let inner = 0n;
    for (; k < rowStart[row + 1] && first[k] === i; k++) inner += (second[k] === i ? 1n : 2n) * value[k] * v[second[k]];
    sum += v[i] * inner;
  }
  return sum;
}

/** A row's value at x. */
export function rowValue(rows: ExactRows, row: number, { numerators, denominator }: ExactVector): Rational {
  const affine = rowProduct(rows.linear, row, numerators) + rows.constant[row] * denominator;
  if (!isQuadraticRow(rows, row)) return { numerator: affine, denominator: rows.denominator[row] * denominator };
  return {
    numerator: quadraticPart(rows, row, numerators) + 2n * denominator * affine,
    denominator: 2n * rows.denominator[row] * denominator * denominator,
  };
}
