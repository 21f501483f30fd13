import type { Context } from '../../base/context.js';
import { isObject, type JsonObject } from '../../base/json-values.js';
import { pointerTo, Problem } from '../../base/problem.js';
import { describeValue, quote } from '../../base/wording.js';

export type Path = readonly (string | number)[];

/** As Julia writes a complex number, or as the schema spells one. */
export const isComplex = (value: unknown): boolean => isObject(value) && (value.im ?? value.imag) !== undefined;

/**
 * Tracks which part of a document is being read, and builds errors about it. It creates no strings for a valid
 * document.
 */
export class Cursor {
  /** Names a constraint that was entered with no name. */
  constraintName: ((index: number) => string | undefined) | undefined;
  private list: 'variables' | 'constraints' | 'objective' | undefined;
  private index = 0;
  private name: string | undefined;

  constructor(private readonly context: Context) {}

  enter(list: 'variables' | 'constraints' | 'objective', index = 0, name?: string): void {
    this.list = list;
    this.index = index;
    this.name = name;
  }

  leave(): void {
    this.list = undefined;
  }

  /** The pointer to `path` within the current part. */
  pointer(path: Path = []): string {
    const { list, index } = this;
    const part = list === undefined ? [] : list === 'objective' ? [list] : [list, index];
    return pointerTo('/model', ...part, ...path);
  }

  /** The current part inside a sentence: `constraint "capacity"`, `variable 3` or `the objective`. */
  get owner(): string {
    if (this.list === undefined) return 'the model';
    if (this.list === 'objective') return 'the objective';
    const name = this.list === 'variables' ? this.name : (this.name ?? this.constraintName?.(this.index));
    return `${this.list === 'variables' ? 'variable' : 'constraint'} ${name ? quote(name) : this.index}`;
  }

  /** `complaint` follows the part's name, and has no full stop. */
  problem(complaint: string, path: Path = [], code: Problem['code'] = 'invalid_model'): Problem {
    return new Problem(code, this.sentence(complaint), { pointer: this.pointer(path) });
  }

  warn(code: string, complaint: string, path: Path = []): void {
    this.context.warn(code, this.sentence(complaint), { pointer: this.pointer(path) });
  }

  /** The error for a value at `path` that is not what it should be: `expected` follows "to be". */
  unexpected(value: unknown, expected: string, path: Path = []): Problem {
    if (isComplex(value))
      return this.problem('has a complex number, but complex coefficients are not supported', path, 'unsupported');
    const steps = path.map((key, k) => (typeof key === 'number' ? `[${key}]` : k > 0 ? `.${key}` : key));
    const demand = path.length > 0 ? `needs ${steps.join('')} to be` : 'must be';
    return this.problem(`${demand} ${expected}, got ${describeValue(value)}`, path);
  }

  /** Unknown keys are allowed, but one that looks like part of the mathematics must not be ignored silently. */
  warnIgnored(key: string, holder: string, path: Path): void {
    this.warn('ignored_field', `has the field ${key} in ${holder}, where it has no meaning; it is ignored`, [
      ...path,
      key,
    ]);
  }

  object(value: unknown, path?: Path): JsonObject {
    if (!isObject(value)) throw this.unexpected(value, 'an object', path);
    return value;
  }

  array(value: unknown, path: Path): unknown[] {
    if (!Array.isArray(value)) throw this.unexpected(value, 'an array', path);
    return value;
  }

  private sentence(complaint: string): string {
    const { owner } = this;
    return `${owner[0].toUpperCase()}${owner.slice(1)} ${complaint}.`;
  }
}
