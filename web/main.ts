// The page's one action: send the form to a route, and show what comes back.
import type { ProblemCode } from '../schemas/problem.js';
import { OUTCOME_LABELS } from '../src/reports/report-view.js';
import { type Failure, post } from './api.js';
import { showCommand } from './curl.js';
import { button, find } from './dom.js';
import { hideDual, showDual } from './dual-panel.js';
import { EXAMPLES } from './examples.js';
import { askForToken, boxes, form, loadExample, readForm, swapBoxes } from './form.js';
import { Offers } from './offers.js';
import { failureView } from './problem-view.js';
import { hideProgress, showCancelled, showProgress, showStage, startProgress } from './progress-panel.js';
import { partsOf, type Route, type Settings } from './request.js';
import { addView, focusResult, hideResult } from './result-panel.js';
import { SHOW_REPLY, showNoAnswer, stepsAfterProblem } from './results.js';
import { Run } from './run.js';
import { applyRemedy } from './settings.js';
import { putInPageWords } from './wording.js';

/** After these problems the model may still be sound, and have a dual. */
const MODEL_MAY_BE_SOUND: (ProblemCode | undefined)[] = ['invalid_candidate', 'invalid_request', 'unsupported'];

const WORK: Record<Route, string> = {
  verify: 'Verifying…',
  prove: 'Proving…',
  'proofs/check': 'Checking the proof…',
  sensitivity: 'Analyzing…',
};

const [welcome, status, cancel] = ['#welcome', '#status', '#cancel'].map((id) => find(id, HTMLElement));
const output = find('#output', HTMLFieldSetElement);

let current: Run | undefined;
/** Counts the presses and edits, so that one which comes while the form is being read overtakes that reading. */
let latestAction = 0;

function showStatus(message: string, isBusy = false): void {
  cancel.hidden = !isBusy;
  output.ariaBusy = String(isBusy);
  status.textContent = message;
}

/** A stale result must not seem to be about input that it never saw, and nothing can be saved from it. */
function setStale(isStale: boolean): void {
  output.disabled = isStale;
  output.classList.toggle('stale', isStale);
}

async function showProblem(problem: Failure, run: Run, offers: Offers): Promise<string> {
  const { route, sources } = run.submission;
  if (problem.reason === 'no_candidate' && sources.solution === undefined) return showNoAnswer(offers).words;
  const swap = (): Promise<void> => {
    swapBoxes();
    return send(route);
  };
  const next = stepsAfterProblem(problem, route).map((step) => offers.next(step));
  const maySwap = problem.reason === 'wrong_order' && (await offers.swapHelps());
  const view = await failureView(problem, sources, offers.remedies(problem.remedies), [
    next,
    maySwap && button('Swap the model and the answer', swap),
  ]);
  if (!run.hasEnded) addView(() => view);
  return problem.code === 'unauthorized' ? 'This service needs a valid access token' : OUTCOME_LABELS.error;
}

/** `further` are settings for this request alone, which the form does not show. */
async function send(asked: Route, further: Settings = {}): Promise<void> {
  const action = ++latestAction;
  current?.end();
  hideResult();
  hideDual();
  hideProgress();
  showStatus('');
  const given = await readForm(asked);
  if (given === undefined || action !== latestAction) return;
  const run = (current = new Run({ ...given, settings: { ...given.settings, ...further } }));
  const { route, sources, token } = run.submission;
  const offers = new Offers(run, (step, isRemedy) => {
    if (!isRemedy) return send(step.route, step.settings);
    applyRemedy(step.settings);
    return send(step.route, Object.fromEntries(Object.entries(further).filter(([name]) => !(name in step.settings))));
  });
  const parts = partsOf(run.submission);
  const onUpload = (fraction: number): void =>
    fraction < 1 ? showStage('Sending…', fraction) : showStage(WORK[route]);
  for (const box of Object.values(boxes)) box.mark(undefined);
  welcome.hidden = true;
  setStale(false);
  showCommand(route, parts, token !== '');
  showStatus(WORK[route], true);
  startProgress();
  onUpload(0);

  const answer = await post<never>(route, parts, { ...run.connection, onUpload, onProgress: showProgress });
  const problem = 'problem' in answer ? answer.problem : undefined;
  await putInPageWords('reply' in answer ? answer.reply : answer.problem, run);
  if (run.hasEnded) return;
  hideProgress();
  const words =
    'reply' in answer
      ? SHOW_REPLY[route](answer.reply, run, offers).words
      : await showProblem(answer.problem, run, offers);
  if (run.hasEnded) return;
  showStatus(`${words}.`);
  if (problem?.code === 'unauthorized') return askForToken();
  focusResult();
  const mayHaveDual = !problem || (MODEL_MAY_BE_SOUND.includes(problem.code) && problem.reason !== 'wrong_order');
  if (mayHaveDual && sources.model !== undefined) await showDual(run);
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  void send((event.submitter?.getAttribute('value') ?? 'verify') as Route);
});

form.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    void send('verify');
  }
});

form.addEventListener('input', () => {
  latestAction++;
  if (!welcome.hidden) return;
  current?.end();
  hideProgress();
  showStatus('The input has changed. Send it again.');
  setStale(true);
});

cancel.addEventListener('click', () => {
  current?.end();
  showCancelled();
  showStatus('Cancelled.');
  find('button.primary', HTMLElement).focus();
});

for (const example of EXAMPLES) {
  const run = (): Promise<void> => {
    loadExample(example);
    return send(example.route ?? 'verify');
  };
  find('#examples', HTMLElement).append(button(example.label, run));
}
