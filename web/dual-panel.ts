// The model beside its dual, and the dual to download.
import type { ConvertReply } from '../schemas/convert.js';
import type { DualizeReply } from '../schemas/dualize.js';
import type { FileFormatName } from '../schemas/model.js';
import type { Child } from '../src/reports/elements.js';
import { type Offer, remark, warningsView } from '../src/reports/report-view.js';
import { type Answer, type Connection, post } from './api.js';
import { button, fill, find, make, saveFile } from './dom.js';
import type { Submission } from './form.js';
import { DIGITS, modelView } from './mathematics.js';
import { countRows, type MofModel } from './mof.js';
import { sizeOf } from './source-box.js';

const MOST_BYTES = 100_000;
const MOST_VARIABLES = 60;
const MOST_ROWS = 100;
const TOO_LARGE = 'Too large to show as mathematics.';

const [section, mathematics, downloads, downloadStatus] = [
  '#dual',
  '#mathematics',
  '#downloads',
  '#download-status',
].map((id) => find(id, HTMLElement));
const [compact, shadow] = ['#compact', '#shadow'].map((id) => find(id, HTMLInputElement));

/** The model on show. Aborting `requests` drops the replies that were meant for an earlier model or form. */
let shown: { submission: Submission; offer: Offer; requests: AbortController } | undefined;

function dualize(submission: Submission, format: string, connection: Connection): Promise<Answer<DualizeReply>> {
  const integers = submission.options.integers === 'relax' ? 'relax' : undefined;
  const [form, signs] = [compact.checked ? 'compact' : 'standard', shadow.checked ? 'shadow' : 'moi'];
  const options = JSON.stringify({ format, integers, form, signs });
  return post('dualize', { model: submission.model, sense: submission.parts.sense, options }, connection);
}

function isSmall(model: MofModel): boolean {
  return model.variables.length <= MOST_VARIABLES && countRows(model) <= MOST_ROWS;
}

function programView(title: string, content: Child): HTMLElement {
  const view = make('div.program', make('h4', title), content);
  // A wide formula scrolls inside its box, which the keyboard must be able to reach.
  Object.assign(view, { tabIndex: 0, role: 'group', ariaLabel: title });
  return view;
}

/** The dual of a minimization has its stationarity rows as −A'y ≥ −c, which a textbook prints as A'y ≤ c. */
function dualView({ dual, map }: DualizeReply): Child {
  const model = dual as MofModel;
  return modelView(model, (k) => model.objective.sense === 'max' && map.constraints[k].role === 'stationarity');
}

async function mathematicsView(submission: Submission, offer: Offer, signal: AbortSignal): Promise<Child> {
  if (sizeOf(submission.model) > MOST_BYTES) return make('p.note', TOO_LARGE);
  const connection = { token: submission.token, signal, mostBytes: MOST_BYTES };
  const converted = await post<ConvertReply>(
    'convert',
    { model: submission.model, sense: submission.parts.sense, to: 'mof' },
    connection,
  );
  if ('problem' in converted) return make('p.note', converted.oversized ? TOO_LARGE : converted.problem.detail);
  const primal = converted.reply.model as MofModel;
  if (!isSmall(primal)) return make('p.note', TOO_LARGE);

  const dualized = await dualize(submission, 'mof', { ...connection, mostBytes: 4 * MOST_BYTES });
  const dual =
    'reply' in dualized
      ? dualView(dualized.reply)
      : make('p.note', dualized.problem.detail, offer(dualized.problem.remedies));
  return [
    make('div.programs', programView('Primal', modelView(primal)), programView('Dual', dual)),
    make('p.note', `Numbers are rounded to ${DIGITS} digits here, and exact in the downloads.`),
    'reply' in dualized && warningsView(make, dualized.reply.warnings),
  ];
}

async function download(format: FileFormatName, ending: string): Promise<void> {
  if (shown === undefined) return;
  const { submission, requests } = shown;
  fill(downloadStatus, make('p.note', 'Writing the dual…'));
  const answer = await dualize(submission, format, { token: submission.token, signal: requests.signal });
  if ('problem' in answer) {
    const { code = 'not_written', detail } = answer.problem;
    fill(downloadStatus, remark(make, 'Warning', code, `Nothing was saved. ${detail}`));
    return;
  }
  const { dual, warnings } = answer.reply;
  const name = `dual${ending}`;
  saveFile(name, 'text' in dual ? String(dual.text) : `${JSON.stringify(dual)}\n`);
  fill(downloadStatus, make('p.note', `Saved as ${name}.`), warningsView(make, warnings));
}

export function hideDual(): void {
  shown?.requests.abort();
  shown = undefined;
  section.hidden = true;
}

export async function showDual(submission: Submission, offer: Offer): Promise<void> {
  shown?.requests.abort();
  shown = { submission, offer, requests: new AbortController() };
  fill(mathematics, make('p.note', 'Writing the dual…'));
  fill(downloadStatus);
  section.hidden = false;
  fill(mathematics, await mathematicsView(submission, offer, shown.requests.signal));
}

for (const box of [compact, shadow])
  box.addEventListener('change', () => shown && showDual(shown.submission, shown.offer));
for (const { name, label, ending } of FORMATS.written) {
  downloads.append(button(label, () => download(name, ending)));
}
