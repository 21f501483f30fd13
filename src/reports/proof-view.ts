// The reply of prove as elements.
import type { ProveReply } from '../../schemas/prove.js';
import { boundText } from '../prove/bound-text.js';
import { type Child, elementMaker } from './elements.js';
import { claimHeadline, type Headline, headlineOf, showClaimed } from './headline.js';
import type { Surface } from './plots.js';
import { banner, factsView, type Offer, remark, reportView, warningsView } from './report-view.js';
import { conflictView, pointView } from './rows-view.js';

const LONGEST_FRACTION = 80;

export function proofHeadline(reply: ProveReply): Headline {
  const aside = showClaimed(reply.claim);
  if (reply.verdict === 'refuted') return { words: 'Refuted', tone: 'rejected', aside };
  if (reply.verdict === 'unproved') return { words: 'Not proved', tone: 'inconclusive', aside };
  const { words, tone } = claimHeadline(reply, aside);
  return { words: `Proved: ${words.toLowerCase()}`, tone, aside: 'in exact arithmetic' };
}

function provedFacts({ primalFeasible, dualFeasible, lower, upper, optimum }: ProveReply): [string, string][] {
  const known = (fact: boolean | null): string => (fact === null ? 'not known' : fact ? 'yes' : 'no');
  const facts: [string, string][] = [
    ['Feasible', known(primalFeasible)],
    ['Dual feasible', known(dualFeasible)],
  ];
  if (optimum !== undefined && optimum.length <= LONGEST_FRACTION) return [...facts, ['Optimum', optimum]];
  if (lower !== null) facts.push(['Lower bound', boundText(lower, 'down')]);
  if (upper !== null) facts.push(['Upper bound', boundText(upper, 'up')]);
  return facts;
}

export function proofView(
  reply: ProveReply,
  surface: Surface,
  { offer, download, plots }: { offer?: Offer; download?: Child; plots?: boolean } = {},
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
    banner(make, proofHeadline(reply), reply.summary, download),
    reply.obstacles.map(({ code, message }) => remark(make, 'Obstacle', code, message)),
    warningsView(make, reply.warnings, offer),
    factsView(make, provedFacts(reply)),
    conflictView(make, reply.conflict),
    pointView(make, reply.point),
    answer,
  );
}
