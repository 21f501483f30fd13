// The model beside its dual, and the dual to download. The screen and the files come from the same options.
import type { DualizeReply } from '../schemas/dualize.js';
import { listSome } from '../src/base/wording.js';
import type { Child } from '../src/reports/elements.js';
import { remark, warningsView } from '../src/reports/report-view.js';
import { DIGITS } from './algebra.js';
import { type Answer, type Connection, post } from './api.js';
import { button, fill, find, make, option, saveFile } from './dom.js';
import { sizeOf } from './files.js';
import { modelView } from './mathematics.js';
import { countRows, type MofModel } from './mof.js';
import { modelParts } from './request.js';
import { MOST_MODEL_BYTES, type Run } from './run.js';
import { choiceLabel } from './settings.js';
import { putInPageWords } from './wording.js';

const MOST_DUAL_BYTES = 400_000;
const MOST_VARIABLES = 60;
const MOST_ROWS = 100;
const TOO_LARGE = 'The model is too large to show as mathematics.';
const USUAL_FORM = 'textbook';

type Format = (typeof FORMATS.written)[number];

const [section, mathematics, downloads, downloadStatus] = [
  '#dual',
  '#mathematics',
  '#downloads',
  '#download-status',
].map((id) => find(id, HTMLElement));
const form = find('#dual-form', HTMLSelectElement);

/** One model's dual in one form. An integer model has none, so its relaxation's is taken, and is labelled so. */
class Dual {
  isRelaxed = false;
  private readonly requests = new AbortController();
  private readonly form = form.value;
  private readonly connection: Connection;

  constructor(readonly run: Run) {
    this.connection = { ...run.connection, signal: AbortSignal.any([run.connection.signal, this.requests.signal]) };
  }

  get hasEnded(): boolean {
    return this.connection.signal.aborted;
  }

  end(): void {
    this.requests.abort();
  }

  async write(format: string, mostBytes = Infinity): Promise<Answer<DualizeReply>> {
    const integers = this.isRelaxed ? 'relax' : undefined;
    const parts = {
      ...modelParts(this.run.submission),
      options: JSON.stringify({ format, form: this.form, integers }),
    };
    const answer = await post<DualizeReply>('dualize', parts, { ...this.connection, mostBytes });
    if (
      'problem' in answer &&
      !integers &&
      answer.problem.remedies?.some(({ options }) => options?.integers === 'relax')
    ) {
      this.isRelaxed = true;
      return this.write(format, mostBytes);
    }
    await putInPageWords('problem' in answer ? answer.problem : answer.reply.warnings, this.run);
    return answer;
  }
}

let shown: Dual | undefined;

function programView(title: string, content: Child): HTMLElement {
  const view = make('div.program', make('h4', title), content);
  // A wide formula scrolls inside its box, which the keyboard must be able to reach.
  Object.assign(view, { tabIndex: 0, role: 'group', ariaLabel: title });
  return view;
}

/** The names of the dual variables that belong to a constraint of the primal. */
const multipliersIn =
  ({ dual, map }: DualizeReply) =>
  (constraint: number): string[] =>
    map.variables.flatMap((role, k) =>
      'constraint' in role && role.constraint === constraint ? (dual as MofModel).variables[k].name : [],
    );

async function mathematicsView(dual: Dual, written: Answer<DualizeReply>): Promise<Child> {
  const primal = await dual.run.primal();
  if ('problem' in primal) return make('p.note', primal.oversized ? TOO_LARGE : primal.problem.detail);
  const { model, keepsOrder } = primal.reply;
  if (model.variables.length > MOST_VARIABLES || countRows(model) > MOST_ROWS)
    return make('p.note', TOO_LARGE, 'problem' in written && !written.oversized && ` ${written.problem.detail}`);
  const title = dual.isRelaxed ? 'Dual of the relaxation' : 'Dual';
  const content =
    'reply' in written ? modelView(written.reply.dual as MofModel) : make('p.note', written.problem.detail);
  const multipliers = 'reply' in written && keepsOrder ? multipliersIn(written.reply) : undefined;
  return [
    make('div.programs', programView('Primal', modelView(model, multipliers)), programView(title, content)),
    make(
      'p.note',
      `Numbers are rounded to ${DIGITS} digits here.`,
      'reply' in written && ' The downloads have every digit.',
    ),
    'reply' in written && warningsView(make, written.reply.warnings),
  ];
}

async function download(dual: Dual, { name, ending }: Format): Promise<void> {
  fill(downloadStatus, make('p.note', 'Writing the dual…'));
  const answer = await dual.write(name);
  if (dual.hasEnded) return;
  if ('problem' in answer) {
    const { code = 'not_written', detail } = answer.problem;
    return fill(downloadStatus, remark(make, 'Warning', code, `Nothing was saved. ${detail}`));
  }
  const { dual: model, warnings } = answer.reply;
  const filename = `dual${ending}`;
  saveFile(filename, 'text' in model ? String(model.text) : `${JSON.stringify(model)}\n`);
  const subject = dual.isRelaxed ? "The relaxation's dual" : 'The dual';
  fill(downloadStatus, make('p.note', `${subject} was saved as ${filename}.`), warningsView(make, warnings));
}

function showDownloads(dual: Dual, unfit: readonly Format[] = []): void {
  const formats = FORMATS.written.filter((format) => !unfit.includes(format));
  fill(
    downloads,
    make('span', 'Download the dual as'),
    formats.map((format) => button(format.label, () => download(dual, format))),
    unfit.length > 0 && make('span.aside', `${listSome(unfit, ({ label }) => label)} cannot hold this dual.`),
  );
}

export function hideDual(): void {
  shown?.end();
  shown = undefined;
  section.hidden = true;
  for (const part of [mathematics, downloads, downloadStatus]) fill(part);
}

export async function showDual(run: Run): Promise<void> {
  shown?.end();
  const dual = (shown = new Dual(run));
  for (const part of [downloads, downloadStatus]) fill(part);
  section.hidden = false;
  if (sizeOf(run.submission.sources.model) > MOST_MODEL_BYTES) {
    fill(mathematics, make('p.note', TOO_LARGE));
    return showDownloads(dual);
  }
  fill(mathematics, make('p.note', 'Writing the dual…'));
  const written = await dual.write('mof', MOST_DUAL_BYTES);
  const view = await mathematicsView(dual, written);
  if (dual.hasEnded) return;
  fill(mathematics, view);
  if ('problem' in written && !written.oversized) return;
  // The dual is written in each format beforehand, so that only those which can hold it are offered.
  const unfit: Format[] = [];
  for (const format of FORMATS.written.filter(({ name }) => name !== 'mof')) {
    const answer = await dual.write(format.name, MOST_DUAL_BYTES);
    if ('problem' in answer && answer.problem.code === 'unsupported') unfit.push(format);
  }
  if (!dual.hasEnded) showDownloads(dual, unfit);
}

fill(
  form,
  DUAL_FORMS.map((name) => option(name, choiceLabel('form', name))),
);
form.value = USUAL_FORM;
form.addEventListener('change', () => shown && showDual(shown.run));
