// Reads single environment variables. Each kind of value knows how to say what it expects.
import { isIP } from 'node:net';
import { quote } from './wording.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** A setting that cannot be used. Its message is one line, fit to show as it is. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
}

export interface ValueKind<Value> {
  readonly expected: string;
  /** Gives undefined for text that is not of this kind. */
  parse(text: string): Value | undefined;
}

const BYTE_UNITS: Readonly<Record<string, number>> = { '': 1, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };
const DAY_SECONDS = 86_400;

const within = (value: number, least: number, most: number): number | undefined =>
  value >= least && value <= most ? value : undefined;

export function wholeNumber(least: number, most = 2 ** 31 - 1): ValueKind<number> {
  return {
    expected: `a whole number from ${least} to ${most}`,
    parse: (text) => (/^\d+$/.test(text) ? within(Number(text), least, most) : undefined),
  };
}

export function seconds(least: number): ValueKind<number> {
  return {
    expected: `a number of seconds from ${least} to ${DAY_SECONDS}`,
    parse: (text) => (/^\d+(\.\d+)?$/.test(text) ? within(Number(text), least, DAY_SECONDS) : undefined),
  };
}

export function byteSize(least: number): ValueKind<number> {
  return {
    expected: `a size of at least ${least}, in bytes or with KiB, MiB or GiB`,
    parse(text) {
      const [, digits, unit = ''] = /^(\d+) ?([KMG]iB)?$/.exec(text) ?? [];
      return within(Number(digits) * BYTE_UNITS[unit], least, Number.MAX_SAFE_INTEGER);
    },
  };
}

export function oneOf(words: readonly string[]): ValueKind<string> {
  return { expected: `one of ${words.join(', ')}`, parse: (text) => words.find((word) => word === text.toLowerCase()) };
}

export const hostName: ValueKind<string> = {
  expected: 'an IP address or a host name',
  parse: (text) => (isIP(text) || /^[\w.-]+$/.test(text) ? text : undefined),
};

function isSubnet(text: string): boolean {
  const [address, bits = '1', ...rest] = text.split('/');
  const prefix = wholeNumber(1, isIP(address) === 4 ? 32 : 128).parse(bits);
  return isIP(address) !== 0 && prefix !== undefined && rest.length === 0;
}

export const subnets: ValueKind<string[]> = {
  expected: 'IP addresses or subnets such as 10.0.0.0/8, with commas between them',
  parse(text) {
    const entries = text.split(',').map((entry) => entry.trim());
    return entries.every(isSubnet) ? entries : undefined;
  },
};

/** The value of a setting, or undefined if it is unset or empty. */
export function readSetting<Value>(env: Environment, name: string, kind: ValueKind<Value>): Value | undefined {
  const text = env[name]?.trim();
  if (!text) return undefined;
  const value = kind.parse(text);
  if (value === undefined) throw new ConfigError(`${name} must be ${kind.expected}, not ${quote(text)}.`);
  return value;
}

/** A secret is never shown. An empty one is refused, since it most often comes from a variable that was not set. */
export function readSecret(env: Environment, name: string): string | undefined {
  const secret = env[name]?.trim();
  if (secret === undefined || /^[!-~]+$/.test(secret)) return secret;
  throw new ConfigError(
    `${name} must be printable ASCII with no spaces, and not empty. Unset it if you do not need it.`,
  );
}

/**
 * Kubernetes gives every pod such variables for each Service whose name starts with "dualcert": NAME_SERVICE_HOST,
 * NAME_SERVICE_PORT, NAME_PORT=tcp://…, NAME_PORT_80_TCP_ADDR and so on.
 */
function isServiceLink(name: string, value = ''): boolean {
  if (name.endsWith('_PORT') && /^(tcp|udp|sctp):\/\//.test(value)) return true;
  return /_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP|SCTP)/.test(name);
}

/** A misspelt setting would otherwise leave its default in force, unnoticed. */
export function refuseUnknownSettings(env: Environment, prefix: string, known: readonly string[]): void {
  for (const [name, value] of Object.entries(env)) {
    if (!name.startsWith(prefix) || known.includes(name) || isServiceLink(name, value)) continue;
    throw new ConfigError(`${quote(name)} is not a setting. The settings are ${known.join(', ')}.`);
  }
}
