// The reply of a sensitivity analysis: each price's range, the optimum against one row's bound, and the tables.
import type { Rates, RowSensitivity, SensitivityReply } from '../schemas/sensitivity.js';
import { formatFigure } from '../src/base/wording.js';
import type { Child, Column } from '../src/reports/elements.js';
import { type Headline, scopeWords } from '../src/reports/headline.js';
import type { Surface } from '../src/reports/plots.js';
import { banner, type Fact, factsView, type Offer, warningsView } from '../src/reports/report-view.js';
import { listingView } from '../src/reports/rows-view.js';
import { describeBounds, notUniqueFirst, renderSensitivityCsv } from '../src/reports/sensitivity-table.js';
import { button, fill, make, option, saveFile } from './dom.js';
import { plotOptimum, plotPriceRanges, rowLabel } from './sensitivity-plots.js';

const [MOST_DRAWN, MOST_CHOICES] = [30, 5000];

const show = (value: number | null | undefined): string => (typeof value === 'number' ? formatFigure(value, 6) : '');

export function sensitivityHeadline({ pricesUnique, scope }: SensitivityReply): Headline {
  const aside = `sensitivity analysis${scopeWords(scope)}`;
  if (pricesUnique === null) return { words: 'Incomplete', tone: 'inconclusive', aside };
  return pricesUnique
    ? { words: 'The prices are unique', tone: 'accepted', aside }
    : { words: 'Some prices are not unique', tone: 'partial', aside };
}

function describeSide(row: RowSensitivity, direction: 'increase' | 'decrease'): string {
  const side = row[direction];
  const move = direction === 'increase' ? 'rises' : 'falls';
  if (side === null) return `If the bound ${move} at all, the model is infeasible.`;
  const change = direction === 'increase' ? side.rate : -side.rate;
  const effect =
    change === 0 ? 'does not change' : `${change > 0 ? 'rises' : 'falls'} by ${show(Math.abs(change))} per unit`;
  const extent =
    side.limit === undefined
      ? 'at first'
      : side.limit === null
        ? 'without limit'
        : `until the bound has moved by ${show(side.limit)}`;
  return `As the bound ${move}, the optimum ${effect}, ${extent}.`;
}

function rateColumns(rate: string): Column[] {
  const headings = [`${rate} on increase`, 'Allowable increase', `${rate} on decrease`, 'Allowable decrease'];
  return [['Unique', 'figure'], ...headings.map((heading): Column => [heading, 'figure'])];
}

/** `absent` says what becomes of the model on a side that has no rate. */
const rateCells = ({ unique, increase, decrease }: Rates, absent: string): Child[] => [
  unique ? 'yes' : make('b', 'no'),
  ...[increase, decrease].flatMap((side) =>
    side ? [show(side.rate), side.limit === null ? 'no limit' : show(side.limit)] : [absent, ''],
  ),
];

/** On a narrow screen each row becomes a block, in which the style sheet puts each figure beside its heading. */
function withLabelledCells(view: HTMLElement): HTMLElement {
  for (const table of view.querySelectorAll('table')) {
    const headings = Array.from(table.rows[0].cells, (cell) => cell.textContent);
    for (const cell of table.querySelectorAll('td')) cell.dataset.heading = headings[cell.cellIndex];
  }
  return view;
}

/** Gives a function that draws the reply at any width, and remembers the chosen row between drawings. */
export function sensitivityView(reply: SensitivityReply, offer: Offer): (surface: Surface) => Child {
  const { objective } = reply;
  const rows = notUniqueFirst(reply.rows);
  const hasPrices = rows.some(({ price }) => price !== undefined);
  let chosen = 0;

  function rangesView(surface: Surface): Child {
    const note = [
      'Every price on a bar is optimal, and a lone dot is a unique price.',
      hasPrices && " A ring marks your answer's price.",
      rows.length > MOST_DRAWN && ` The first ${MOST_DRAWN} rows are drawn, with those that are not unique first.`,
    ];
    const plot = plotPriceRanges(rows.slice(0, MOST_DRAWN), reply.sense === 'max', surface);
    return make('section.ranges', make('h3', "Each price's range"), make('p.note', note), plot);
  }

  function curveView(optimum: number, surface: Surface): Child {
    const figure = make('figure');
    const select = make(
      'select',
      rows.slice(0, MOST_CHOICES).map((row, k) => option(String(k), rowLabel(row))),
    ) as HTMLSelectElement;
    Object.assign(select, { id: 'chosen-row', selectedIndex: chosen });
    const drawChosen = (): void => {
      chosen = select.selectedIndex;
      const row = rows[chosen];
      const caption = `${describeSide(row, 'increase')} ${describeSide(row, 'decrease')}`;
      fill(figure, plotOptimum(row, optimum, surface), make('figcaption', caption));
    };
    select.addEventListener('change', drawChosen);
    drawChosen();
    const label = Object.assign(make('label', 'Row'), { htmlFor: select.id });
    return make('section.curve', make('h3', 'The optimum against one bound'), label, select, figure);
  }

  const save = (): void => saveFile('sensitivity.csv', renderSensitivityCsv(reply));
  const facts: Fact[] = objective === null ? [] : [['Optimum', formatFigure(objective, 10)]];
  return (surface) =>
    withLabelledCells(
      make(
        'div.report.sensitivity',
        banner(
          make,
          sensitivityHeadline(reply),
          reply.summary,
          make('span.buttons.remedies', button('Download the CSV', save)),
        ),
        warningsView(make, reply.warnings, offer),
        factsView(make, facts),
        rows.length > 0 && [rangesView(surface), objective !== null && curveView(objective, surface)],
        listingView(make, {
          title: 'Constraints',
          entries: rows,
          columns: [
            ['Constraint', 'name'],
            ['Bound', 'figure'],
            ...rateColumns('Price'),
            ...(hasPrices ? [['Your price', 'figure'] as const] : []),
          ],
          cells: (row) => [
            rowLabel(row),
            describeBounds(row).replace('<=', '≤').replace('>=', '≥'),
            ...rateCells(row, 'infeasible'),
            ...(hasPrices ? [show(row.price)] : []),
          ],
        }),
        listingView(make, {
          title: 'Variables',
          note: "As a variable's cost moves, the optimum changes at a rate that is the variable's value.",
          entries: notUniqueFirst(reply.variables),
          columns: [['Variable', 'name'], ['Cost', 'figure'], ...rateColumns('Value')],
          cells: (variable) => [variable.name, show(variable.cost), ...rateCells(variable, 'unbounded')],
        }),
      ),
    );
}
