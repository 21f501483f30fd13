// One report as elements: in the browser for the page, and on linkedom for the HTML report.
import type { ProblemFields, Remedy, Warning } from '../../schemas/problem.js';
import type { Report } from '../../schemas/report.js';
import { eigenvaluesView } from './eigenvalues-view.js';
import { type Child, type Column, elementMaker, type MakeElement, table } from './elements.js';
import { type Headline, headlineOf } from './headline.js';
import {
  CHECK_MEANINGS,
  checkLabel,
  checksOf,
  factsOf,
  measureOf,
  type NamedCheck,
  type Outcome,
  showFigure,
  showIndices,
  showRequirement,
  withoutVerdict,
  withPlace,
} from './phrases.js';
import { plotChecks, type Surface } from './plots.js';
import { pricesView, rayView } from './rows-view.js';

/** Makes the buttons for what a message advises. An HTML file has none. */
export type Offer = (remedies: readonly Remedy[] | undefined) => Child;

export interface ViewOptions {
  readonly plots?: boolean;
  readonly offer?: Offer;
  /** The page's buttons, which stand beside the verdict. */
  readonly actions?: Child;
}

export type Fact = [label: string, value: string];

export const OUTCOME_LABELS: Record<Outcome, string> = {
  accepted: 'Accepted',
  rejected: 'Rejected',
  inconclusive: 'Inconclusive',
  error: 'Not checked',
};

const FIGURE_COLUMNS: Column[] = [
  ['Absolute', 'figure'],
  ['Relative', 'figure'],
];

export function banner(
  make: MakeElement,
  { words, tone, aside }: Headline,
  sentence: string,
  rest?: Child,
): HTMLElement {
  const heading = make('div.headline', make('h2', words), aside !== undefined && make('span.aside', aside));
  return make(`div.verdict.${tone}`, heading, make('p.summary', sentence), rest);
}

type RemarkKind = 'Diagnosis' | 'Warning' | 'Obstacle';

export function remark(make: MakeElement, kind: RemarkKind, code: string, text: string, rest?: Child): HTMLElement {
  return make(`p.remark.${kind.toLowerCase()}`, make('b', kind), ' ', text, ' ', make('code', code), rest);
}

export function warningsView(make: MakeElement, warnings: readonly Warning[], offer?: Offer): HTMLElement[] {
  return warnings.map((warning) =>
    remark(make, 'Warning', warning.code, withPlace(warning.message, warning), offer?.(warning.remedies)),
  );
}

export function factsView(make: MakeElement, facts: Fact[]): HTMLElement {
  return make(
    'dl.facts',
    facts.map(([label, value]) => make('div', make('dt', label), make('dd', value))),
  );
}

function toleranceRemedy({ passingTolerance: tolerance }: Report): Remedy[] {
  return tolerance === undefined
    ? []
    : [{ label: `Use the tolerance ${showFigure(tolerance)}`, options: { tolerance } }];
}

function checksTable(make: MakeElement, checks: NamedCheck[]): HTMLElement {
  return table(
    make,
    [['Check'], ...FIGURE_COLUMNS, ['Must be', 'figure.optional'], ['Result']],
    checks.map((check) => [
      [checkLabel(check.name), make('span.aside.optional', CHECK_MEANINGS[check.name])],
      showFigure((check.largest ?? check).absolute),
      showFigure((check.largest ?? check).relative),
      showRequirement(check),
      check.passed ? make('span.status.accepted', 'pass') : make('span.status.rejected', 'fail'),
    ]),
  );
}

function worstTable(make: MakeElement, { name, worst, violations }: NamedCheck): HTMLElement[] {
  const shown = violations > worst.length ? `the worst ${worst.length} of ${violations}` : '';
  // A scalar constraint is its own row 0, which needs no mention.
  const ofVectors = new Set(worst.filter(({ row = 0 }) => row > 0).map(({ constraint }) => constraint));
  const rows = worst.map((violation) => [
    [violation.name, ofVectors.has(violation.constraint) && make('span.aside', `row ${violation.row}`)],
    showFigure(violation.absolute),
    showFigure(violation.relative),
  ]);
  return [
    make('h4', checkLabel(name), make('span.aside', shown)),
    table(make, [['Name', 'name'], ...FIGURE_COLUMNS], rows),
  ];
}

export function reportView(
  report: Report,
  surface: Surface,
  { plots = true, offer, actions }: ViewOptions = {},
): HTMLElement {
  const make = elementMaker(surface.document);
  const checks = checksOf(report);
  // A check of the whole model, such as the gap, has no place to list, and its figures are in the table already.
  const offended = checks.filter(({ worst }) => worst.some((violation) => showIndices(violation) !== ''));
  const legend = `Each ${measureOf(report)} figure is drawn on a log scale. The bar is the tolerance, and the shaded side passes.`;
  return make(
    'div.report',
    banner(make, headlineOf(report), withoutVerdict(report), [
      offer?.([...toleranceRemedy(report), ...(report.remedies ?? [])]),
      actions,
    ]),
    report.diagnoses.map(({ code, message, remedies }) => remark(make, 'Diagnosis', code, message, offer?.(remedies))),
    warningsView(make, report.warnings, offer),
    factsView(
      make,
      factsOf(report).map(([label, value]) => [label, value.replace('_', ' ')]),
    ),
    rayView(make, report),
    checks.length > 0 &&
      make(
        'section.checks',
        make('h3', 'Checks'),
        plots && [make('p.note', legend), plotChecks(report, surface)],
        checksTable(make, checks),
      ),
    offended.length > 0 &&
      make(
        'section.worst',
        make('h3', 'Worst violations'),
        offended.map((check) => worstTable(make, check)),
      ),
    pricesView(make, report),
    plots && eigenvaluesView(report, surface),
  );
}

/** A problem that kept an answer from being checked. The page's own problems have no code. */
export function problemView(
  problem: Partial<ProblemFields> & { detail: string },
  document: Document,
  actions?: Child,
): HTMLElement {
  const make = elementMaker(document);
  const headline = { words: OUTCOME_LABELS.error, tone: 'error' } as const;
  const rest = [problem.code !== undefined && make('code', problem.code), actions];
  return make('div.report', banner(make, headline, withPlace(problem.detail, problem), rest));
}
