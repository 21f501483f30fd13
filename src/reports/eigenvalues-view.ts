import type { ConstraintDetail, Report } from '../../schemas/report.js';
import { count } from '../base/wording.js';
import { elementMaker } from './elements.js';
import { isFigure, measureOf, showFigure } from './phrases.js';
import { plotEigenvalues, type Surface } from './plots.js';

const MOST_BLOCKS = 8;
const GAP = 16;

/** The primal eigenvalues descend and the dual ones ascend, so that complementarity shows: one of each pair is zero. */
const SIDES = [
  { side: 'primal', label: 'Primal', check: 'primalFeasibility', order: -1 },
  { side: 'dual', label: 'Dual', check: 'dualCone', order: 1 },
] as const;

function violates(report: Report, block: ConstraintDetail, name: keyof ConstraintDetail['residuals']): boolean {
  const [check, residual] = [report.checks[name], block.residuals[name]];
  if (check === undefined || residual === undefined) return false;
  const figure = residual[measureOf(report)];
  return !isFigure(figure) || figure > check.tolerance;
}

function blockView(report: Report, block: ConstraintDetail, { document, width }: Surface): HTMLElement {
  const make = elementMaker(document);
  const panels = SIDES.map(({ side, label, check, order }) => {
    const values = block.eigenvalues?.[side];
    if (values === undefined || values.length === 0) return undefined;
    if (!values.every(isFigure)) return make('figure', make('figcaption', make('b', label), ' not finite'));
    const least = values.reduce((a, b) => Math.min(a, b));
    const sorted = values.toSorted((a, b) => order * (a - b));
    return make(
      'figure',
      make('figcaption', make('b', label), ` least ${showFigure(least)}`),
      plotEigenvalues(sorted, violates(report, block, check), { document, width: (width - GAP) / 2 }),
    );
  });
  return make('div.block', make('h4.name', block.name), make('div.pair', panels));
}

/** The eigenvalues of the matrix constraints, violated ones first; nothing if the report has none. */
export function eigenvaluesView(report: Report, surface: Surface): HTMLElement | undefined {
  const make = elementMaker(surface.document);
  const faults = (block: ConstraintDetail): number =>
    (['primalFeasibility', 'dualCone', 'complementarity'] as const).filter((name) => violates(report, block, name))
      .length;
  const blocks = (report.constraints ?? [])
    .filter(({ eigenvalues }) => eigenvalues?.primal ?? eigenvalues?.dual)
    .sort((a, b) => faults(b) - faults(a));
  if (blocks.length === 0) return undefined;
  const unshown = blocks.length - MOST_BLOCKS;
  return make(
    'section.eigenvalues',
    make('h3', 'Eigenvalues'),
    make(
      'p.note',
      'The primal eigenvalues are in descending order and the dual ones in ascending order. At an optimum, one ' +
        'of each pair is zero.',
    ),
    blocks.slice(0, MOST_BLOCKS).map((block) => blockView(report, block, surface)),
    unshown > 0 && make('p.note', `The JSON report has ${count(unshown, 'more block')}.`),
  );
}
