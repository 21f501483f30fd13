import type { Endpoint } from './endpoint.js';
import { batch } from './batch.js';
import { checkProof } from './check-proof.js';
import { coneCheck } from './cone-check.js';
import { convert } from './convert.js';
import { dualize } from './dualize.js';
import { health, readiness } from './health.js';
import { metrics } from './metrics.js';
import { prove } from './prove.js';
import { sensitivity } from './sensitivity.js';
import { sets } from './sets.js';
import { verify } from './verify.js';

/** The API, in the order that /docs shows it. */
export const ENDPOINTS: readonly Endpoint[] = [
  verify,
  batch,
  prove,
  checkProof,
  sensitivity,
  dualize,
  convert,
  coneCheck,
  sets,
  health,
  readiness,
  metrics,
];
