// Frees the steps of a long certificate that no later step needs. A mistake here can only cause a valid step to be
// refused.
import type { Lines } from '../../checker/steps/lines.js';
import { linesNamedBy } from '../checker-support/last-uses.js';
import type { CostMeter } from '../checker-support/meter.js';
import type { ViprReader } from './reader.js';

/** Lines may take this much more memory before the ones that are no longer needed are freed. */
const BYTES_BETWEEN_SWEEPS = 128 * 2 ** 20;

/** Reads a certificate through, and gives for each step the last one that names it. Both count from 0. */
export function findLastUses(reader: ViprReader): Uint32Array {
  reader.readRelation();
  for (const points = reader.readPoints(); !points.next().done;);
  const first = reader.program.constraints.length;
  let lastUse = new Uint32Array(1024);
  for (let step = 0, count = reader.readStepCount(); step < count; step++) {
    if (step === lastUse.length) {
      const shorter = lastUse;
      lastUse = new Uint32Array(2 * step);
      lastUse.set(shorter);
    }
    reader.readLabel('a step');
    for (const lines of linesNamedBy(reader.readStep())) {
      for (let k = 0; k < lines.length; k++) if (lines[k] >= first) lastUse[lines[k] - first] = step;
    }
  }
  return lastUse;
}

/**
 * A short certificate is kept whole. SCIP does not mark a step's last use, so a long one is read a second time for
 * that; where it cannot be, the file's own marks are all there is.
 */
export class Sweeper {
  private readonly first: number;
  private live: { line: number; marked: number }[] = [];
  private lastUses?: Uint32Array;
  private nextSweep: number;

  constructor(
    private readonly lines: Lines,
    private readonly meter: CostMeter,
    private readonly readAgain?: () => Uint32Array,
  ) {
    this.first = lines.count;
    this.nextSweep = this.whenToSweep();
  }

  /** Call after each step, with the last line that the file says refers to it, or −1. */
  note(marked: number): void {
    const { lines, first } = this;
    const line = lines.count - 1;
    this.live.push({ line, marked: marked < 0 ? Infinity : marked });
    if (this.meter.bytes < this.nextSweep) return;
    const lastUses = (this.lastUses ??= this.readAgain?.());
    this.live = this.live.filter((entry) => {
      const isNeeded = (lastUses ? first + lastUses[entry.line - first] : entry.marked) > line;
      if (!isNeeded) lines.forget(entry.line);
      return isNeeded;
    });
    this.nextSweep = this.whenToSweep();
  }

  private whenToSweep(): number {
    const { bytes, mostBytes } = this.meter;
    return bytes + Math.min(BYTES_BETWEEN_SWEEPS, Math.max((mostBytes - bytes) / 2, mostBytes / 32));
  }
}
