// A candidate comes from the request's own vectors, from a solver's file, or from the document's start values.
import type { SolverStatus } from '../../../schemas/status.js';
import type { Candidate, Claim, Convention } from '../../../schemas/verify.js';
import { copyFloats, flags } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import type { LoadedModel, StartValues } from '../../formats/format.js';
import type { ReadOptions, SolverAnswer } from '../../formats/solutions/format.js';
import { readSolution } from '../../formats/registry.js';
import { readStatus } from '../../formats/solutions/status.js';
import { listedRows } from '../../formats/solutions/views.js';
import { fillWriterVariables, type PointKind } from '../../formats/writer-variables.js';
import type { CompiledModel } from '../compiled.js';
import { readMultipliers } from './by-constraint.js';
import { completePoint, filledVariables, keepReducedCosts, readPoint, readReducedCosts } from './by-variable.js';
import { type GivenMultipliers, invalidCandidate, noMultipliers, oddEntry } from './candidate.js';
import { conventionsAgree } from './conventions.js';
import { holdsOnlyNulls, readNativeMultipliers } from './native.js';
import { refuseForeignFields, withOsqpRay } from './solver-extras.js';

/** What a candidate offers. A vector is read only when called for, so that one which the claim ignores may be anything. */
export interface Source {
  readonly origin: 'request' | 'solution' | 'starts';
  /** A fresh array. Variables that are filled in take other values along a direction. */
  readonly point?: (kind?: PointKind) => Float64Array;
  readonly exactX?: SolverAnswer['exactX'];
  /** The writer's variables that `point` fills in. */
  readonly filled?: () => LoadedModel['writerVariables'];
  readonly multipliers?: () => GivenMultipliers;
  /** The request's own y and z, for their layout. */
  readonly sent?: Pick<Candidate, 'y' | 'z'>;
  /** Which of y and z the request itself holds. */
  readonly multiplierFields?: readonly string[];
  readonly objective?: () => number;
  readonly convention: Convention;
  /** A solver's own form may negate all multipliers, which its reader has undone. */
  readonly nativeSign?: 1 | -1;
  readonly status?: SolverStatus;
  /** The default claim, where a status or a file sets one. */
  readonly claim?: Claim;
  /** Why a file's multipliers cannot be used, although it has them. */
  readonly whyFeasibilityOnly?: string;
  /** The significant digits to which a file prints. */
  readonly digits?: number;
  /** The sense that the solver had, where the model leaves it open. */
  readonly sense?: 'min' | 'max';
}

const MULTIPLIER_FIELDS = ['y', 'z', 'zl', 'zq', 'zs'] as const;
const VECTOR_FIELDS = ['x', ...MULTIPLIER_FIELDS] as const;

const CLAIMS_BY_STATUS = new Map<string, Claim>([
  ['infeasible', 'primal_infeasible'],
  ['primalinfeasible', 'primal_infeasible'],
  ['unbounded', 'dual_infeasible'],
  ['dualinfeasible', 'dual_infeasible'],
]);

function claimOfStatus(status: unknown): Claim | undefined {
  return typeof status === 'string' ? CLAIMS_BY_STATUS.get(status.toLowerCase().replace(/[\s_]/g, '')) : undefined;
}

/** Solvers return null for a vector that they do not have. */
function withoutNullVectors(candidate: Candidate, { nativeDuals, listedConstraints }: LoadedModel): Candidate {
  const absent = VECTOR_FIELDS.filter((field) => candidate[field] === null);
  // With no rows, no marginals are needed.
  if (nativeDuals && listedConstraints !== 0 && holdsOnlyNulls(candidate, nativeDuals)) absent.push('y');
  return absent.reduce((rest, field) => ({ ...rest, [field]: undefined }), candidate);
}

/** A convention beside a file is no error if it reads the file's multipliers as the file's own does. */
function refuseOtherConvention({ convention }: Candidate, source: Source, compiled: CompiledModel): void {
  if (convention === undefined || !source.multipliers) return;
  const sign = source.sense ? (source.sense === 'max' ? -1 : 1) : compiled.sign;
  if (conventionsAgree(convention.toLowerCase() as Convention, source.convention, source.claim ?? 'optimal', sign))
    return;
  const detail =
    `The solution file has the signs of the convention ${source.convention}, and ${convention} has different ` +
    'signs. Leave the option `convention` out.';
  throw new Problem('invalid_request', detail, { pointer: '/convention' });
}

/** The claim that is stated, or else the ray that the status implies. */
function intendedClaim({ claim }: Candidate, status: SolverStatus | undefined): Claim | undefined {
  if (claim && claim !== 'reported') return claim;
  if (status?.asserts === 'infeasible') return 'primal_infeasible';
  return status?.asserts === 'dual_infeasible' || status?.asserts === 'unbounded' ? 'dual_infeasible' : undefined;
}

export function findSource(
  sent: Candidate,
  loaded: LoadedModel,
  compiled: CompiledModel,
  settings: ReadOptions,
  context: Context,
): Source {
  const { missingIsZero } = settings;
  refuseForeignFields(sent, loaded.format);
  // A numeric status means something different for each solver, so it is ignored.
  const status = typeof sent.status === 'string' && /[a-z]/i.test(sent.status) ? readStatus(sent.status) : undefined;
  const [candidate, claimOfRay] = withOsqpRay(withoutNullVectors(sent, loaded), intendedClaim(sent, status));
  const claim = claimOfStatus(candidate.status) ?? claimOfRay;
  if (candidate.solution) {
    const clash = ([...VECTOR_FIELDS, 'objective'] as const).find((field) => candidate[field] !== undefined);
    if (clash) {
      const detail = `A solution file takes the place of x, y, z and objective. Give either the file or ${clash}.`;
      throw new Problem('invalid_request', detail, { pointer: `/${clash}` });
    }
    const own = fromAnswer(readSolution(candidate.solution, loaded, settings, context), loaded, compiled);
    const source = { ...own, status: status ?? own.status, claim: claim ?? own.claim };
    refuseOtherConvention(candidate, source, compiled);
    return source;
  }

  const { x, objective, convention = 'moi' } = candidate;
  const multiplierFields = MULTIPLIER_FIELDS.filter((field) => candidate[field] !== undefined);
  const stated = {
    status,
    claim,
    convention: convention.toLowerCase() as Convention,
    objective:
      objective === undefined
        ? undefined
        : () => (typeof objective === 'number' ? objective : oddEntry(objective, 'objective', 'objective')),
  };
  if (x === undefined && multiplierFields.length === 0) {
    const { primal, dual } = loaded.starts ?? {};
    return {
      origin: 'starts',
      ...stated,
      point:
        primal &&
        (() =>
          completePoint(
            { ...primal, values: copyFloats(primal.values) },
            loaded,
            compiled,
            missingIsZero,
            'primal_start',
          )),
      multipliers: dual && (() => fromStarts(dual)),
    };
  }
  return {
    origin: 'request',
    ...stated,
    point: x === undefined ? undefined : (kind = 'point') => readPoint(x, loaded, compiled, missingIsZero, kind),
    filled: () => filledVariables(x, loaded),
    multipliers: multiplierFields.length === 0 ? undefined : () => fromRequest(candidate, loaded, compiled, context),
    multiplierFields,
    sent: candidate,
    nativeSign: loaded.nativeDuals?.every(({ sign }) => sign < 0) ? -1 : 1,
  };
}

function fromRequest(
  candidate: Candidate,
  loaded: LoadedModel,
  compiled: CompiledModel,
  context: Context,
): GivenMultipliers {
  if (loaded.nativeDuals) return readNativeMultipliers(candidate, loaded.nativeDuals, compiled.model, loaded.format);
  const foreign = (['zl', 'zq', 'zs'] as const).find((field) => candidate[field] !== undefined);
  if (foreign)
    throw invalidCandidate(`${foreign} has a meaning only for a model in the cvxopt form. Give y instead.`, foreign);
  const { y, z } = candidate;
  const rows =
    y === undefined
      ? noMultipliers(compiled.weight.length)
      : readMultipliers(y, compiled, loaded.listedConstraints, context);
  return z === undefined ? rows : { ...rows, ...readReducedCosts(z, loaded, compiled) };
}

function fromStarts({ values, given }: StartValues): GivenMultipliers {
  return {
    y: values.map((value, row) => (given[row] ? value : 0)),
    leftOut: given.map((isGiven) => (isGiven ? 0 : 1)),
  };
}

function fromAnswer(
  { x, xGiven, y, z, zGiven, objective, ...settings }: SolverAnswer,
  loaded: LoadedModel,
  compiled: CompiledModel,
): Source {
  const spread = (listed: Float64Array): GivenMultipliers => {
    const given = noMultipliers(loaded.model.constant.length);
    listedRows(loaded).forEach((row, k) => {
      given.y[row] = listed[k];
      given.leftOut[row] = 0;
    });
    return z
      ? { ...given, ...keepReducedCosts(copyFloats(z), zGiven?.slice() ?? flags(z.length).fill(1), compiled) }
      : given;
  };
  return {
    origin: 'solution',
    ...settings,
    // Files hold multipliers whether or not they are wanted, so none is reported as unused.
    multiplierFields: [],
    point:
      x &&
      ((kind = 'point') => {
        const point = copyFloats(x);
        if (xGiven) fillWriterVariables(loaded, point, xGiven, kind);
        return point;
      }),
    filled: () => xGiven && loaded.writerVariables?.filter(({ variable }) => !xGiven[variable]),
    multipliers: y && (() => spread(y)),
    objective: objective === undefined ? undefined : () => objective,
  };
}
