import { Deadline } from './deadline.js';

/** What a long operation is doing. The bounds on the optimum are the search's own, and not yet proved. */
export interface Progress {
  /** In words for a person who waits: "Solving the basis exactly". */
  readonly stage: string;
  readonly lower?: number;
  readonly upper?: number;
  /** The nodes of a branch-and-bound tree so far. */
  readonly nodes?: number;
}

/** What every operation is given by whoever waits for it. */
export interface Control {
  /** When the reply is due. A search runs under `deadline.forSearch(options.seconds)`. */
  readonly deadline: Deadline;
  /** Each call replaces the one before. It is cheap enough to call at every node. */
  progress(progress: Progress): void;
  /**
   * Saves a provisional reply, which is sent if the thread has to be terminated. Present only where that can happen.
   */
  draft?(reply: object): void;
}

/** For a caller that sets no time limit and needs no progress reports. */
export const unattended = (): Control => ({ deadline: new Deadline(), progress() {} });
