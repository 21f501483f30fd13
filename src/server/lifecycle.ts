import { Problem } from '../base/problem.js';

export const shuttingDown = (): Problem =>
  new Problem('overloaded', 'The service is shutting down. Try again shortly.');

/** The steps of a shutdown: stop being ready, stop taking work, and wait for the requests in progress. */
export class Lifecycle {
  ready = true;
  takesWork = true;
  private inHand = 0;
  private onIdle?: () => void;

  begin(): void {
    this.inHand++;
  }

  end(): void {
    if (--this.inHand === 0) this.onIdle?.();
  }

  /** Resolves when the last reply has been written out. */
  async drain(): Promise<void> {
    this.ready = false;
    this.takesWork = false;
    if (this.inHand > 0) await new Promise<void>((resolve) => (this.onIdle = resolve));
  }
}
