import { ints } from '../../base/arrays.js';
import { runStarts } from '../../linalg/sparse.js';
import { type ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import { nextCapacity } from '../../model/growing.js';
import { TermList } from '../../model/term-list.js';
import type { Factor } from '../../text/exact-decimal.js';
import type { LineScanner } from '../../text/line-scanner.js';

/** Stands for the constant wherever a method takes a variable. */
export const CONSTANT = -1;

/** The memory per entry, including its line number and its slot in the search for duplicates. */
const BYTES_PER_ENTRY = 24;
/** The shortest line that holds a coordinate: `0 0 1`. */
export const SHORTEST_LINE_BYTES = 6;

/** Two entries of a list with the same row and the same `first`, if there are any. It takes linear time. */
function findRepeat(
  { row, first, length }: TermList,
  rowCount: number,
  keyCount: number,
): [number, number] | undefined {
  if (length < 2) return undefined;
  const next = runStarts(row, length, rowCount);
  const byRow = ints(length);
  for (let entry = 0; entry < length; entry++) byRow[next[row[entry]]++] = entry;
  // For each key, 1 + the last entry that had it.
  const seen = ints(keyCount);
  for (let k = 0; k < length; k++) {
    const entry = byRow[k];
    const earlier = seen[first[entry]] - 1;
    if (earlier >= 0 && row[earlier] === row[entry]) return [earlier, entry];
    seen[first[entry]] = entry + 1;
  }
  return undefined;
}

/**
 * The coefficients of a file. They wait here until the whole file has been read,
 * so that a file that is cut short costs no more than its length, whatever sizes it declares.
 */
export class Coordinates {
  // An entry's second variable is not needed, so that column holds its line. Costs and constants are one row each.
  private readonly terms = new TermList('quadratic');
  private readonly costs = new TermList('quadratic');
  private readonly constants = new TermList('quadratic');
  private objectiveConstant = 0;
  private readonly lines: LineScanner;
  private readonly expected: number;

  /**
   * `size` is the file's size, if known. Capacity for the most entries that it could hold is allocated at once, since
   * untouched pages cost nothing.
   */
  constructor(lines: LineScanner, size = 0) {
    const { nonzeros, memoryBytes } = lines.context.limits;
    this.lines = lines;
    this.expected = Math.floor(
      Math.min(size / SHORTEST_LINE_BYTES, 1.25 * nonzeros, memoryBytes / (2 * BYTES_PER_ENTRY)),
    );
  }

  /** How many entries are terms of constraints. */
  get termCount(): number {
    return this.terms.length;
  }

  /** Takes `factor · value` from the current line. `row` may be `OBJECTIVE`, and `variable` may be `CONSTANT`. */
  add(row: number, variable: number, value: number, factor: Factor = 1): void {
    const { terms, lines } = this;
    if (!Number.isFinite(factor * value)) throw lines.problem(`a coefficient is ${factor * value}; it must be finite`);
    if (variable === CONSTANT) {
      if (row === OBJECTIVE) this.objectiveConstant = value;
      else this.push(this.constants, 0, row, value, factor);
    } else if (row === OBJECTIVE) this.push(this.costs, 0, variable, value, factor);
    else {
      const { context } = lines;
      if (terms.length >= context.limits.nonzeros)
        context.checkLimit('nonzeros', terms.length + 1, 'The model', lines.place());
      this.push(terms, row, variable, value, factor);
    }
  }

  /**
   * Readers disagree on whether a repeated entry adds to the first or replaces it, so a warning says that they are
   * added.
   */
  warnOfRepeats(rowCount: number, variableCount: number): void {
    for (const [list, rows, keys] of [
      [this.costs, 1, variableCount],
      [this.constants, 1, rowCount],
      [this.terms, rowCount, variableCount],
    ] as const) {
      const [earlier, later] = findRepeat(list, rows, keys)?.map((entry) => list.second[entry]) ?? [];
      if (later === undefined) continue;
      const message =
        `The entry on line ${later} repeats the one on line ${earlier}. Repeated entries are added, and (j, i) ` +
        'counts as a repeat of (i, j): give only one triangle of a symmetric matrix.';
      this.lines.context.warn('repeated_entry', message, this.lines.place(later));
    }
  }

  /** Hands the terms and costs to a builder that has none. Their rows need not be there yet. */
  giveTerms(builder: ModelBuilder): void {
    builder.affine.takeOver(this.terms);
    builder.objectiveAffine.takeOver(this.costs);
  }

  /** `modelRow` is given where the file's rows are in another order than the Model's. */
  addConstants(builder: ModelBuilder, modelRow?: Int32Array): void {
    const { first: row, value, length } = this.constants;
    for (let k = 0; k < length; k++) builder.addConstant(modelRow ? modelRow[row[k]] : row[k], value[k]);
    builder.addConstant(OBJECTIVE, this.objectiveConstant);
  }

  private push(list: TermList, row: number, key: number, value: number, factor: Factor): void {
    const { lines } = this;
    const at = list.length;
    if (at === list.capacity) {
      const capacity = Math.max(nextCapacity(at), list === this.terms ? this.expected : 0);
      lines.context.checkMemory(BYTES_PER_ENTRY * capacity, 'The model', lines.place());
      list.resize(capacity);
    }
    list.row[at] = row;
    list.first[at] = key;
    list.second[at] = lines.line;
    list.value[at] = value;
    list.length = at + 1;
    if (factor !== 1) list.scale(at, factor);
  }
}
