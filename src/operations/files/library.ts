// The library's functions for files. Each works on a thread of its own, and never holds a file whole.
import type { ConvertReply, ConvertRequest } from '../../../schemas/convert.js';
import type { DualizeReply, DualizeRequest } from '../../../schemas/dualize.js';
import type { CheckProofReply, CheckProofRequest, ProveReply, ProveRequest } from '../../../schemas/prove.js';
import type { Report } from '../../../schemas/report.js';
import type { SensitivityReply, SensitivityRequest } from '../../../schemas/sensitivity.js';
import type { FileFields } from '../../../schemas/upload.js';
import type { VerifyRequest } from '../../../schemas/verify.js';
import { type FileInput, type FileOutput, type FileSettings, runOnFiles } from './streams.js';

type ModelFields = { model: FileInput } & Pick<FileFields, 'modelFormat' | 'sense'>;
type AnswerFields = ModelFields & { solution?: FileInput } & Pick<FileFields, 'solutionFormat'>;
type With<Request, Files> = Omit<Request, keyof Files> & Files;

export type VerifyFileRequest = With<VerifyRequest, AnswerFields>;
export type ProveFileRequest = With<ProveRequest, AnswerFields>;
export type SensitivityFileRequest = With<SensitivityRequest, AnswerFields>;
export type CheckProofFileRequest = With<CheckProofRequest, Partial<ModelFields> & { proof: FileInput }>;
export type DualizeFileRequest = With<DualizeRequest, ModelFields & { output: FileOutput; map?: FileOutput }>;
export type ConvertFileRequest = With<ConvertRequest, ModelFields & { output: FileOutput }>;

/** `verify`, with a path or a stream for the model and the solution. */
export async function verifyFile(
  { model, solution, ...fields }: VerifyFileRequest,
  settings?: FileSettings,
): Promise<Report> {
  return runOnFiles({ operation: 'verify', inputs: { model, solution }, fields }, settings);
}

/** `prove`, with a path or a stream for the model and the solution. */
export async function proveFile(
  { model, solution, ...fields }: ProveFileRequest,
  settings?: FileSettings,
): Promise<ProveReply> {
  return runOnFiles({ operation: 'prove', inputs: { model, solution }, fields }, settings);
}

/** `sensitivity`, with a path or a stream for the model and the solution. */
export async function sensitivityFile(
  { model, solution, ...fields }: SensitivityFileRequest,
  settings?: FileSettings,
): Promise<SensitivityReply> {
  return runOnFiles({ operation: 'sensitivity', inputs: { model, solution }, fields }, settings);
}

/** `checkProof`, with a path or a stream for the proof and the model. */
export async function checkProofFile(
  { proof, model, ...fields }: CheckProofFileRequest,
  settings?: FileSettings,
): Promise<CheckProofReply> {
  return runOnFiles({ operation: 'checkProof', inputs: { proof, model }, fields }, settings);
}

/** `dualize`, from a path or a stream. The dual goes to `output`, and its map to `map`. */
export async function dualizeFile(
  { model, output, map, ...fields }: DualizeFileRequest,
  settings?: FileSettings,
): Promise<Omit<DualizeReply, 'dual' | 'map'>> {
  return runOnFiles({ operation: 'dualize', inputs: { model }, fields, outputs: { model: output, map } }, settings);
}

/** `convert`, from a path or a stream to `output`. */
export async function convertFile(
  { model, output, ...fields }: ConvertFileRequest,
  settings?: FileSettings,
): Promise<Omit<ConvertReply, 'model'>> {
  return runOnFiles({ operation: 'convert', inputs: { model }, fields, outputs: { model: output } }, settings);
}
