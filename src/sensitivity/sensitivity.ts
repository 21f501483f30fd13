// The one-sided derivatives of the optimal value in each bound and each cost, and how far each holds.
import type { Rates, RowSensitivity, SensitivityReply, VariableSensitivity } from '../../schemas/sensitivity.js';
import type { SensitivityRequest } from '../../schemas/sensitivity.js';
import type { Context } from '../base/context.js';
import type { Control } from '../base/control.js';
import { OutOfTime } from '../base/deadline.js';
import { Problem } from '../base/problem.js';
import { VERSION } from '../base/version.js';
import { listSome, quote } from '../base/wording.js';
import type { LoadedModel } from '../formats/format.js';
import { objectiveGradient } from '../functions/derivatives.js';
import { termCount } from '../functions/terms.js';
import { constraintName, constraintOfRow, variableName, VECTOR } from '../model/model.js';
import { withSolver } from '../solver/solver.js';
import { figure, userRow } from '../verify/explain/checks.js';
import { readSettings } from '../verify/settings.js';
import { readSubject, type Subject } from './answer.js';
import { linearValueFunction, type ValueFunction } from './linear.js';
import type { Path } from './parametric.js';
import { quadraticValueFunction } from './quadratic.js';
import { select } from './selection.js';
import { summarize } from './summary.js';

/** Two rates are the same if they agree to this share of 1 + their size. */
const AGREEMENT = 1e-7;
/** About what the scaled copies, the tableau and its factors take. */
const BYTES = { perTerm: 200, perLine: 400, perEntry: 300 };

/** Both sides of an entry, or nothing if either could not be settled. `factor` multiplies the rates. */
function ratesOf(move: (direction: number) => Path, factor: number, hasLimits: boolean): Rates | undefined {
  const [increase, decrease] = [1, -1].map((direction) => {
    const piece = move(direction);
    // Adding 0 turns −0 into 0.
    return piece && { rate: factor * piece.rate + 0, ...(hasLimits && { limit: figure(piece.limit) }) };
  });
  if (increase === undefined || decrease === undefined) return undefined;
  if (!increase || !decrease) return { unique: false, increase, decrease };
  const size = Math.max(Math.abs(increase.rate), Math.abs(decrease.rate));
  return { unique: Math.abs(increase.rate - decrease.rate) <= AGREEMENT * (1 + size), increase, decrease };
}

function describeRow({ compiled: { model, sign }, y }: Subject, row: number): Omit<RowSensitivity, keyof Rates> {
  const constraint = constraintOfRow(model, row);
  return {
    constraint,
    name: constraintName(model, constraint),
    ...(model.shape[constraint] & VECTOR && { row: userRow(model, constraint, row) }),
    lower: figure(model.lower[row]),
    upper: figure(model.upper[row]),
    ...(y && { price: figure(sign * y[row] + 0) }),
  };
}

const SUBJECTS = { fixed: 'With its integers fixed at x, the model', relaxation: 'The relaxation' } as const;

/** An integer model may have an optimum although the model that stands for it has none. */
function aboutScope(error: unknown, scope: Subject['scope']): unknown {
  if (!(error instanceof Problem) || error.reason !== 'no_optimum' || scope === 'model') return error;
  const finding = error.detail.split('. ')[0].replace('The model', SUBJECTS[scope]);
  return new Problem(error.code, `${finding}. Use prove to solve the integer model.`, error);
}

/** False as soon as one entry is not unique, and true only if all that were asked for are done. */
const allUnique = (entries: readonly Rates[], asked: number): boolean | null =>
  entries.every(({ unique }) => unique) && (entries.length === asked || null);

export async function analyzeSensitivity(
  loaded: LoadedModel,
  request: SensitivityRequest,
  context: Context,
  control: Control,
): Promise<SensitivityReply> {
  const { options = {} } = request;
  const settings = readSettings(options);
  const subject = readSubject(loaded, request, settings, context);
  const { model, sign } = subject.compiled;
  const asked = select(subject.compiled, options);
  const total = asked.rows.length + asked.variables.length;
  const lines = model.lower.length + model.variables.length;
  context.reserve(BYTES.perTerm * termCount(model) + BYTES.perLine * lines, 'The sensitivity analysis');
  context.checkLimit('replyBytes', BYTES.perEntry * total, 'The reply', { pointer: '/options/rows' });

  const rows: RowSensitivity[] = [];
  const variables: VariableSensitivity[] = [];
  const unsettled: string[] = [];
  let objective: number | null = null;
  const record = <Entry extends { name: string }>(list: (Entry & Rates)[], entry: Entry, rates?: Rates): void => {
    if (rates) list.push({ ...entry, ...rates });
    else unsettled.push(entry.name);
    control.progress({ stage: `Finding rates: ${rows.length + variables.length} of ${total}` });
  };
  const recordAll = (value: ValueFunction): void => {
    objective = value.pair.judgement.evaluation.objective.primal ?? null;
    for (const row of asked.rows) {
      const rates = ratesOf((direction) => value.moveRow(row, direction), sign, value.hasLimits);
      record(rows, describeRow(subject, row), rates);
    }
    const costs = objectiveGradient(model);
    // A parameter's term has become part of the constant.
    for (const variable of subject.compiled.parameters.keys())
      costs[variable] = loaded.model.objective.linear[variable];
    for (const variable of asked.variables) {
      const rates = ratesOf((direction) => value.moveCost(variable, sign * direction), 1, value.hasLimits);
      record(variables, { variable, name: variableName(model, variable), cost: costs[variable] }, rates);
    }
  };

  // The pairs are the analysis's own, so their multipliers on fixed integers are given and not inferred.
  const compiled = { ...subject.compiled, replaced: undefined, unfixed: undefined };
  const deadline = control.deadline.forSearch(options.seconds);
  try {
    control.progress({ stage: 'Solving the model' });
    await withSolver({ context, deadline }, (solver) => {
      const work = { compiled, settings, context: context.fork(), solver, deadline };
      recordAll(subject.x ? quadraticValueFunction(work, subject.x) : linearValueFunction(work));
    });
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw aboutScope(error, subject.scope);
    const advice = 'The options `rows` and `variables` restrict the analysis to the entries that they name.';
    context.warn('time', `${deadline.explain('The analysis')} ${advice}`, { pointer: '/options/seconds' });
  }
  if (unsettled.length > 0) {
    const message = `The rates of ${listSome(unsettled, quote)} are left out, since rounding errors kept them from passing verify's checks.`;
    context.warn('rates_left_out', message);
  }
  const reply = {
    ...{ scope: subject.scope, sense: model.sense, objective },
    pricesUnique: allUnique(rows, asked.rows.length),
    solutionUnique: allUnique(variables, asked.variables.length),
    ...{ rows, variables, warnings: context.warnings, version: VERSION },
  };
  return { summary: summarize(reply, total), ...reply };
}
