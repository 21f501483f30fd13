// Ctrl-C and other signals. They are handled only while this thread is free, since a handler cannot interrupt its work.
import { StopSignal } from '../base/deadline.js';
import { removeTemporaries } from '../operations/files/staging.js';
import { endStatus, printNote } from './status.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm passes on the Ctrl-C that the terminal has sent already, so a repeat this soon is the same key press. */
const REPEAT_MS = 200;

export const interruption = new StopSignal();
/** The jobs that have read their files and begun a search, and so have something to show if they are stopped. */
export const searching = new Set<object>();

let interruptedAt = -Infinity;

function onSignal(signal: NodeJS.Signals): void {
  if (signal === 'SIGINT' && performance.now() - interruptedAt < REPEAT_MS) return;
  if (signal === 'SIGINT' && searching.size > 0 && !interruption.reason) {
    interruptedAt = performance.now();
    interruption.stop('interrupt');
    return printNote('dualcert: Stopping the search to report what is proved so far. Press Ctrl-C again to quit.');
  }
  endStatus();
  removeTemporaries();
  // The process is ended by the signal itself, so that the shell knows the cause and no blocked thread delays the exit.
  process.off(signal, onSignal).kill(process.pid, signal);
}

export async function interruptible<Result>(work: () => Promise<Result>): Promise<Result> {
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
