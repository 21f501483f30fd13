// Each route's reply on the page, with the downloads and the next steps that go with it.
import type { CheckProofReply, FoundPoint, ProveReply } from '../schemas/prove.js';
import type { Report } from '../schemas/report.js';
import type { SensitivityReply } from '../schemas/sensitivity.js';
import { eigenvaluesView } from '../src/reports/eigenvalues-view.js';
import type { Child } from '../src/reports/elements.js';
import { type Headline, headlineOf } from '../src/reports/headline.js';
import { solutionFileOf } from '../src/reports/point.js';
import { proofCheckHeadline, proofCheckView, proofHeadline, proofView } from '../src/reports/proof-view.js';
import { banner, reportView } from '../src/reports/report-view.js';
import { pricesView } from '../src/reports/rows-view.js';
import { type Failure, post } from './api.js';
import { button, make, saveFile } from './dom.js';
import type { Offers, Step } from './offers.js';
import { bytesOf, partsOf, type Route } from './request.js';
import { addView, focusResult } from './result-panel.js';
import type { Run } from './run.js';
import { sensitivityHeadline, sensitivityView } from './sensitivity-view.js';
import { putInPageWords } from './wording.js';

/** The full report has an entry for each row and variable, so beyond this size it waits to be asked for. */
const MOST_UNASKED_BYTES = 500_000;

const PROVE_OPTIMALITY: Step = { label: 'Prove or refute optimality', route: 'prove', settings: { claim: 'optimal' } };
const ESTIMATE: Step = {
  label: 'Check optimality with estimated multipliers',
  route: 'verify',
  settings: { multipliers: 'estimate' },
};
const CHECK_CURVATURE: Step = {
  label: 'Check local optimality',
  route: 'verify',
  settings: { claim: 'locally_optimal' },
};
const PROVE_MODEL: Step = { label: 'Find and prove the optimum', route: 'prove', settings: {} };

const PROVE_STATUS: Step = {
  label: "Prove or refute the solver's status",
  route: 'prove',
  settings: { claim: 'reported' },
};
const PROVE_NO_OPTIMUM: Step = { label: 'Prove that there is no optimum', route: 'prove', settings: {} };

/** What a proof can still settle after a refusal. */
export function stepsAfterProblem({ reason, solverStatus }: Failure, route: Route): Step[] {
  if (reason === 'no_optimum') return [PROVE_NO_OPTIMUM];
  return route !== 'prove' && solverStatus && solverStatus.asserts !== 'nothing' ? [PROVE_STATUS] : [];
}

const actionsView = (...actions: Child[]): Child => make('span.buttons.remedies', actions);

function stepsAfter({ verdict, claim, checks }: Report, { submission }: Run): Step[] {
  if (verdict === 'inconclusive' && checks.convexity?.passed === false) return [CHECK_CURVATURE];
  if (verdict !== 'accepted') return [];
  if (claim === 'stationary') return [CHECK_CURVATURE];
  if (claim !== 'primal_feasible') return [];
  return submission.settings.claim === undefined ? [PROVE_OPTIMALITY, ESTIMATE] : [PROVE_OPTIMALITY];
}

function showDetails(run: Run): void {
  const replace = addView(() => undefined);
  const offer = (): Child =>
    make(
      'p.buttons.details',
      button('Show slacks, prices and eigenvalues (fetches the full report)', () => {
        replace(() => make('p.note.details', 'Fetching the full report…'));
        focusResult();
        return fetchDetails(Infinity);
      }),
    );

  async function fetchDetails(mostBytes: number): Promise<void> {
    const answer = await post<Report>('verify', partsOf(run.submission, { details: 'all' }), {
      ...run.connection,
      mostBytes,
    });
    if ('problem' in answer) {
      const note = `The full report could not be fetched. ${answer.problem.detail}`;
      return replace(() => [!answer.oversized && make('p.note.details', note), offer()]);
    }
    await putInPageWords(answer.reply, run);
    if (!run.hasEnded) replace((surface) => [pricesView(make, answer.reply), eigenvaluesView(answer.reply, surface)]);
  }

  if (bytesOf(run.submission) > MOST_UNASKED_BYTES) replace(offer);
  else void fetchDetails(MOST_UNASKED_BYTES);
}

function showReport(report: Report, run: Run, offers: Offers): Headline {
  const actions = (): Child => actionsView(stepsAfter(report, run).map((step) => offers.next(step)));
  addView((surface) => reportView(report, surface, { offer: offers.remedies, actions: actions() }));
  if (report.constraints === undefined) showDetails(run);
  return headlineOf(report);
}

function savePoint(point: FoundPoint): void {
  const text = solutionFileOf(point);
  if (text === undefined) saveFile('point.json', `${JSON.stringify({ x: point.x })}\n`);
  else saveFile('point.sol', text);
}

function saveProof(proof: NonNullable<ProveReply['proof']>): void {
  if ('text' in proof) saveFile('proof.vipr', proof.text);
  else saveFile('proof.json', `${JSON.stringify(proof)}\n`);
}

function showProof(reply: ProveReply, _run: Run, offers: Offers): Headline {
  const { proof, point, verdict, claim, answerValue } = reply;
  const isOpen = verdict === 'proved' && claim === 'primal_feasible' && answerValue?.optimal === null;
  const actions = (): Child =>
    actionsView(
      isOpen && offers.next(PROVE_OPTIMALITY),
      proof && button('Download the proof', () => saveProof(proof)),
      point && button('Download the point', () => savePoint(point)),
      proof &&
        make(
          'span.aside',
          'Anyone can check the proof by dropping it on this page, or with ',
          make('code', 'dualcert check-proof'),
          '.',
        ),
    );
  // The warning is about verify's report, and would contradict a proof that has settled the question.
  if (typeof answerValue?.optimal === 'boolean')
    reply.warnings = reply.warnings.filter(({ code }) => code !== 'optimality_not_checked');
  addView((surface) => proofView(reply, surface, { offer: offers.remedies, actions: actions() }));
  return proofHeadline(reply);
}

/** A proof that fails against the model in the form may be a sound proof about another one. */
async function showOwnModel({ submission, connection }: Run): Promise<void> {
  const answer = await post<CheckProofReply>('proofs/check', { proof: submission.sources.proof }, connection);
  if (!('reply' in answer && answer.reply.valid)) return;
  const lead = 'It was checked again without the model in the form. ';
  addView(() => make('p.remark.diagnosis', make('b', 'By itself'), ' ', lead, answer.reply.summary));
}

function showProofCheck(reply: CheckProofReply, run: Run): Headline {
  addView(() => proofCheckView(reply, document));
  if (!reply.valid && run.submission.sources.model !== undefined) void showOwnModel(run);
  return proofCheckHeadline(reply);
}

function showSensitivity(reply: SensitivityReply, _run: Run, offers: Offers): Headline {
  addView(sensitivityView(reply, offers.remedies));
  return sensitivityHeadline(reply);
}

export function showNoAnswer(offers: Offers): Headline {
  const headline = { words: 'No answer to verify', tone: 'partial' } as const;
  const sentence =
    "Give a solver's answer to have it verified. The dual needs no answer, and neither does the proof of a linear model's optimum.";
  addView(() => banner(make, headline, sentence, actionsView(offers.next(PROVE_MODEL))));
  return headline;
}

/** Each shows its route's reply, and gives the headline. */
export const SHOW_REPLY: Record<Route, (reply: never, run: Run, offers: Offers) => Headline> = {
  verify: showReport,
  prove: showProof,
  'proofs/check': showProofCheck,
  sensitivity: showSensitivity,
};
