import type { RowSensitivity, SensitivityReply } from '../../schemas/sensitivity.js';
import { count, formatFigure, quote } from '../base/wording.js';

const DIGITS = 7;

const SCOPES = {
  model: '',
  fixed: 'These rates hold with the integers fixed at x, and say nothing about other integer choices.',
  relaxation: 'These rates are those of the relaxation, and not of the integer model.',
} as const;

const rowPhrase = ({ name, row }: RowSensitivity): string =>
  row === undefined ? quote(name) : `row ${row} of ${quote(name)}`;

/** The effect on the optimum of one unit more and one unit less. */
function describeRates({ increase, decrease }: RowSensitivity, isMaximization: boolean): string {
  const [rise, fall] = isMaximization ? ['gains', 'loses'] : ['costs', 'saves'];
  const effect = (change: number | undefined): string => {
    if (change === undefined) return 'is infeasible';
    return change === 0 ? 'changes nothing' : `${change > 0 ? rise : fall} ${formatFigure(Math.abs(change), DIGITS)}`;
  };
  if (!increase && !decrease) return 'any change to its bounds alone makes the model infeasible';
  return `one more unit ${effect(increase?.rate)}, and one less ${effect(decrease ? -decrease.rate : undefined)}`;
}

/** `asked` counts the entries of a complete reply. */
export function summarize(reply: Omit<SensitivityReply, 'summary'>, asked: number): string {
  const { rows, variables, scope, sense, objective } = reply;
  if (objective === null) return 'The time ran out before the model was solved, so there are no rates.';
  const sentences: string[] = [];
  const open = rows.filter(({ unique }) => !unique);
  const first = open.find(({ increase, decrease }) => increase && decrease) ?? open.at(0);
  if (first) {
    sentences.push(`The price of ${rowPhrase(first)} is not unique: ${describeRates(first, sense === 'max')}.`);
    if (open.length > 1) sentences.push(`In all, ${open.length} of ${count(rows.length, 'row')} have no unique price.`);
  } else if (reply.pricesUnique && rows.length > 0) {
    const subject =
      rows.length === 1 ? `The price of ${rowPhrase(rows[0])} is` : `The prices of all ${rows.length} rows are`;
    sentences.push(`${subject} unique.`);
  }
  const free = variables.filter(({ unique }) => !unique);
  if (free.length > 0) {
    const others = free.length > 1 ? ` and ${count(free.length - 1, 'other variable')}` : '';
    sentences.push(
      `The solution is not unique: ${quote(free[0].name)}${others} can take other values at the same optimum.`,
    );
  } else if (reply.solutionUnique && variables.length > 0) {
    const subject = variables.length === 1 ? quote(variables[0].name) : `each of the ${variables.length} variables`;
    sentences.push(`The optimal value of ${subject} is unique.`);
  }
  const done = rows.length + variables.length;
  if (done < asked) sentences.push(`Only ${done} of the ${asked} rows and variables were analyzed.`);
  if (asked === 0) sentences.push(`The optimum is ${formatFigure(objective, DIGITS)}.`);
  return [...sentences, SCOPES[scope]].join(' ').trimEnd();
}
