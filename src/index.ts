// The library. Each function takes the same request as its route, and returns the same reply or throws a Problem.
import type { FastifyInstance } from 'fastify';
import type { BatchReply, BatchRequest } from '../schemas/batch.js';
import type { ConvertReply, ConvertRequest, WrittenFile } from '../schemas/convert.js';
import type { DualizeReply, DualizeRequest } from '../schemas/dualize.js';
import type { FileFormatName } from '../schemas/model.js';
import type { MofDocument } from '../schemas/mof.js';
import type { CheckProofReply, CheckProofRequest, ProveReply, ProveRequest } from '../schemas/prove.js';
import type { Report } from '../schemas/report.js';
import type { SensitivityReply, SensitivityRequest } from '../schemas/sensitivity.js';
import type { ConeCheckReply, ConeCheckRequest } from '../schemas/sets.js';
import type { VerifyRequest } from '../schemas/verify.js';
import { Context } from './base/context.js';
import type { Limits } from './base/limits.js';
import { runBatch } from './operations/batch.js';
import { runCheckCone } from './operations/check-cone.js';
import { runCheckProof } from './operations/check-proof.js';
import { convertReply } from './operations/convert.js';
import { dualizeReply } from './operations/dualize.js';
import { runProve } from './operations/prove.js';
import { runSensitivity } from './operations/sensitivity.js';
import { runVerify } from './operations/verify.js';
import { type ModelReply, replyBytes } from './operations/write-model.js';
import type { AppOptions } from './server/config.js';
import { overrideLimits } from './base/limit-settings.js';

export type { BatchEntry, NamedCandidate } from '../schemas/batch.js';
export type { DualizeOptions, DualMap } from '../schemas/dualize.js';
export type { ModelInput } from '../schemas/model.js';
export type { ProblemCode, Warning } from '../schemas/problem.js';
export type {
  Obstacle,
  ProofFault,
  ProofFile,
  ProofVerdict,
  ProofWitness,
  ProveOptions,
  ViprFile,
} from '../schemas/prove.js';
export type { CheckProofReply, CheckProofRequest, ProveReply, ProveRequest };
export type { Check, CheckName, Diagnosis, Verdict, Violation } from '../schemas/report.js';
export type {
  RowSensitivity,
  SensitivityOptions,
  SensitivitySide,
  VariableSensitivity,
} from '../schemas/sensitivity.js';
export type { SensitivityReply, SensitivityRequest };
export type { SetsReply } from '../schemas/sets.js';
export type { Candidate, Claim, Convention, VerifyOptions } from '../schemas/verify.js';
export type { BatchReply, BatchRequest, ConeCheckReply, ConeCheckRequest, ConvertReply, ConvertRequest };
export type {
  AppOptions,
  DualizeReply,
  DualizeRequest,
  FileFormatName,
  Limits,
  MofDocument,
  Report,
  VerifyRequest,
  WrittenFile,
};
export { Problem } from './base/problem.js';
export * from './operations/files/library.js';
export type { FileInput, FileOutput, FileSettings } from './operations/files/streams.js';
export { listSets } from './operations/list-sets.js';
export { renderJunit } from './reports/junit.js';

/** A model as it is written in a format: a document for `mof`, and `{format, text}` for any other. */
type Written<Format extends FileFormatName> = Format extends 'mof' ? MofDocument : WrittenFile;

const contextWith = (limits?: Partial<Limits>): Context => new Context(overrideLimits(limits));

function written<Reply>(
  write: (request: unknown, context: Context) => ModelReply,
  request: unknown,
  limits?: Partial<Limits>,
): Reply {
  const context = contextWith(limits);
  return JSON.parse(new TextDecoder().decode(replyBytes(write(request, context), context)));
}

/** Checks whether a candidate supports its claim about a model. */
export function verify(request: VerifyRequest, limits?: Partial<Limits>): Report {
  return runVerify(request, contextWith(limits));
}

/** Checks many candidates for one model, which is read once. */
export function verifyBatch(request: BatchRequest, limits?: Partial<Limits>): BatchReply {
  return runBatch(request, contextWith(limits));
}

/** Proves or refutes a claim in exact arithmetic. The search runs on the calling thread. */
export async function prove(request: ProveRequest, limits?: Partial<Limits>): Promise<ProveReply> {
  return runProve(request, contextWith(limits));
}

/** Checks a proof file, and with `model` that it is about that model. */
export function checkProof(request: CheckProofRequest, limits?: Partial<Limits>): CheckProofReply {
  return runCheckProof(request, contextWith(limits));
}

/**
 * Finds the one-sided derivatives of the optimal value in every bound and cost, with their ranges. It runs on the
 * calling thread.
 */
export async function sensitivity(request: SensitivityRequest, limits?: Partial<Limits>): Promise<SensitivityReply> {
  return runSensitivity(request, contextWith(limits));
}

/** Writes a model's dual, with a map from its variables and constraints to the model's. */
export function dualize<Format extends FileFormatName = 'mof'>(
  request: DualizeRequest & { options?: { format?: Format } },
  limits?: Partial<Limits>,
): Omit<DualizeReply, 'dual'> & { dual: Written<Format> } {
  return written(dualizeReply, request, limits);
}

/** Writes a model in another format. */
export function convert<Format extends FileFormatName>(
  request: ConvertRequest & { to: Format },
  limits?: Partial<Limits>,
): Omit<ConvertReply, 'model'> & { model: Written<Format> } {
  return written(convertReply, request, limits);
}

/** Measures a point's distance to a set, or to its dual cone. */
export function checkCone(request: ConeCheckRequest, limits?: Partial<Limits>): ConeCheckReply {
  return runCheckCone(request, contextWith(limits));
}

/** The service as a Fastify app that is not yet listening. The HTTP framework is loaded only when this is called. */
export async function createApp(options?: AppOptions): Promise<FastifyInstance> {
  return (await import('./server/app.js')).createApp(options);
}
