const MIB = 2 ** 20;

/** Each limit on one request: its default, what it counts, and the environment variable that sets it. */
export const LIMIT_SETTINGS = {
  bodyBytes: { default: 256 * MIB, unit: 'bytes in a body or upload', setting: 'DUALCERT_MAX_BODY_BYTES' },
  lineBytes: { default: 256 * MIB, unit: 'bytes', setting: 'DUALCERT_MAX_LINE_BYTES' },
  variables: { default: 10_000_000, unit: 'variables', setting: 'DUALCERT_MAX_VARIABLES' },
  constraints: { default: 10_000_000, unit: 'constraints', setting: 'DUALCERT_MAX_CONSTRAINTS' },
  rows: { default: 50_000_000, unit: 'rows', setting: 'DUALCERT_MAX_ROWS' },
  nonzeros: { default: 50_000_000, unit: 'nonzeros', setting: 'DUALCERT_MAX_NONZEROS' },
  nodes: { default: 50_000_000, unit: 'expression nodes', setting: 'DUALCERT_MAX_NODES' },
  replyBytes: { default: 500 * MIB, unit: 'bytes in a reply', setting: 'DUALCERT_MAX_REPLY_BYTES' },
  jsonContainers: { default: 10_000_000, unit: 'JSON objects and arrays', setting: 'DUALCERT_MAX_JSON_CONTAINERS' },
  jsonDepth: { default: 1000, unit: 'levels of nesting', setting: 'DUALCERT_MAX_JSON_DEPTH' },
  denseSide: { default: 5_000, unit: 'for the side of a dense block', setting: 'DUALCERT_MAX_DENSE_SIDE' },
  memoryBytes: { default: 4096 * MIB, unit: 'bytes of arrays for a request', setting: 'DUALCERT_MAX_MEMORY_BYTES' },
  // Proof files are stored permanently, so these four defaults may be raised but never lowered.
  proofDigits: { default: 1_000_000, unit: 'digits in a number', setting: 'DUALCERT_MAX_PROOF_DIGITS' },
  proofExponent: { default: 100_000, unit: 'for the size of an exponent', setting: 'DUALCERT_MAX_PROOF_EXPONENT' },
  proofBytes: { default: 512 * MIB, unit: 'bytes of exact numbers', setting: 'DUALCERT_MAX_PROOF_BYTES' },
  proofWork: { default: 30_000_000_000, unit: 'steps of arithmetic', setting: 'DUALCERT_MAX_PROOF_WORK' },
} as const;

export type LimitName = keyof typeof LIMIT_SETTINGS;
export type Limits = Readonly<Record<LimitName, number>>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMIT_SETTINGS).map(([name, limit]) => [name, limit.default]),
) as Limits;
