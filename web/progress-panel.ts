// Work in progress: its stage, and the search's bounds as they close.
import * as Plot from '@observablehq/plot';
import type { ProgressEvent } from '../schemas/events.js';
import { formatFigure } from '../src/base/wording.js';
import type { Child } from '../src/reports/elements.js';
import { draw } from '../src/reports/plots.js';
import { type Fact, factsView } from '../src/reports/report-view.js';
import { fill, find, make } from './dom.js';

const MOST_EVENTS = 400;
const SIDES = [
  ['upper', 'Upper bound', 'var(--unsolvable)'],
  ['lower', 'Lower bound', 'var(--accent)'],
] as const;

const [section, stage, bounds] = ['#working', '#stage', '#bounds'].map((id) => find(id, HTMLElement));
const bar = find('#progress', HTMLProgressElement);

/** The events that had a bound. */
let history: ProgressEvent[] = [];

function plotBounds(): Element {
  const marks = SIDES.flatMap(([side, label, colour]) => {
    const known = history.filter((event) => event[side] !== undefined);
    return [
      Plot.line(known, { x: 'seconds', y: side, stroke: colour, strokeWidth: 2, curve: 'step-after' }),
      Plot.dot(known.slice(-1), { x: 'seconds', y: side, fill: colour, r: 4 }),
      Plot.text(known.slice(-1), {
        x: 'seconds',
        y: side,
        text: () => label,
        fill: colour,
        textAnchor: 'end',
        dx: -6,
        dy: side === 'upper' ? -10 : 10,
      }),
    ];
  });
  return draw({
    width: section.clientWidth,
    height: 220,
    marginLeft: 64,
    marginBottom: 36,
    ariaLabel: 'The lower and upper bounds on the optimum, over time',
    x: { label: 'Seconds', labelArrow: 'none', ticks: 5 },
    y: {
      label: null,
      grid: true,
      nice: true,
      inset: 20,
      ticks: 5,
      tickFormat: (value: number) => formatFigure(value, 6),
    },
    marks,
  });
}

function boundsView({ seconds, nodes }: ProgressEvent): Child {
  const latest = history.at(-1);
  const facts: Fact[] = [['Time', `${Math.floor(seconds)} s`]];
  for (const [side, label] of SIDES.toReversed()) {
    if (latest?.[side] !== undefined) facts.push([label, formatFigure(latest[side], 8)]);
  }
  const { lower, upper } = latest ?? {};
  if (lower !== undefined && upper !== undefined) facts.push(['Gap', formatFigure(Math.max(0, upper - lower), 4)]);
  if (nodes !== undefined) facts.push(['Nodes', nodes.toLocaleString('en')]);
  const note =
    "These are the search's bounds on the optimum, and they are not proved. To stop with proved bounds, set “Search time”.";
  return [factsView(make, facts), latest && [plotBounds(), make('p.note', note)]];
}

export function startProgress(): void {
  history = [];
  section.hidden = bar.hidden = false;
}

/** Without `fraction`, it is not known how much is left. */
export function showStage(words: string, fraction?: number): void {
  stage.textContent = words;
  if (fraction === undefined) bar.removeAttribute('value');
  else bar.value = fraction;
}

export function showProgress(event: ProgressEvent): void {
  const hasBound = (event.lower ?? event.upper) !== undefined;
  if (history.length >= MOST_EVENTS) history = history.filter((_, k) => k % 2 === 0);
  if (hasBound) history.push(event);
  showStage(`${event.stage}…`);
  fill(bounds, boundsView(event));
  if (hasBound && history.length === 1) bounds.querySelector('svg')?.scrollIntoView({ block: 'nearest' });
}

/** The bounds that were reached stay on show. */
export function showCancelled(): void {
  stage.textContent = 'Cancelled';
  bar.hidden = true;
}

export function hideProgress(): void {
  section.hidden = true;
  fill(bounds);
}
