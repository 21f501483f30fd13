// The replies of prove and check-proof as elements.
import type { CheckProofReply, Finding, ProvedFacts, ProveReply } from '../../schemas/prove.js';
import { boundText } from '../prove/bound-text.js';
import { elementMaker } from './elements.js';
import { claimHeadline, type Headline, headlineOf, scopeWords, showClaimed } from './headline.js';
import { showFigure } from './phrases.js';
import type { Surface } from './plots.js';
import { banner, type Fact, factsView, remark, reportView, type ViewOptions, warningsView } from './report-view.js';
import { conflictView, pointView } from './rows-view.js';

const LONGEST_FRACTION = 80;
const EXACTLY = 'in exact arithmetic';

const FINDING_WORDS: Record<Finding, string> = {
  infeasible: 'Infeasible',
  unbounded: 'Unbounded',
  infeasible_or_unbounded: 'Infeasible or unbounded',
};

export function proofHeadline({ verdict, claim, scope, finding, answerValue }: ProveReply): Headline {
  if (finding)
    return { words: FINDING_WORDS[finding] + scopeWords(scope), tone: 'unsolvable', aside: `proved ${EXACTLY}` };
  const aside = showClaimed(claim);
  if (verdict === 'refuted') return { words: 'Refuted', tone: 'rejected', aside };
  if (verdict === 'unproved') return { words: 'Not proved', tone: 'inconclusive', aside };
  // The proof that a point is feasible often settles whether it is optimal too.
  const optimal = claim === 'primal_feasible' ? answerValue?.optimal : undefined;
  if (optimal === false)
    return { words: `Feasible, but not optimal${scopeWords(scope)}`, tone: 'inconclusive', aside: `proved ${EXACTLY}` };
  const { words, tone } = claimHeadline({ claim: optimal ? 'optimal' : claim, scope }, aside);
  return { words: `Proved: ${words.toLowerCase()}`, tone, aside: EXACTLY };
}

export const proofCheckHeadline = ({ valid }: CheckProofReply): Headline =>
  valid
    ? { words: 'Valid proof', tone: 'accepted', aside: `checked ${EXACTLY}` }
    : { words: 'Invalid proof', tone: 'rejected' };

function provedFacts({ primalFeasible, dualFeasible, lower, upper, optimum }: ProvedFacts): Fact[] {
  const known = (fact: boolean | null): string => (fact === null ? 'not known' : fact ? 'yes' : 'no');
  const facts: Fact[] = [
    ['Model is feasible', known(primalFeasible)],
    ['Dual is feasible', known(dualFeasible)],
  ];
  if (optimum !== undefined && optimum.length <= LONGEST_FRACTION) return [...facts, ['Optimum', optimum]];
  if (lower !== null) facts.push(['Lower bound', boundText(lower, 'down')]);
  if (upper !== null) facts.push(['Upper bound', boundText(upper, 'up')]);
  return facts;
}

function answerFacts({ answerValue }: ProveReply): Fact[] {
  if (!answerValue) return [];
  const { value, distance } = answerValue;
  const facts: Fact[] = [["Your answer's value", showFigure(value, 10)]];
  if (distance !== undefined) facts.push(['Distance from the optimum', showFigure(distance, 6)]);
  return facts;
}

export function proofCheckView(reply: CheckProofReply, document: Document): HTMLElement {
  const make = elementMaker(document);
  return make(
    'div.report',
    banner(make, proofCheckHeadline(reply), reply.summary),
    warningsView(make, reply.warnings),
    reply.valid && factsView(make, provedFacts(reply)),
  );
}

/** The summary without its opening word, which the headline replaces, and without the obstacle that is listed below it. */
const shortSummary = ({ summary, obstacles }: ProveReply): string =>
  obstacles
    .reduce((text, { message }) => text.replace(` ${message}`, ''), summary)
    .replace(/^[A-Z][a-z ]+: ([a-z])/, (_, letter: string) => letter.toUpperCase());

export function proofView(
  reply: ProveReply,
  surface: Surface,
  { offer, actions, plots }: ViewOptions = {},
): HTMLElement {
  const make = elementMaker(surface.document);
  const { report } = reply;
  const answer =
    report &&
    make(
      'details.fold.answer',
      make('summary', `The answer itself, within tolerance: ${headlineOf(report).words.toLowerCase()}`),
      reportView(report, surface, { offer, plots }),
    );
  if (report?.verdict !== 'accepted') answer?.setAttribute('open', '');
  return make(
    'div.report',
    banner(make, proofHeadline(reply), shortSummary(reply), actions),
    reply.obstacles.map(({ code, message }) => remark(make, 'Obstacle', code, message)),
    warningsView(make, reply.warnings, offer),
    factsView(make, [...provedFacts(reply), ...answerFacts(reply)]),
    conflictView(make, reply.conflict),
    pointView(make, reply.point),
    answer,
  );
}
