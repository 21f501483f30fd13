// A report as one HTML file, with no script and nothing to load.
import { createHash } from 'node:crypto';
import { parseHTML } from 'linkedom';
import { VERSION } from '../base/version.js';
import { type Case, isProof, passes, statusOf } from './cases.js';
import { type Child, elementMaker } from './elements.js';
import { headlineOf } from './headline.js';
import { isFeasibleOnly, showClaim } from './phrases.js';
import { proofHeadline, proofView } from './proof-view.js';
import { problemView, reportView } from './report-view.js';
import { REPORT_STYLE } from './style.js';

const WIDTH = 720;
/** A suite's later entries have their tables but no drawings, which cost far more time and bytes. */
const MOST_PLOTTED = 100;

const STYLE = `${REPORT_STYLE}
main { max-width: ${WIDTH + 32}px; margin: 0 auto; padding: 2rem 16px; }
h1, .totals { margin-bottom: 1rem; }
.totals .status + .status { margin-left: 1.25rem; }
main > details { border-top: 1px solid var(--line); }
details > .report { margin: 0.25rem 0 2rem; }
summary { padding: 0.4rem 0; cursor: pointer; overflow-wrap: anywhere; }
summary .status { display: inline-block; width: 7rem; }
footer { margin-top: 2rem; }
`;

const POLICY = `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`;

/** The kinds of result, the worst first, each with its colour. */
const KINDS = [
  ['Rejected', 'rejected'],
  ['Refuted', 'rejected'],
  ['Not checked', 'error'],
  ['Inconclusive', 'inconclusive'],
  ['Unproved', 'inconclusive'],
  ['Unchecked', 'inconclusive'],
  ['Accepted', 'accepted'],
  ['Proved', 'accepted'],
] as const;
type Kind = (typeof KINDS)[number];

function kindOf(entry: Case): Kind {
  const word = entry.unchecked ? 'unchecked' : 'error' in entry ? 'not checked' : entry.verdict;
  return KINDS.find(([label]) => label.toLowerCase() === word) as Kind;
}

function entryView(entry: Case, document: Document, plots: boolean): Child {
  const surface = { document, width: WIDTH };
  const remarks = [entry.unchecked ?? [], entry.faults ?? []]
    .flat()
    .map((text) => elementMaker(document)('p.note', text));
  if ('error' in entry) return [remarks, problemView(entry.error, document)];
  return [remarks, isProof(entry) ? proofView(entry, surface, { plots }) : reportView(entry, surface, { plots })];
}

function headingOf(entry: Case): { tone: string; qualifier: string } {
  const [, tone] = kindOf(entry);
  if (entry.unchecked) return { tone, qualifier: `status ${statusOf(entry)?.text}` };
  if ('error' in entry) return { tone, qualifier: entry.error.code };
  if (!isProof(entry)) return { tone: headlineOf(entry).tone, qualifier: showClaim(entry) };
  return {
    tone: proofHeadline(entry).tone,
    qualifier: entry.claim + (entry.scope === 'model' ? '' : `, ${entry.scope}`),
  };
}

function suiteView(entries: readonly Case[], document: Document): Child {
  const make = elementMaker(document);
  const groups = KINDS.map((kind) => ({ kind, members: entries.filter((entry) => kindOf(entry) === kind) }));
  const totals = groups
    .filter(({ members }) => members.length > 0)
    .map(({ kind: [label, tone], members }) => [
      make(`span.status.${tone}`, `${members.length} ${label.toLowerCase()}`),
      ' ',
    ]);
  const items = groups
    .flatMap(({ members }) => members)
    .map((entry, index) => {
      const { tone, qualifier } = headingOf(entry);
      const heading = make(
        'summary',
        make(`span.status.${tone}`, kindOf(entry)[0]),
        ' ',
        entry.name,
        ' ',
        make('span.aside', qualifier),
      );
      const item = make('details', heading, entryView(entry, document, index < MOST_PLOTTED));
      if (index === 0 && !passes(entry)) item.setAttribute('open', '');
      return item;
    });
  const feasibleOnly = entries.filter((entry) => 'checks' in entry && !entry.unchecked && isFeasibleOnly(entry)).length;
  const caveat = feasibleOnly > 0 && make('span.note', `(${feasibleOnly} of them feasible only)`);
  return [make('p.totals', entries.length > 0 ? [totals, caveat] : 'There was nothing to check.'), items];
}

/** One entry is shown whole. Several are listed, the worst first, and each opens to its report. */
export function renderHtml(entries: readonly Case[], title: string): string {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const make = elementMaker(document);
  const [first] = entries;
  const content =
    entries.length === 1
      ? [first.name !== title && make('p.note.name', first.name), entryView(first, document, true)]
      : suiteView(entries, document);
  const main = make('main', make('h1', title), content, make('footer.note', `Checked by dualcert ${VERSION}.`));
  // linkedom writes a title element's text unescaped, so the title is escaped as a span's.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${make('span', title).innerHTML}</title>
<style>${STYLE}</style>
</head>
<body>${main.outerHTML}</body>
</html>
`;
}
