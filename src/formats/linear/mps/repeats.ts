import { ints } from '../../../base/arrays.js';

/** Finds a second entry of a column in one row. */
export class Repeats {
  /** For each row, the last run of a column that had an entry in it, except for those in `rising`. */
  private readonly lastRun: Int32Array;
  private run = 0;
  /**
   * The rows of the current run, for as long as they are in increasing order and so cannot repeat. In most files they
   * always are.
   */
  private readonly rising: Int32Array;
  private risingCount = 0;
  /** The last row of the run, while its rows are in increasing order. */
  private highest = -1;

  constructor(rowCount: number) {
    this.lastRun = ints(rowCount);
    this.rising = ints(rowCount);
  }

  startColumn(): void {
    this.run++;
    this.risingCount = 0;
    this.highest = -1;
  }

  /** Notes an entry, and says whether the column has had one in this row. */
  isRepeat(row: number): boolean {
    if (row > this.highest) {
      this.rising[this.risingCount++] = this.highest = row;
      return false;
    }
    const { lastRun, run } = this;
    this.highest = lastRun.length;
    while (this.risingCount > 0) lastRun[this.rising[--this.risingCount]] = run;
    const repeats = lastRun[row] === run;
    lastRun[row] = run;
    return repeats;
  }
}
