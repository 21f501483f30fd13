// SCS's cones that match no supported set. Each is restated exactly, as several constraints.
import { flags } from '../../base/arrays.js';
import type { JsonObject } from '../../base/json-values.js';
import { Problem } from '../../base/problem.js';
import { rowSide } from '../../model/bounds.js';
import { VECTOR } from '../../model/model.js';
import { keepsDecimals } from '../../model/term-sum.js';
import { productParts } from '../../text/exact-decimal.js';
import { describeRange } from '../conic/ranges.js';
import { type RestatedCone, secondOrder } from './cone-list.js';
import { finiteSide } from './cone-rows.js';
import { invalidField, isAbsent, labelOf, type Path, placeOf, readBounds, readEntries, unexpected } from './fields.js';
import { checkBounds } from './form-reader.js';

/** SCS treats a box limit of at least this magnitude as infinite. */
const INFINITE_LIMIT = 1e15;
const PAIR = secondOrder(2);

/**
 * `x^a y^(1−a) ≥ |z|` with a = 1 is `x ≥ |z|` and `y ≥ 0`, and with a = 0 the same with x and y swapped. Either is its
 * own dual, so the sign of p does not matter.
 */
export function flatPowerCone(exponent: number, path: Path): RestatedCone {
  return {
    span: 3,
    constraintCount: 2,
    rowCount: 3,
    add(form, rows, at, target) {
      const { builder } = form;
      const [bound, other] = exponent === 1 ? [at, at + 1] : [at + 1, at];
      form.nameNext(
        (k) => `${labelOf(path.slice(1))} (${k === 0 ? `rows ${bound} and ${at + 2}` : describeRange(other, 1)})`,
      );
      target[bound] = builder.addConstraint(undefined, PAIR, 2, VECTOR);
      target[at + 2] = target[bound] + 1;
      target[other] = builder.addRow(undefined, 0, Infinity);
      for (let row = at; row < at + 3; row++) builder.addConstant(target[row], finiteSide(rows, row));
      return undefined;
    },
  };
}

/**
 * The box cone `{(t, s): t ≥ 0, t · lower ≤ s ≤ t · upper}` is the row `t ≥ 0`, and a row `s_k − t · limit` for each
 * finite limit. The multiplier of s_k goes to the limit on the side of its sign, and then t's row has
 * `y_t + Σ limit_k y_k`, which is nonnegative just when y is in the dual cone.
 */
function boxCone(lower: Float64Array, upper: Float64Array): RestatedCone {
  const { length } = lower;
  const twoSided = flags(length).map((_, k) =>
    Number(-Infinity < lower[k] && lower[k] < upper[k] && upper[k] < Infinity),
  );
  const rowCount = twoSided.reduce((sum, extra) => sum + extra, 1 + length);
  return {
    span: 1 + length,
    constraintCount: rowCount,
    rowCount,
    add(form, rows, at, target) {
      const { builder } = form;
      const { row, column, value } = rows.matrix;
      const names = [`box (row ${at})`];
      const terms: { row: number; factor: number }[] = [];
      const termsOfT: number[] = [];
      for (let term = row.indexOf(at); term >= 0; term = row.indexOf(at, term + 1)) termsOfT.push(term);
      const addLimit = (k: number, limit: number, least: number, most: number, name: string): number => {
        const added = builder.addRow(undefined, least, most);
        names.push(`${name}[${k}] (row ${at + 1 + k})`);
        builder.addConstant(added, finiteSide(rows, at + 1 + k));
        if (limit === 0) return added;
        terms.push({ row: added, factor: limit });
        const timesLimit = (entry: number): number[] => {
          const { parts, underflows } = productParts(limit, entry, form.context.exact);
          if (!underflows || !keepsDecimals(form.context)) return parts;
          const detail = `The limit ${name}[${k}] times an entry of row ${at} is too small for a double, so it cannot be kept.`;
          throw new Problem('unsupported', detail, placeOf(['cone', name, k]));
        };
        for (const part of timesLimit(-finiteSide(rows, at))) builder.addConstant(added, part);
        for (const term of termsOfT) {
          for (const part of timesLimit(value[term])) builder.addTerm(added, column[term], part);
        }
        return added;
      };

      form.nameNext((offset) => names[offset]);
      target[at] = builder.addRow(undefined, 0, Infinity);
      builder.addConstant(target[at], finiteSide(rows, at));
      for (let k = 0; k < length; k++) {
        const least = lower[k] > -Infinity ? 0 : -Infinity;
        const most = upper[k] < Infinity && !twoSided[k] ? 0 : Infinity;
        target[at + 1 + k] = addLimit(k, rowSide(lower[k], upper[k], 1), least, most, least === 0 ? 'bl' : 'bu');
        if (twoSided[k]) addLimit(k, upper[k], -Infinity, 0, 'bu');
      }
      for (let term = 0; term < row.length; term++) {
        const k = row[term] - at - 1;
        if (k >= 0 && k < length && twoSided[k]) builder.addTerm(target[row[term]] + 1, column[term], -value[term]);
      }

      return (y) => {
        for (let k = 0; k < length; k++) {
          const first = target[at + 1 + k];
          const multiplier = y[first];
          y[target[at]] += rowSide(lower[k], upper[k], multiplier) * multiplier;
          if (twoSided[k]) y.set([Math.max(multiplier, 0), Math.min(multiplier, 0)], first);
        }
        return { row: target[at], terms };
      };
    },
  };
}

/** The box cone of SCS's `cone`, if it has one. `bsize` counts t too. */
export function readBoxCone({ bl, bu, bsize }: JsonObject): RestatedCone | undefined {
  const { length } = readEntries(bl ?? bu ?? [], ['cone', isAbsent(bl) ? 'bu' : 'bl']);
  if (length === 0 && readEntries(bu ?? [], ['cone', 'bu']).length === 0 && !bsize) return undefined;
  if (length > 0 && (isAbsent(bl) || isAbsent(bu))) {
    throw invalidField(['cone', isAbsent(bl) ? 'bl' : 'bu'], `is required with ${isAbsent(bl) ? 'bu' : 'bl'}`);
  }
  if (!isAbsent(bsize) && bsize !== length + 1) {
    throw unexpected(['cone', 'bsize'], `${length + 1}, one more than the length of bl`, bsize);
  }
  const extent = { length, of: 'entry of bl' };
  const lower = readBounds(bl, ['cone', 'bl'], extent, -Infinity).map((limit) =>
    limit > -INFINITE_LIMIT ? limit : -Infinity,
  );
  const upper = readBounds(bu, ['cone', 'bu'], extent, Infinity).map((limit) =>
    limit < INFINITE_LIMIT ? limit : Infinity,
  );
  const path = (k: number, side: string): Path => ['cone', side === 'lower' ? 'bl' : 'bu', k];
  for (let k = 0; k < length; k++) checkBounds({ lower, upper, path }, k, () => `box entry ${k}`);
  return boxCone(lower, upper);
}
