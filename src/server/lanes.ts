// Decides when each request gets a worker: in order of arrival, with one more worker for other work while searches hold
// all the rest.
import { availableResources } from '../base/resources.js';
import type { Config } from './config.js';

const MIB = 2 ** 20;
/** About the most memory that a request needs in practice: this much, and this many times its body. */
const LIKELY_NEED = { bytes: 64 * MIB, perBodyByte: 16 };

export interface Entrant {
  readonly isSearch: boolean;
  readonly bodyBytes: number;
}

export class Lanes {
  private readonly running = new Set<Entrant>();
  /** The callbacks that wake the waiting requests, in order of arrival. */
  private readonly line = new Map<Entrant, () => void>();
  private readonly memoryBytes = availableResources().memoryBytes;

  constructor(private readonly config: Config) {}

  get busy(): number {
    return this.running.size;
  }

  get searching(): number {
    return [...this.running].filter(({ isSearch }) => isSearch).length;
  }

  get waiting(): number {
    return this.line.size;
  }

  isWaiting(entrant: Entrant): boolean {
    return this.line.has(entrant);
  }

  /** Resolves when the request may start. Whether it resolves or not, `leave` must follow. */
  enter(entrant: Entrant, signal: AbortSignal): Promise<void> {
    return new Promise((wake, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      this.line.set(entrant, wake);
      this.admit();
    });
  }

  leave(entrant: Entrant): void {
    this.line.delete(entrant);
    this.running.delete(entrant);
    this.admit();
  }

  private admit(): void {
    for (const [entrant, wake] of this.line) {
      if (this.busy >= this.config.workers && !this.mayUseSpare(entrant)) continue;
      this.line.delete(entrant);
      this.running.add(entrant);
      wake();
    }
  }

  /** Memory is divided among the other workers, so the spare one starts only if they leave enough unused. */
  private mayUseSpare({ isSearch, bodyBytes }: Entrant): boolean {
    if (isSearch || this.searching < this.busy) return false;
    return process.memoryUsage.rss() + LIKELY_NEED.bytes + LIKELY_NEED.perBodyByte * bodyBytes <= this.memoryBytes;
  }
}
