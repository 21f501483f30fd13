// Reads and writes that block, on files, pipes and terminals alike.
import { readSync, writeSync } from 'node:fs';
import { Problem } from '../../base/problem.js';
import { messageOf } from '../../base/system-error.js';
import { CHUNK_BYTES } from '../../text/chunks.js';

const PAUSE_MILLISECONDS = 1;

/** Runs `action`. What the system refuses becomes a Problem that starts "Cannot read model.mps". */
export function onFile<Result>(verb: 'read' | 'write', name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new Problem('invalid_request', `Cannot ${verb} ${name}: ${messageOf(error)}.`);
  }
}

/** Whoever shares a pipe with us may have told it not to block. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // This is how Windows reports the end of a pipe.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
    }
  }
}

/** The rest of an open file. */
export function* readChunks(descriptor: number, name: string): Generator<Uint8Array> {
  const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  const read = (): number => whenReady(() => readSync(descriptor, buffer));
  for (let length; (length = onFile('read', name, read)) > 0;) yield buffer.subarray(0, length);
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(descriptor, bytes, at));
}
