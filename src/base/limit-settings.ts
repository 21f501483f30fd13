import { DEFAULT_LIMITS, LIMIT_SETTINGS, type Limits } from './limits.js';
import { quote } from './wording.js';
import {
  byteSize,
  type Environment,
  readSetting,
  refuseUnknownSettings,
  type ValueKind,
  wholeNumber,
} from './settings.js';

export const LIMIT_SETTING_NAMES: readonly string[] = Object.values(LIMIT_SETTINGS).map(({ setting }) => setting);

/** A limit on a number of items must fit a 32-bit index. A limit on work need not. */
function kindOf(setting: string): ValueKind<number> {
  if (setting.endsWith('_BYTES')) return byteSize(1);
  return setting.endsWith('_WORK') ? wholeNumber(1, Number.MAX_SAFE_INTEGER) : wholeNumber(1);
}

/** The limits on one request: `defaults`, overridden by the environment. */
export function readLimits(env: Environment, defaults: Limits = DEFAULT_LIMITS): Limits {
  refuseUnknownSettings(env, 'DUALCERT_MAX_', LIMIT_SETTING_NAMES);
  const limits = Object.entries(LIMIT_SETTINGS).map(([name, { setting }]) => [
    name,
    readSetting(env, setting, kindOf(setting)) ?? defaults[name as keyof Limits],
  ]);
  return Object.fromEntries(limits) as Limits;
}

/** `defaults`, overridden by the limits that a library's caller gives. */
export function overrideLimits(overrides: Partial<Limits> = {}, defaults: Limits = DEFAULT_LIMITS): Limits {
  const given = Object.entries(overrides).filter(([, most]) => most !== undefined);
  for (const [name, most] of given) {
    if (!Object.hasOwn(defaults, name)) {
      throw new TypeError(`${quote(name)} is not a limit. The limits are ${Object.keys(defaults).join(', ')}.`);
    }
    if (typeof most !== 'number' || !(most > 0)) throw new TypeError(`The limit ${name} must be a positive number.`);
  }
  return { ...defaults, ...Object.fromEntries(given) };
}
