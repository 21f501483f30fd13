// The drawings of the page and of the HTML report. Their colours are variables of the style sheet in style.ts.
import * as Plot from '@observablehq/plot';
import type { Report } from '../../schemas/report.js';
import { checkLabel, checksOf, isFigure, measureOf, showFigure, showRequirement } from './phrases.js';

/** Where to draw, and how many pixels across. */
export interface Surface {
  document: Document;
  width: number;
}

const LABEL_WIDTH = 128;
const PIXELS_PER_TICK = 52;
const GOOD = 'var(--accepted)';
const BAD = 'var(--rejected)';

export function draw(options: Plot.PlotOptions): Element {
  const svg = Plot.plot({ ...options, className: 'plot' });
  // An inline style sheet would break the page's content security policy; style.ts has the same rules.
  svg.querySelector('style')?.remove();
  svg.setAttribute('role', 'img');
  return svg;
}

interface LogAxis {
  ticks: number[];
  label(position: number): string;
  position(figure: number | null): number;
}

/** An axis in powers of ten, with a place on the left for 0 and, if needed, one on the right for "not finite". */
function logAxis(figures: (number | null)[], mostTicks: number): LogAxis {
  const exponents = figures.filter((figure): figure is number => isFigure(figure) && figure > 0).map(Math.log10);
  const [least, greatest] = [Math.min(-9, ...exponents), Math.max(0, ...exponents)];
  const step = 3 * Math.ceil((greatest - least) / (3 * Math.max(1, mostTicks - 2)));
  const zero = (Math.floor(least / step) - 1) * step;
  const beyond = (Math.ceil(greatest / step) + 1) * step;
  const last = figures.every(isFigure) ? beyond - step : beyond;
  return {
    ticks: Array.from({ length: (last - zero) / step + 1 }, (_, k) => zero + k * step),
    label: (position) => (position === zero ? '0' : position === beyond ? '∞' : position === 0 ? '1' : `1e${position}`),
    position: (figure) => (!isFigure(figure) ? beyond : figure > 0 ? Math.log10(figure) : zero),
  };
}

/** One row per check: the range that passes is shaded, a bar marks the tolerance, and a dot or a cross the figure. */
export function plotChecks(report: Report, { document, width }: Surface): Element {
  const checks = checksOf(report);
  const measure = measureOf(report);
  const axis = logAxis(
    checks.flatMap((check) => [check[measure], check.tolerance]),
    Math.floor((width - LABEL_WIDTH) / PIXELS_PER_TICK),
  );
  const [left, right] = [axis.ticks[0], axis.ticks[axis.ticks.length - 1]];
  const rows = checks.map((check) => ({
    name: checkLabel(check.name),
    passed: check.passed,
    figure: axis.position(check[measure]),
    tolerance: axis.position(check.tolerance),
    passingEnd: check.name === 'improvement' ? right : left,
    title: `${checkLabel(check.name)}: ${showFigure(check[measure])}, must be ${showRequirement(check)}`,
  }));
  const point = { x: 'figure', y: 'name', title: 'title', r: 4.5 };
  return draw({
    document,
    width,
    height: 28 * rows.length + 34,
    marginLeft: LABEL_WIDTH,
    marginRight: 16,
    marginTop: 4,
    marginBottom: 30,
    ariaLabel: `Each check's ${measure} figure against its tolerance, on a log scale`,
    x: { domain: [left, right], inset: 8, ticks: axis.ticks, tickFormat: axis.label, grid: true, label: null },
    y: { type: 'band', domain: rows.map((row) => row.name), padding: 0.3, tickSize: 0, label: null },
    marks: [
      Plot.barX(rows, { x1: 'passingEnd', x2: 'tolerance', y: 'name', fill: GOOD, fillOpacity: 0.13 }),
      Plot.tickX(rows, { x: 'tolerance', y: 'name', strokeWidth: 2 }),
      Plot.dot(rows, { ...point, filter: (row) => row.passed, fill: GOOD }),
      Plot.dot(rows, { ...point, filter: (row) => !row.passed, symbol: 'times', stroke: BAD, strokeWidth: 2.5 }),
    ],
  });
}

/** Eigenvalues in the order given. Negative ones are marked only if the block is `violated`, as rounding is no fault. */
export function plotEigenvalues(values: readonly number[], violated: boolean, { document, width }: Surface): Element {
  const rows = values.map((value, index) => ({ value, rank: index + 1 }));
  const colour = ({ value }: { value: number }): string => (violated && value < 0 ? BAD : 'var(--accent)');
  const few = values.length <= 40;
  return draw({
    document,
    width,
    height: 150,
    marginLeft: 48,
    marginRight: 6,
    marginTop: 10,
    marginBottom: 10,
    ariaLabel: `${values.length} eigenvalues, from ${showFigure(values[0])} to ${showFigure(values[values.length - 1])}`,
    x: { domain: [0.5, values.length + 0.5], axis: null },
    y: {
      ...(values.every((value) => value === 0) && { domain: [0, 1] }),
      nice: true,
      ticks: 4,
      tickFormat: (value: number) => showFigure(value),
      tickSize: 0,
      grid: true,
      label: null,
    },
    color: { type: 'identity' },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      few ? Plot.ruleX(rows, { x: 'rank', y: 'value', stroke: colour, strokeWidth: 2 }) : null,
      Plot.dot(rows, {
        x: 'rank',
        y: 'value',
        fill: colour,
        r: few ? 4 : 1.5,
        title: (row) => showFigure(row.value, 6),
      }),
    ],
  });
}
