// One line on a terminal that says what a long command is doing.
import { fstatSync } from 'node:fs';
import type { Progress } from '../base/control.js';
import { count, formatFigure, printable } from '../base/wording.js';

const ERASE_LINE = '\r\u001b[K';
const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 200;

let text = '';
let isDrawn = false;
let timer: NodeJS.Timeout | undefined;

/** Node's own streams are slow to set up, so they are asked only about what could be a terminal. */
export function isTerminal(descriptor: 1 | 2): boolean {
  // After a plain stat of a pipe, Node 20 stops resolving links, and may then load a linked package twice.
  return (
    fstatSync(descriptor, { bigint: true }).isCharacterDevice() &&
    (descriptor === 1 ? process.stdout : process.stderr).isTTY
  );
}

export const hasStatusLine = (): boolean => isTerminal(2) && process.env.TERM !== 'dumb';

/** "Branching: 120 nodes, bounds [3.5, 4]". */
export function describeProgress({ stage, lower, upper, nodes }: Progress): string {
  const [low, high] = [lower ?? -Infinity, upper ?? Infinity].map((bound) =>
    formatFigure(bound, 8).replace('Infinity', 'inf'),
  );
  const figures = [
    ...(nodes === undefined ? [] : [count(nodes, 'node')]),
    ...((lower ?? upper) === undefined ? [] : [`bounds [${low}, ${high}]`]),
  ];
  return figures.length > 0 ? `${stage}: ${figures.join(', ')}` : stage;
}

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

function eraseStatus(): void {
  if (isDrawn) process.stderr.write(ERASE_LINE);
  isDrawn = false;
}

/** Writes a line to standard error, in the place of the status. */
export function printNote(line: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => {});
  eraseStatus();
  process.stderr.write(`${printable(line)}\n`);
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
