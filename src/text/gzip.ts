import { createRequire } from 'node:module';
import type * as Minizlib from 'minizlib';
import { type ByteSource, inPieces } from './chunks.js';
import { asBuffer } from './utf8.js';

/** Deflate packs at most 1,032 to 1, so one step gives at most 17 MB, and a limit can stop a bomb between steps. */
const STEP_BYTES = 1 << 14;
const OUTPUT_CHUNK_BYTES = 1 << 15;

/**
 * Inflates gzip of any number of members, each checked against its CRC and length. `fail` makes the error from a
 * complaint such as "is gzip that is cut short".
 */
export function* inflateChunks(gzip: ByteSource, fail: (complaint: string) => Error): Generator<Uint8Array> {
  // Node's own zlib streams only asynchronously. This library drives it synchronously, and is loaded when first needed.
  const { Gunzip } = createRequire(import.meta.url)('minizlib') as typeof Minizlib;
  const engine = new Gunzip({ chunkSize: OUTPUT_CHUNK_BYTES } as Minizlib.ZlibOptions);
  const inflated: Uint8Array[] = [];
  engine.on('data', (chunk) => inflated.push(chunk));
  engine.on('error', (error) => {
    const { code, message } = error as Minizlib.ZlibError;
    const cause = message.replace(/^(zlib: )+/, '');
    throw fail(code === 'Z_BUF_ERROR' ? 'is a gzip file that is cut short' : `is damaged gzip (${cause})`);
  });
  try {
    let ended = false;
    for (const piece of inPieces(gzip, STEP_BYTES)) {
      if (!ended) engine.write(asBuffer(piece));
      // zlib stops at the zeros that may pad the last member.
      const unread: Uint8Array = ended ? piece : piece.subarray(engine.handle?.bytesWritten);
      if (unread.some((byte) => byte !== 0)) throw fail('has other data after the end of its gzip stream');
      ended ||= unread.length > 0;
      yield* inflated.splice(0);
    }
    engine.end();
    yield* inflated;
  } finally {
    engine.close();
  }
}
