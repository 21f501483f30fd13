// HiGHS's WebAssembly instance, held to a request's memory and time. HiGHS cannot be asked to cap its memory, and some
// of its stages ignore its time limit, so both are enforced where it calls out: to grow its memory and to read the clock.
// A factorization can go for minutes without either, so V8 also ends a long call from outside when its time is up.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { createContext, Script } from 'node:vm';
import type { Highs, InitOptions } from 'highs';
import type { Context } from '../base/context.js';
import type { Deadline } from '../base/deadline.js';
import { Problem } from '../base/problem.js';

export interface SolverLimits {
  readonly context: Context;
  readonly deadline: Deadline;
}

const PAGE_BYTES = 2 ** 16;
/** The most that this build of HiGHS can address. */
const ADDRESS_BYTES = 2 ** 31;
/** WebAssembly memory never shrinks, so an instance that has grown past this is not kept for the next request. */
const KEPT_BYTES = 64 * 2 ** 20;
/** The deadline is checked once per this many readings of the clock. */
const READINGS_PER_CHECK = 8;
/** So that the deadline has surely passed when the watchdog fires. */
const WATCHDOG_DELAY_MILLISECONDS = 10;

type Imports = Record<string, Record<string, (...values: unknown[]) => unknown>>;
type Loader = (
  options: InitOptions & { instantiateWasm(imports: Imports, receive: (instance: WebAssembly.Instance) => void): void },
) => Promise<Highs>;

let compiled: Promise<WebAssembly.Module> | undefined;

let watchdog: { script: Script; sandbox: { calls?: () => unknown } } | undefined;

/** Runs `calls`, and throws if they take longer than `seconds`. It starts a thread, so it is not for short calls. */
function watched<Result>(seconds: number, calls: () => Result): Result {
  const { script, sandbox } = (watchdog ??= { script: new Script('calls()'), sandbox: createContext({}) });
  sandbox.calls = calls;
  try {
    const timeout = Math.min(Math.ceil(1000 * seconds) + WATCHDOG_DELAY_MILLISECONDS, 2 ** 31 - 1);
    return script.runInContext(sandbox, { timeout, displayErrors: false }) as Result;
  } finally {
    sandbox.calls = undefined;
  }
}

export class Runtime {
  highs!: Highs;
  /** False once a call has been cut short, which leaves the instance's heap in an unknown state. */
  isSound = true;
  private limits: SolverLimits | undefined;
  /** The size that the memory was last refused, during this call. */
  private refusedBytes = 0;
  private readings = 0;

  static async load(): Promise<Runtime> {
    const runtime = new Runtime();
    compiled ??= readFile(createRequire(import.meta.url).resolve('highs/runtime')).then(WebAssembly.compile);
    const [module, { default: loader }] = await Promise.all([compiled, import('highs')]);
    // The package's types describe its CommonJS build, whose loader is one level further down.
    runtime.highs = await (loader as unknown as Loader)({
      print: () => {},
      printErr: () => {},
      instantiateWasm: (imports, receive) => receive(runtime.instantiate(module, imports)),
    });
    return runtime;
  }

  get isWorthKeeping(): boolean {
    return this.isSound && this.highs.memoryBytes <= KEPT_BYTES;
  }

  /**
   * Runs calls to HiGHS under the limits. It throws what the deadline throws, or `too_large` when the memory is full,
   * and gives `undefined` if HiGHS fails in any other way.
   */
  call<Result>(limits: SolverLimits, calls: () => Result, mayBeLong = false): Result | undefined {
    if (!this.isSound) return undefined;
    this.limits = limits;
    this.refusedBytes = 0;
    try {
      return mayBeLong ? watched(limits.deadline.secondsLeft(), calls) : calls();
    } catch (error) {
      if (!(error instanceof this.highs.errors.HighsError)) this.isSound = false;
      limits.deadline.check();
      if (this.refusedBytes > 0) limits.context.checkMemory(this.refusedBytes, 'Solving in floating point');
      if (!this.isSound && this.highs.memoryBytes > 0.75 * ADDRESS_BYTES) {
        throw new Problem('too_large', 'The floating-point solver has used all of the memory that it can address.');
      }
      return undefined;
    } finally {
      this.limits = undefined;
    }
  }

  private instantiate(module: WebAssembly.Module, imports: Imports): WebAssembly.Instance {
    for (const group of Object.values(imports)) {
      for (const [key, read] of Object.entries(group)) {
        if (!/clock_time_get|get_now|date_now/.test(read.name)) continue;
        group[key] = (clock, precision, result) => {
          if (++this.readings % READINGS_PER_CHECK === 0) this.limits?.deadline.check();
          return read(clock, precision, result);
        };
      }
    }
    const instance = new WebAssembly.Instance(module, imports);
    const memory = Object.values(instance.exports).find((item) => item instanceof WebAssembly.Memory);
    if (!memory) throw new Error('HiGHS exports no memory, so it cannot be capped.');
    const grow = memory.grow.bind(memory);
    memory.grow = (pages) => {
      const bytes = memory.buffer.byteLength + pages * PAGE_BYTES;
      // A refusal also ends a call whose time is up, which an exception from here would not.
      if (this.limits?.deadline.secondsLeft() === 0) throw new RangeError('The time is up.');
      if (this.limits?.context.hasMemory(bytes) ?? true) return grow(pages);
      this.refusedBytes = bytes;
      throw new RangeError('The memory is full.');
    };
    return instance;
  }
}
