import type { Context } from '../base/context.js';
import { type Place, Problem } from '../base/problem.js';
import { type ByteSource, CHUNK_BYTES, Lookahead } from './chunks.js';
import { utf8Chunks } from './decode.js';
import { textOf } from './utf8.js';

/** How much of a file is looked at to tell its format. Licences in comments can be long. */
const HEAD_BYTES = 64 * 1024;
/** Damaged gzip shows only in the CRC at its end, which is looked for this far past a line that made no sense. */
const DAMAGE_SEARCH_BYTES = 256 * 2 ** 20;

function* encode(text: string): Generator<Uint8Array> {
  for (let at = text.startsWith('\uFEFF') ? 1 : 0; at < text.length;) {
    const pairIsCut = (text.codePointAt(at + CHUNK_BYTES - 1) ?? 0) > 0xffff;
    const end = at + CHUNK_BYTES + (pairIsCut ? 1 : 0);
    yield Buffer.from(text.slice(at, end));
    at = end;
  }
}

/** The text of a file, to be read once: valid UTF-8 with no byte-order mark, in chunks of whole characters. */
export class TextSource {
  /** Roughly how many bytes there are, if that is known. It is a hint for preallocation, and never trusted. */
  readonly size: number | undefined;
  /** How many bytes `next` has given. */
  bytesRead = 0;
  /** Known once `head` has been asked for: it is one of AMPL's binary files, whose bytes come as they are. */
  isBinary = false;
  private readonly chunks: Lookahead;
  private start: string | undefined;
  private compressed = false;
  private consumed = false;

  private constructor(utf8: ByteSource, size: number | undefined) {
    this.chunks = new Lookahead(utf8);
    this.size = size;
  }

  static of(text: string | TextSource): TextSource {
    return typeof text === 'string' ? new TextSource(encode(text), text.length) : text;
  }

  /** Bytes as they were saved: in any encoding that we read, gzipped or not. Errors and warnings point at `place`. */
  static decode(saved: Uint8Array | ByteSource, context: Context, place: Place, size?: number): TextSource {
    const whole = saved instanceof Uint8Array;
    const utf8 = utf8Chunks(
      whole ? [saved] : saved,
      context,
      place,
      () => (source.compressed = true),
      () => (source.isBinary = true),
    );
    const source: TextSource = new TextSource(utf8, whole ? saved.length : size);
    return source;
  }

  /** The start of the text, which is still to be read. Ask before `next`. */
  head(): string {
    if (this.start !== undefined) return this.start;
    const bytes = this.chunks.peek(HEAD_BYTES);
    return (this.start = textOf(bytes, 0, bytes.length));
  }

  /** Whether `head` is all of the text. Ask before `next`. */
  isShort(): boolean {
    return this.chunks.peek(HEAD_BYTES + 1).length <= HEAD_BYTES;
  }

  /** The next chunk, which is not empty, or undefined at the end. It is valid until the next call, and read-only. */
  next(): Uint8Array | undefined {
    const chunk = this.chunks.next();
    this.bytesRead += chunk?.length ?? 0;
    return chunk;
  }

  /** Runs the text's one reader, and then reads what it left, so that a cut or damaged end is always seen. */
  consume<Result>(read: () => Result): Result {
    if (this.consumed) throw new Error('A text can be read only once.');
    this.consumed = true;
    try {
      const result = read();
      this.skip(Infinity);
      return result;
    } catch (error) {
      if (this.compressed && error instanceof Problem && error.code !== 'too_large') this.skip(DAMAGE_SEARCH_BYTES);
      throw error;
    } finally {
      this.close();
    }
  }

  close(): void {
    this.chunks.close();
  }

  private skip(length: number): void {
    for (let chunk; length > 0 && (chunk = this.next());) length -= chunk.length;
  }
}
