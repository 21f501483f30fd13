import type { Diagnosis } from '../../../../schemas/report.js';
import type { LoadedModel } from '../../../formats/format.js';
import type { GivenMultipliers } from '../../candidate/candidate.js';
import type { Source } from '../../candidate/sources.js';
import type { Certificate, Multipliers } from '../../certificate.js';
import type { CompiledModel } from '../../compiled.js';
import type { CheckResults } from '../../judge/evaluation.js';

/** A rejected certificate, and what it was read from. */
export interface Rejection {
  readonly certificate: Certificate;
  readonly results: CheckResults;
  readonly source: Source;
  readonly loaded: LoadedModel;
  /** The model before a claim replaced its integrality sets. */
  readonly written: CompiledModel;
}

/** The rejection of a certificate that has multipliers. */
export type DualRejection = Rejection & Multipliers;

/** A certificate to try, and what to tell the user if it passes. */
export interface Repair {
  readonly code: Diagnosis['code'];
  readonly certificate: Certificate;
  describe(): Omit<Diagnosis, 'code'>;
}

/** The certificate with other values in the places of its multipliers. */
export function withMultipliers(
  { certificate, plan, senderSign }: DualRejection,
  given: GivenMultipliers,
): Certificate {
  return { ...certificate, multipliers: { given, plan, senderSign } };
}

/** A repair that changes the multipliers alone. */
export function multiplierRepair(
  rejection: DualRejection,
  code: Repair['code'],
  given: GivenMultipliers,
  message: string,
): Repair {
  return { code, certificate: withMultipliers(rejection, given), describe: () => ({ message }) };
}
