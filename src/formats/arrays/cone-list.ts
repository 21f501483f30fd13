// A solver's description of its cone, as a list that allocates nothing for the sizes it declares.
import type { Context } from '../../base/context.js';
import { isList, isObject, type JsonObject } from '../../base/json-values.js';
import { Problem } from '../../base/problem.js';
import { quote } from '../../base/wording.js';
import type { SetDescription } from '../../model/model.js';
import type { ModelSet } from '../../sets/set.js';
import { psdTriangle, readSetAt } from '../conic/layout-sets.js';
import type { NativeDualVector } from '../format.js';
import type { ConeRows } from './cone-rows.js';
import { isAbsent, type Path, placeOf, readCount, readEntries, unexpected } from './fields.js';
import type { FormReader } from './form-reader.js';

/**
 * How a solver lists a cone's entries: as MathOptInterface does; a matrix's lower triangle by columns; a whole matrix
 * by columns, of which the lower triangle counts; a Hermitian matrix's lower triangle by columns, with each imaginary
 * part after its real one; or (x, z, y).
 */
export type EntryOrder = 'same' | 'lowerTriangle' | 'lowerOfSquare' | 'lowerComplex' | 'lastTwoSwapped';

/** A run of `repeats` consecutive constraints, which the user knows as `key[index]`, `key[index + 1]` and so on. */
export interface ConeRun {
  /** Rows of the zero and nonnegative cones each become one constraint, named by its row number. */
  readonly set: ModelSet | 'zero' | 'nonnegative';
  readonly repeats: number;
  /** The user's rows for each constraint. */
  readonly span: number;
  readonly order: EntryOrder;
  readonly key: string;
  readonly index: number;
}

/** A solver's cone that matches no supported set, and so becomes several constraints. */
export interface RestatedCone {
  readonly span: number;
  readonly constraintCount: number;
  readonly rowCount: number;
  /** Adds its constraints for the user's rows from `at` on, and gives each of those its row of the Model in `target`. */
  add(form: FormReader, rows: ConeRows, at: number, target: Int32Array): NativeDualVector['restate'];
}

export const secondOrder = (dimension: number): SetDescription => ({ type: 'SecondOrderCone', dimension });
export const scaledTriangle = (side: number): SetDescription => ({ type: 'Scaled', set: psdTriangle(side) });

export class ConeList {
  readonly runs: (ConeRun | RestatedCone)[] = [];
  /** The user's rows that the cones cover. */
  span = 0;
  constraintCount = 0;
  rowCount = 0;
  private readonly knownSets = new Map<string, ModelSet>();

  constructor(
    /** The field of the model that describes the cone. */
    readonly field: string,
    private readonly context: Context,
  ) {}

  addRows(set: 'zero' | 'nonnegative', repeats: number): void {
    this.push({ set, repeats, span: 1, order: 'same', key: '', index: 0 }, 1);
  }

  /** `path` is where the user gave the cone: it ends in a key, or in a key and an index. */
  addCone(description: SetDescription, path: Path, order: EntryOrder = 'same', repeats = 1): void {
    if (repeats === 0) return;
    const known = JSON.stringify(description);
    let set = this.knownSets.get(known);
    if (!set) this.knownSets.set(known, (set = readSetAt(description, this.context, () => placeOf(path))));
    const span = order === 'lowerOfSquare' ? sideOf(set) ** 2 : set.dimension;
    const last = path[path.length - 1];
    const [key, index] = typeof last === 'number' ? [String(path[path.length - 2]), last] : [last, 0];
    this.push({ set, repeats, span, order, key, index }, set.dimension);
  }

  addRestated(cone: RestatedCone): void {
    this.runs.push(cone);
    this.grow(cone.span, cone.constraintCount, cone.rowCount);
  }

  private push(run: ConeRun, dimension: number): void {
    if (run.repeats === 0) return;
    this.runs.push(run);
    this.grow(run.repeats * run.span, run.repeats, run.repeats * dimension);
  }

  private grow(span: number, constraintCount: number, rowCount: number): void {
    this.span += span;
    this.constraintCount += constraintCount;
    this.rowCount += rowCount;
    const { limits } = this.context;
    if (this.span <= limits.rows && this.constraintCount <= limits.constraints) return;
    this.context.checkLimit('rows', this.span, 'The model', placeOf([this.field]));
    this.context.checkLimit('constraints', this.constraintCount, 'The model', placeOf([this.field]));
  }
}

export function sideOf(set: ModelSet): number {
  return set.kind === 'cone' && set.matrix ? set.matrix.side : 0;
}

/** A cone given as a dictionary: SCS's `cone`, or the `dims` of ECOS and CVXOPT. Keys that are left out are empty. */
export class ConeDictionary {
  readonly cones: ConeList;
  readonly entries: JsonObject;

  /** A key that is not `known` is refused, unless it declares nothing. */
  constructor(fields: JsonObject, field: string, known: readonly string[], context: Context) {
    const entries = fields[field];
    if (!isObject(entries)) throw unexpected([field], `an object with the keys ${known.join(', ')}`, entries);
    for (const [key, value] of Object.entries(entries)) {
      if (known.includes(key) || isAbsent(value) || value === 0 || (isList(value) && value.length === 0)) continue;
      const detail = `The cone ${quote(key)} in ${field} is not supported. The supported cones are: ${known.join(', ')}.`;
      throw new Problem('unsupported', detail, placeOf([field, key]));
    }
    this.entries = entries;
    this.cones = new ConeList(field, context);
  }

  count(key: string): number {
    return readCount(this.entries[key] ?? 0, [this.cones.field, key]);
  }

  /** Refuses a `lengthKey` that is given and is not the length of the list. */
  checkLength(key: string, lengthKey: string): void {
    const declared = this.entries[lengthKey];
    if (isAbsent(declared)) return;
    const { length } = readEntries(this.entries[key] ?? [], [this.cones.field, key]);
    if (declared !== length)
      throw unexpected([this.cones.field, lengthKey], `${length}, the length of ${key}`, declared);
  }

  /** Calls `take` on each entry of a list. As in SCS, a single number counts as a list of one. */
  forEach(key: string, take: (value: unknown, path: Path) => void): void {
    const value = this.entries[key] ?? [];
    const path = [this.cones.field, key];
    if (typeof value === 'number') return take(value, path);
    const list = readEntries(value, path);
    for (let k = 0; k < list.length; k++) take(list[k], [...path, k]);
  }

  /** A cone for each size in a list. One of size 0 has no rows. */
  addSized(key: string, describe: (size: number) => SetDescription, order?: EntryOrder): void {
    this.forEach(key, (value, path) => {
      const size = readCount(value, path);
      if (size > 0) this.cones.addCone(describe(size), path, order);
    });
  }

  /** As many cones of one type as the key counts. */
  addCounted(key: string, type: string, order?: EntryOrder): void {
    this.cones.addCone({ type }, [this.cones.field, key], order, this.count(key));
  }
}
