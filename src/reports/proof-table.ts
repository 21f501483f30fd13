// What a proof shows, for a terminal.
import type { CheckProofReply, ProvedFacts, ProveReply } from '../../schemas/prove.js';
import { boundText } from '../prove/bound-text.js';
import { warningLine } from './phrases.js';
import { nonzerosOf } from './point.js';
import { alignColumns, conflictTable, ENTRIES_SHOWN, firstEntries, joinParagraphs } from './table.js';

const LONGEST_FRACTION = 70;

function showOptimum(optimum: string): string {
  if (optimum.length <= LONGEST_FRACTION) return optimum;
  const lengths = optimum
    .replace('-', '')
    .split('/')
    .map(({ length }) => length);
  return `a number of ${lengths.join(' over ')} digits, which --json prints`;
}

/** Verify's summary of a feasible point doubts that it is optimal, which the proof may just have settled. */
function toleranceLine({ claim, verdict, summary }: NonNullable<ProveReply['report']>): string {
  const isFeasible = claim === 'primal_feasible' && verdict === 'accepted';
  return isFeasible
    ? 'Within tolerances, the answer is feasible.'
    : `The answer, as verify alone judges it. ${summary}`;
}

function factTable({ primalFeasible, dualFeasible, lower, upper, optimum }: ProvedFacts): string[] {
  const known = (fact: boolean | null): string => (fact === null ? 'not known' : fact ? 'yes' : 'no');
  const rows = [
    ['feasible', known(primalFeasible)],
    ['dual feasible', known(dualFeasible)],
    // Any bound holds of an infeasible model, so none is worth showing.
    ...(lower === null || primalFeasible === false ? [] : [['lower bound', boundText(lower, 'down')]]),
    ...(upper === null || primalFeasible === false ? [] : [['upper bound', boundText(upper, 'up')]]),
    ...(optimum === undefined ? [] : [['optimum', showOptimum(optimum)]]),
  ];
  return alignColumns(['fact', 'value'], rows).slice(1);
}

/** The summary, what stood in the way, what is certain, and what `verify` makes of the answer if there was one. */
export function proofParagraphs(reply: ProveReply): string[][] {
  const { summary, obstacles, warnings, conflict = [], point, report } = reply;
  return [
    [summary, ...obstacles.map(({ code, message }) => `Obstacle (${code}): ${message}`), ...warnings.map(warningLine)],
    factTable(reply),
    conflictTable(conflict, report?.constraints ? Infinity : ENTRIES_SHOWN),
    firstEntries(['nonzero in the point', 'value'], point ? nonzerosOf(point) : [], ENTRIES_SHOWN, (entry) => entry),
    report
      ? [toleranceLine(report), ...report.diagnoses.map(({ code, message }) => `Diagnosis (${code}): ${message}`)]
      : [],
  ];
}

export const renderProof = (reply: ProveReply): string => joinParagraphs(proofParagraphs(reply));

export function renderProofCheck(reply: CheckProofReply): string {
  const { summary, fault, warnings, valid } = reply;
  const cause = fault && !summary.includes(fault.message) ? [fault.message] : [];
  return joinParagraphs([[summary, ...cause, ...warnings.map(warningLine)], valid ? factTable(reply) : []]);
}
