// One line on a terminal that says what a long command is doing.
import { fstatSync } from 'node:fs';
import { printable } from '../base/wording.js';

const ERASE_LINE = '\r\u001b[K';
const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 200;

let text = '';
let isDrawn = false;
let timer: NodeJS.Timeout | undefined;

/** Node's own streams are slow to set up, so they are asked only about what could be a terminal. */
export function isTerminal(descriptor: 1 | 2): boolean {
  return fstatSync(descriptor).isCharacterDevice() && (descriptor === 1 ? process.stdout : process.stderr).isTTY;
}

export const hasStatusLine = (): boolean => isTerminal(2) && process.env.TERM !== 'dumb';

export function showStatus(latest: string): void {
  text = latest;
}

function draw(): void {
  const elapsed = performance.now();
  if (elapsed < QUIET_MILLISECONDS) return;
  const line = `[${Math.floor(elapsed / 1000)} s] ${printable(text)}`;
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  isDrawn = true;
}

export function eraseStatus(): void {
  if (isDrawn) process.stderr.write(ERASE_LINE);
  isDrawn = false;
}

export function endStatus(): void {
  clearInterval(timer);
  eraseStatus();
}

/** Runs `work` under a status line, if standard error is a terminal. The work must leave this thread free to draw it. */
export function withStatus<Result>(first: string, work: () => Promise<Result>): Promise<Result> {
  text = first;
  if (hasStatusLine()) timer = setInterval(draw, REDRAW_MILLISECONDS).unref();
  return work().finally(endStatus);
}
