// The drawings of a sensitivity analysis.
import * as Plot from '@observablehq/plot';
import type { RowSensitivity } from '../schemas/sensitivity.js';
import { formatFigure, printable } from '../src/base/wording.js';
import { draw, type Surface } from '../src/reports/plots.js';

const [RANGE, YOURS] = ['var(--accent)', 'var(--inconclusive)'];
const PIXELS_PER_LETTER = 7;

const show = (value: number): string => formatFigure(value, 6);

export const rowLabel = ({ name, row }: RowSensitivity): string => (row === undefined ? name : `${name}, row ${row}`);

/** A minimum is convex in a bound, so its slope rises from left to right. A side with no optimum has an infinite slope. */
function priceRange({ increase, decrease }: RowSensitivity, isMaximum: boolean): [low: number, high: number] {
  const [low, high] = isMaximum ? [increase, decrease] : [decrease, increase];
  return [low?.rate ?? -Infinity, high?.rate ?? Infinity];
}

/** One bar per row over its optimal prices, with an arrow where they have no end, and a ring at the user's price. */
export function plotPriceRanges(rows: readonly RowSensitivity[], isMaximum: boolean, { width }: Surface): Element {
  const entries = rows.map((row, place) => ({
    place,
    price: row.price ?? undefined,
    range: priceRange(row, isMaximum),
  }));
  const figures = entries.flatMap(({ range, price = 0 }) => [...range, price, 0]).filter(Number.isFinite);
  const [least, greatest] = [Math.min(...figures), Math.max(...figures)];
  const margin = (greatest - least || 1) / 10;
  const [left, right] = [least - margin, greatest + margin];
  const bars = entries.map(({ place, range: [low, high] }) => ({
    place,
    low: Math.max(low, left),
    high: Math.min(high, right),
    title: `${printable(rowLabel(rows[place]))}: from ${show(low)} to ${show(high)}`,
  }));
  const ends = entries.flatMap(({ place, range }) => range.map((end) => ({ place, end })));
  const labels = rows.map((row) => printable(rowLabel(row)));
  const letters = Math.min(Math.max(...labels.map(({ length }) => length)), Math.floor(width / 3 / PIXELS_PER_LETTER));
  const shortened = (label: string): string => (label.length > letters ? `${label.slice(0, letters - 1)}…` : label);
  const arrows = (end: number, x: number, rotate: number): Plot.Markish =>
    Plot.dot(
      ends.filter((entry) => entry.end === end),
      { x: () => x, y: 'place', symbol: 'triangle', rotate, fill: RANGE, r: 5 },
    );
  return draw({
    width,
    height: 26 * rows.length + 44,
    marginLeft: PIXELS_PER_LETTER * letters + 16,
    marginTop: 4,
    marginBottom: 40,
    ariaLabel: "Each row's range of optimal prices",
    x: { domain: [left, right], grid: true, label: 'Price', labelArrow: 'none', ticks: width / 110, tickFormat: show },
    y: {
      type: 'point',
      domain: rows.map((_, place) => place),
      label: null,
      tickSize: 0,
      tickFormat: (place: number) => shortened(labels[place]),
    },
    marks: [
      Plot.ruleY(bars, {
        y: 'place',
        x1: 'low',
        x2: 'high',
        stroke: RANGE,
        strokeWidth: 7,
        strokeOpacity: 0.45,
        title: 'title',
      }),
      Plot.dot(
        ends.filter(({ end }) => Number.isFinite(end)),
        { x: 'end', y: 'place', fill: RANGE, r: 3.5 },
      ),
      arrows(-Infinity, left, -90),
      arrows(Infinity, right, 90),
      Plot.dot(
        entries.filter(({ price }) => price !== undefined),
        {
          className: 'your-price',
          x: 'price',
          y: 'place',
          r: 7,
          stroke: YOURS,
          strokeWidth: 2,
          title: ({ price }) => `Your price: ${show(price)}`,
        },
      ),
    ],
  });
}

/** A row with two different bounds has both moved together, so its axis is the change and not the bound. */
export const boundOf = ({ lower, upper }: RowSensitivity): number | undefined =>
  lower === null || upper === null || lower === upper ? (lower ?? upper ?? undefined) : undefined;

/** The optimum on each side of a row's bound. A solid line ends where its rate does, and a dashed one is a tangent. */
export function plotOptimum(row: RowSensitivity, optimum: number, { width }: Surface): Element {
  const bound = boundOf(row) ?? 0;
  const reach = 1.25 * Math.max(row.increase?.limit ?? 0, row.decrease?.limit ?? 0) || Math.abs(bound) / 4 || 1;
  const centre = { x: bound, y: optimum };
  const marks = (
    [
      [-1, row.decrease],
      [1, row.increase],
    ] as const
  ).flatMap(([direction, side]): Plot.Markish[] => {
    if (side === null) {
      const edge = bound + direction * reach;
      return [
        Plot.rect([0], { x1: bound, x2: edge, fill: 'var(--rejected)', fillOpacity: 0.08 }),
        Plot.text(['Infeasible'], { x: (bound + edge) / 2, frameAnchor: 'middle', fill: 'var(--rejected)' }),
      ];
    }
    const move = direction * (side.limit ?? reach);
    const end = { x: bound + move, y: optimum + move * side.rate };
    const title = `The optimum is ${show(end.y)} at ${show(end.x)}`;
    return [
      Plot.line([centre, end], {
        x: 'x',
        y: 'y',
        stroke: RANGE,
        strokeWidth: 2.5,
        strokeDasharray: side.limit === undefined ? '5 4' : undefined,
      }),
      typeof side.limit === 'number'
        ? Plot.dot([end], { x: 'x', y: 'y', stroke: RANGE, fill: 'var(--paper)', r: 4, title: () => title })
        : null,
    ];
  });
  return draw({
    width,
    height: 260,
    marginLeft: 64,
    marginTop: 28,
    marginBottom: 40,
    ariaLabel: `The optimum against the bound of ${printable(rowLabel(row))}`,
    x: {
      domain: [bound - reach, bound + reach],
      label: boundOf(row) === undefined ? 'Change in both bounds' : 'Bound',
      labelArrow: 'none',
      ticks: width / 110,
      tickFormat: show,
    },
    y: { label: 'Optimum', labelArrow: 'none', grid: true, nice: true, inset: 10, ticks: 5, tickFormat: show },
    marks: [marks, Plot.dot([centre], { x: 'x', y: 'y', fill: RANGE, r: 5, title: () => `Now: ${show(optimum)}` })],
  });
}
