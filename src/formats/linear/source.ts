import type { Place, Problem } from '../../base/problem.js';
import type { TextWindow } from '../../text/text-window.js';

const MOST_DOUBTS = 1000;

interface Note {
  readonly message: string;
  readonly line: number;
  places: number;
}

/** One reading of a model file: its errors, and the warnings that hold if it succeeds. */
export class Source {
  /** The line that made each of the first variables that may be typos. */
  readonly doubtfulLines = new Map<number, number>();
  private readonly notes = new Map<string, Note>();

  /** `reached` has the line that is pointed at by default, if that is not the window's. */
  constructor(
    readonly window: TextWindow,
    private readonly reached: { readonly line: number } = window,
  ) {}

  get line(): number {
    return this.reached.line;
  }

  place(line = this.line): Place {
    return this.window.place(line);
  }

  /** `cause` is a clause with no full stop. */
  invalid(cause: string, line = this.line): Problem {
    return this.window.problem(cause, 'invalid_model', line);
  }

  unsupported(what: string, line = this.line): Problem {
    return this.window.problem(`${what} is not supported`, 'unsupported', line);
  }

  /** Keeps one warning per code: the first, with a count of the rest. `describe` gives a clause with no full stop. */
  warn(code: string, describe: () => string, line = this.line): void {
    const note = this.notes.get(code);
    if (note) note.places++;
    else this.notes.set(code, { message: describe(), line, places: 1 });
  }

  /** Warns of a variable that may be a typo, and keeps its line for the error about an answer that lacks it. */
  doubt(variable: number, code: string, describe: () => string, line = this.line): void {
    if (this.doubtfulLines.size < MOST_DOUBTS) this.doubtfulLines.set(variable, line);
    this.warn(code, describe, line);
  }

  passOnWarnings(): void {
    for (const [code, { message, line, places }] of this.notes) {
      const rest = places > 1 ? ` This applies in ${places} places.` : '';
      this.window.context.warn(code, `Line ${line}: ${message}.${rest}`, this.place(line));
    }
  }

  finite(value: number, what: string): number {
    if (!Number.isFinite(value)) throw this.invalid(`${what} is ${value}; it must be finite`);
    return value;
  }
}
