// The service's settings. Nothing here loads the web framework, so the command line can use it.
import { TIME_LIMIT_SETTING } from '../base/deadline.js';
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { LIMIT_SETTING_NAMES, overrideLimits, readLimits } from '../base/limit-settings.js';
import { availableResources, type Resources } from '../base/resources.js';
import {
  byteSize,
  ConfigError,
  type Environment,
  hostName,
  oneOf,
  readSecret,
  readSetting,
  refuseUnknownSettings,
  seconds,
  subnets,
  wholeNumber,
} from '../base/settings.js';

export { ConfigError, readLimits };

const MIB = 2 ** 20;
const GIB = 2 ** 30;

export interface Config {
  readonly host: string;
  /** 0 picks a free port. */
  readonly port: number;
  readonly logLevel: string;
  readonly limits: Limits;
  readonly workers: number;
  /** The JavaScript heap of one worker. Typed arrays are outside it, under `limits.memoryBytes`. */
  readonly workerHeapBytes: number;
  /** How long a worker may spend on one request. */
  readonly timeLimitSeconds: number;
  /** How long a client may send nothing, or read nothing. */
  readonly stallTimeoutSeconds: number;
  /** How many requests may wait while every worker is busy. */
  readonly queueRequests: number;
  /** The bytes of all large bodies and replies held in memory. */
  readonly queueBytes: number;
  readonly token: string | undefined;
  /** Requests per minute from one client; 0 for no limit. */
  readonly rateLimit: number;
  /** The proxies whose X-Forwarded-For names the client. */
  readonly trustedProxies: readonly string[];
  /** How long to go on serving after SIGTERM, with /readyz at 503, so that a load balancer can notice. */
  readonly drainDelaySeconds: number;
}

/** Any of the settings, and any of the limits. */
export type AppOptions = Partial<Omit<Config, 'limits'> & { readonly limits: Partial<Limits> }>;

/** However steadily it trickles, a whole request or reply may take only this many stall timeouts. */
const STALLS_PER_TRANSFER = 20;

export function transferTimeoutMs({ stallTimeoutSeconds }: Config): number {
  return Math.ceil(STALLS_PER_TRANSFER * stallTimeoutSeconds * 1000);
}

/** The environment variable behind each field. */
export const SETTINGS = {
  host: 'HOST',
  port: 'PORT',
  logLevel: 'LOG_LEVEL',
  workers: 'DUALCERT_WORKERS',
  workerHeapBytes: 'DUALCERT_WORKER_HEAP_BYTES',
  timeLimitSeconds: TIME_LIMIT_SETTING,
  stallTimeoutSeconds: 'DUALCERT_STALL_TIMEOUT_SECONDS',
  queueRequests: 'DUALCERT_QUEUE_REQUESTS',
  queueBytes: 'DUALCERT_QUEUE_BYTES',
  token: 'DUALCERT_TOKEN',
  rateLimit: 'DUALCERT_RATE_LIMIT',
  trustedProxies: 'DUALCERT_TRUSTED_PROXIES',
  drainDelaySeconds: 'DUALCERT_DRAIN_DELAY_SECONDS',
} as const satisfies Record<Exclude<keyof Config, 'limits'>, string>;

export const SETTING_NAMES: readonly string[] = [...Object.values(SETTINGS), ...LIMIT_SETTING_NAMES];

/** Clients read these, and often share a shell with the service. */
const CLIENT_SETTINGS = ['DUALCERT_URL'];

const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'];
const MOST_WORKERS_BY_DEFAULT = 16;
const MAIN_THREAD_BYTES = 128 * MIB;
const LEAST_HEAP_BYTES = 32 * MIB;
/** A body's text, and the values parsed from it, take up to about this many times its size. */
const HEAP_PER_BODY_BYTE = 4;

type Capacity = Pick<Config, 'workers' | 'queueBytes' | 'workerHeapBytes' | 'limits'>;

/**
 * Divides memory: an eighth for the queue, and the rest evenly among the workers, half for the heap and half for
 * arrays.
 */
function readCapacity(env: Environment, { cpus, memoryBytes }: Resources): Capacity {
  const affordable = Math.min(Math.ceil(cpus), Math.floor(memoryBytes / GIB), MOST_WORKERS_BY_DEFAULT);
  const workers = readSetting(env, SETTINGS.workers, wholeNumber(1, 1024)) ?? Math.max(1, affordable);
  const queueBytes = readSetting(env, SETTINGS.queueBytes, byteSize(1)) ?? Math.min(GIB, Math.floor(memoryBytes / 8));
  const halfShare = (memoryBytes - queueBytes - MAIN_THREAD_BYTES) / workers / 2;
  const budget = Math.min(DEFAULT_LIMITS.memoryBytes, Math.max(LEAST_HEAP_BYTES, MIB * Math.floor(halfShare / MIB)));
  const workerHeapBytes = readSetting(env, SETTINGS.workerHeapBytes, byteSize(LEAST_HEAP_BYTES)) ?? budget;
  const limits = readLimits(env, {
    ...DEFAULT_LIMITS,
    memoryBytes: budget,
    bodyBytes: Math.min(DEFAULT_LIMITS.bodyBytes, Math.floor(workerHeapBytes / HEAP_PER_BODY_BYTE)),
    replyBytes: Math.min(DEFAULT_LIMITS.replyBytes, Math.floor(workerHeapBytes / 2)),
  });
  return { workers, queueBytes, workerHeapBytes, limits };
}

/** Throws a ConfigError for a bad value, or for a DUALCERT_ variable that is no setting. */
export function readConfig(env: Environment, resources: Resources = availableResources()): Config {
  refuseUnknownSettings(env, 'DUALCERT_', [...SETTING_NAMES, ...CLIENT_SETTINGS]);
  return {
    host: readSetting(env, SETTINGS.host, hostName) ?? '127.0.0.1',
    port: readSetting(env, SETTINGS.port, wholeNumber(0, 65_535)) ?? 3000,
    logLevel: readSetting(env, SETTINGS.logLevel, oneOf(LOG_LEVELS)) ?? 'info',
    ...readCapacity(env, resources),
    timeLimitSeconds: readSetting(env, SETTINGS.timeLimitSeconds, seconds(0.001)) ?? 120,
    stallTimeoutSeconds: readSetting(env, SETTINGS.stallTimeoutSeconds, seconds(0.1)) ?? 30,
    queueRequests: readSetting(env, SETTINGS.queueRequests, wholeNumber(0)) ?? 128,
    token: readSecret(env, SETTINGS.token),
    rateLimit: readSetting(env, SETTINGS.rateLimit, wholeNumber(0)) ?? 0,
    trustedProxies: readSetting(env, SETTINGS.trustedProxies, subnets) ?? [],
    drainDelaySeconds: readSetting(env, SETTINGS.drainDelaySeconds, seconds(0)) ?? 0,
  };
}

/** The defaults, with `options` laid over them. Memory is shared among as many workers as the options ask for. */
export function completeConfig(options: AppOptions): Config {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const defaults = readConfig({ [SETTINGS.workers]: options.workers?.toString() });
  return { ...defaults, ...given, limits: overrideLimits(options.limits, defaults.limits) };
}
