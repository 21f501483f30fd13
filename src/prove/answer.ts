// Runs verify on the answer in a prove request, and determines: the claim, the model that it is about, and the hints.
import type { ProveRequest } from '../../schemas/prove.js';
import type { Report } from '../../schemas/report.js';
import type { SolverStatus } from '../../schemas/status.js';
import type { Candidate, Claim } from '../../schemas/verify.js';
import { floats, ints } from '../base/arrays.js';
import type { Context } from '../base/context.js';
import { placeFields, Problem, unlessRefused } from '../base/problem.js';
import type { Rational } from '../exact/rational.js';
import type { LoadedModel } from '../formats/format.js';
import { deniesOptimum } from '../formats/solutions/status.js';
import { modelDegree } from '../functions/degree.js';
import { bareVariable, type Model } from '../model/model.js';
import { findConstraint } from '../sets/convexify.js';
import { lacksRay } from '../verify/candidate/reported.js';
import { findSource, type Source } from '../verify/candidate/sources.js';
import { isRay } from '../verify/certificate.js';
import { compile, type CompiledModel, withSense } from '../verify/compiled.js';
import { chooseScope, convexify } from '../verify/integers.js';
import { readSettings, type Settings } from '../verify/settings.js';
import { type Verification, verifySource } from '../verify/verify.js';
import { valueOfDecimal } from './doubles.js';
import { isLinearIntegerModel } from './integer/scope.js';
import { type FurtherAssertion, readingOfStatus } from './status.js';

export interface Answer {
  readonly claim: Exclude<Claim, 'stationary' | 'locally_optimal'>;
  /** Whether the request has only a model, so that `claim` is just the default. */
  readonly claimsNothing: boolean;
  readonly status?: SolverStatus;
  readonly further?: FurtherAssertion;
  readonly scope: Report['scope'];
  /** Whether the claim is about a linear integer model itself, so that branch and bound decides it. */
  readonly isInteger: boolean;
  /** After the option `integers`. */
  readonly model: Model;
  readonly report?: Report;
  /** Hints for the search, each only if it is finite. A rounded x is as verify has moved it. */
  readonly x?: Float64Array;
  readonly y?: Float64Array;
  /** x as its file gives it, if that has fractions or long whole numbers. */
  readonly exactX?: readonly Rational[];
  /** Where the claim is about a point that was sent: whether it is feasible within tolerances. */
  readonly point?: Pick<Report, 'verdict' | 'summary'> & {
    readonly isMoved: boolean;
    /** The reported objective, if verify found that it is not the point's value. */
    readonly doubtedObjective?: number;
  };
  /** The value that the solver reported, where the claim is about one. */
  readonly objective?: number;
  /** The objective's constant, with what its parameters add. */
  readonly constant: number;
  readonly gapTolerance: number;
}

const BEYOND_BRANCHING =
  'Branch and bound takes only a linear model whose discrete variables are integer or binary. Use verify to check ' +
  'the feasibility of x. For a proof about a continuous model, set `integers` to "relax" (the convex relaxation) ' +
  'or "fix" (the model with its integers held at x).';

const ifFinite = (vector?: Float64Array): Float64Array | undefined =>
  vector?.every(Number.isFinite) ? vector : undefined;

/** A solver that calls a model infeasible often writes a file with no values, and a linear model needs none. */
function findAnswer(request: ProveRequest, find: (candidate: Candidate) => Source, context: Context): Source {
  try {
    return find(request);
  } catch (error) {
    if (!(error instanceof Problem && error.reason === 'no_solution')) throw error;
    const rest = find({ ...request, solution: undefined });
    const source = { ...rest, status: rest.status ?? error.solverStatus };
    const followsStatus = source.status && deniesOptimum(source.status) && !request.options?.integers;
    if (!(request.claim ?? source.claim ?? followsStatus)) {
      const remedies = (['primal_infeasible', 'dual_infeasible'] as const).map((claim) => ({
        label: `Claim ${claim}`,
        claim,
      }));
      const detail = `${error.detail} A linear model needs no answer: the claim alone is enough for a proof.`;
      throw new Problem(error.code, detail, { ...error, remedies });
    }
    context.warn('not_verified', 'The solution file holds no values, so there is no report.', placeFields(error));
    return source;
  }
}

/** As in verify, but with no answer the claim is `optimal`. */
function defaultClaim({ claim, point, multipliers, whyFeasibilityOnly }: Source): Claim {
  if (claim) return claim;
  if (!point) return multipliers && !whyFeasibilityOnly ? 'dual_feasible' : 'optimal';
  return multipliers && !whyFeasibilityOnly ? 'optimal' : 'primal_feasible';
}

/** The claim that verify can judge with the vectors that were sent. */
function checkableClaim(claim: Claim, { point, multipliers }: Source, model: Model): Claim | undefined {
  if (claim === 'primal_infeasible') return multipliers && claim;
  if (claim === 'dual_infeasible' || claim === 'primal_feasible') return point && claim;
  if (point) return multipliers ? claim : 'primal_feasible';
  return multipliers && modelDegree(model) === 1 ? 'dual_feasible' : undefined;
}

/** An integer model has no dual, so multipliers prove nothing about it. */
function withoutMultipliers(source: Source, request: ProveRequest, context: Context): Source {
  if (request.y !== undefined) {
    const message =
      'An integer model has no dual, so y is ignored. Set `integers` to "relax" or "fix" to have it checked.';
    context.warn('unused_vector', message, { pointer: '/y' });
  }
  return { ...source, multipliers: undefined };
}

/** The model that the claim is about. */
function scopeOf(given: CompiledModel, scope: Report['scope'], source: Source): CompiledModel {
  if (scope === 'model') return given;
  if (scope === 'relaxation') return convexify(given);
  const x = source.point?.();
  const fixed = x && convexify(given, x);
  const { model } = given;
  const isLoose = (isReplaced: number, constraint: number): boolean =>
    isReplaced === 1 && !Number.isFinite(x?.[bareVariable(model, model.constraintStart[constraint])]);
  if (fixed && !fixed.replaced?.some(isLoose)) return fixed;
  throw new Problem(
    'invalid_candidate',
    'Fixing the integers needs an x with a finite value for each integer variable.',
    {
      pointer: '/x',
    },
  );
}

/** A ray must be 0 on quadratic rows, so their quadratic terms play no part in reading it. */
function withoutQuadraticRows(model: Model): Model {
  const none = { rowStart: ints(model.constant.length + 1), first: ints(0), second: ints(0), value: floats(0) };
  return { ...model, quadratic: none };
}

function exactPointOf({ point, exactX = [] }: Source): Rational[] | undefined {
  const x = exactX.length > 0 ? ifFinite(point?.()) : undefined;
  return x && Array.from(x, (value, j) => valueOfDecimal(exactX[j] ?? String(value)));
}

export function examineAnswer(loaded: LoadedModel, request: ProveRequest, context: Context): Answer {
  const settings = readSettings(request.options);
  const written = compile(loaded.model, context);
  const found = findAnswer(request, (candidate) => findSource(candidate, loaded, written, settings, context), context);
  const given = found.sense ? withSense(written, found.sense) : written;
  const isFeasiblePoint = (): boolean =>
    defaultClaim(found) === 'primal_feasible' &&
    unlessRefused(() => verifySource(loaded, written, found, 'primal_feasible', settings, context.fork()))?.report
      .verdict === 'accepted';
  const isContinuous = findConstraint(given.model, given.sets, ['integrality']) < 0;
  const reading = readingOfStatus(request, found, { model: given.model, isContinuous, isFeasiblePoint });
  const claim = reading.claim ?? (request.claim === 'reported' ? undefined : request.claim) ?? defaultClaim(found);
  const followsStatus = reading.claim !== undefined && isRay(claim);
  const sent: Source =
    followsStatus && lacksRay(found, given.model)
      ? { ...found, point: undefined, multipliers: undefined, objective: undefined }
      : found;
  if (claim === 'stationary' || claim === 'locally_optimal') {
    const detail = `The claim "${claim}" cannot be proved. Use verify to check it within tolerances, or set the claim to "optimal".`;
    throw new Problem('unsupported', detail, { pointer: '/claim' });
  }
  const isLinearInteger = isLinearIntegerModel(loaded.model);
  const scope =
    isLinearInteger && !settings.integers
      ? 'model'
      : chooseScope(
          given,
          claim,
          settings,
          claim === 'primal_feasible' && sent.point ? context.fork() : context,
          BEYOND_BRANCHING,
        );
  const isInteger = isLinearInteger && scope === 'model';
  const source = isInteger && claim !== 'primal_feasible' ? withoutMultipliers(sent, request, context) : sent;
  const scoped = scopeOf(given, scope, source);

  // Under `relax`, x need not be integral. Under `fix` it must be, as in the model as written.
  const asWritten: Settings = { ...settings, integers: undefined };
  const verifyAs = (as: Claim | undefined, vectors: Source, within: Context): Verification =>
    as === 'primal_feasible' && scope !== 'model'
      ? verifySource(loaded, scope === 'relaxation' ? scoped : written, vectors, as, asWritten, within)
      : verifySource(loaded, written, vectors, as, settings, within);

  let main: Verification | undefined;
  let hints: Partial<Verification> | undefined;
  const checkable = checkableClaim(claim, source, given.model);
  if (checkable === 'primal_infeasible' && given.model.quadratic.value.length > 0) {
    const affine = compile(withoutQuadraticRows(loaded.model), context);
    hints = verifySource(loaded, affine, source, checkable, settings, context.fork());
    context.warn(
      'not_verified',
      'There is no report, since verify does not support rays on a model with quadratic constraints.',
    );
  } else if (checkable === 'dual_infeasible' && isInteger) {
    hints = main = verifySource(loaded, written, source, checkable, { ...settings, integers: 'relax' }, context);
  } else if (checkable === 'primal_feasible' && claim === 'dual_feasible' && isInteger) {
    // The objective is then the solver's bound, and not the value of x.
    hints = main = verifyAs(checkable, { ...source, objective: undefined }, context);
  } else if (checkable && followsStatus) {
    hints = main = unlessRefused(() => verifyAs(checkable, source, context));
    if (!main)
      context.warn('not_verified', 'The ray that comes with the status cannot be read, so there is no report.');
  } else if (checkable) {
    hints = main = verifyAs(
      request.claim === undefined && checkable === claim ? undefined : checkable,
      source,
      context,
    );
  } else if (source.point ?? source.multipliers) {
    const message = `The answer lacks the vector that verify needs for the claim "${claim}", so there is no report.`;
    context.warn('not_verified', message);
  }
  const usesObjective = claim === 'optimal' || claim === 'dual_feasible';
  if (source.objective && !usesObjective && !main) {
    context.warn('unused_vector', `The claim "${claim}" does not use the reported objective, so it is ignored.`, {
      pointer: '/objective',
    });
  }
  // A hint is optional and untrusted, so an error in it does not refuse the request.
  const x = hints?.x ?? (isRay(claim) ? undefined : unlessRefused(() => source.point?.()));
  const wantsY = !isRay(claim) && !hints?.y && source.multipliers;
  const y = wantsY ? unlessRefused(() => verifyAs('dual_feasible', source, context.fork()))?.y : hints?.y;

  let pointCheck: Verification | undefined;
  if (x && claim === 'primal_feasible') pointCheck = main;
  else if (x && claim === 'optimal') {
    const alone: Source = { ...source, point: () => x.slice(), multipliers: undefined, objective: undefined };
    pointCheck = verifyAs('primal_feasible', alone, context.fork());
  }
  const rounding = pointCheck?.report.warnings.find(({ code }) => code === 'answer_rounded');
  if (rounding && !context.warnings.some(({ code }) => code === rounding.code)) {
    context.warn(
      rounding.code,
      'x as printed is not exactly feasible, so the claim is judged at a feasible point within its rounding ' +
        'intervals.',
    );
  }
  const point = ifFinite(pointCheck?.x ?? x)?.slice();
  // As in verify, a parameter counts at its value, whatever its place in x holds.
  if (point && !isRay(claim)) for (const [variable, value] of given.parameters) point[variable] = value;
  // Verify puts parameters' values into its own copy of the terms, so only these are taken from that.
  const { sense, lower, upper, setIndex, writtenSetIndex } = scoped.model;
  return {
    claim,
    claimsNothing:
      (request.claim ??
        request.status ??
        request.solution ??
        source.point ??
        source.multipliers ??
        source.objective) === undefined,
    status: source.status,
    further: reading.further,
    scope,
    isInteger,
    model: { ...loaded.model, sense, lower, upper, setIndex, writtenSetIndex },
    report: main && (isInteger ? main.report : { ...main.report, scope }),
    x: point,
    y: ifFinite(y),
    exactX: pointCheck && exactPointOf(source),
    point: pointCheck && {
      ...pointCheck.report,
      isMoved: rounding !== undefined,
      doubtedObjective: pointCheck.report.checks.claimedObjective?.passed === false ? source.objective?.() : undefined,
    },
    objective: usesObjective ? source.objective?.() : undefined,
    constant: given.model.objective.constant,
    gapTolerance: settings.tolerance.gap,
  };
}
