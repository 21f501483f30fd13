// Solvers leave bases and MIP starts beside their answers, often with the same endings.
import { closeSync, openSync, statSync } from 'node:fs';
import { Context } from '../../base/context.js';
import { warmStartKind } from '../../formats/solutions/warm-starts.js';
import { readChunks } from '../../operations/files/descriptors.js';
import { TextSource } from '../../text/text-source.js';

/** Whether a file is a basis or a MIP start. Whatever is wrong with a file is left for its case to report. */
export function warmStartAt(path: string): ReturnType<typeof warmStartKind> {
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) return undefined;
    descriptor = openSync(path, 'r');
    const text = TextSource.decode(readChunks(descriptor, path), new Context(), {});
    const head = text.head();
    text.close();
    return warmStartKind(head);
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
