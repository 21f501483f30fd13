import type { ByteSink } from './chunks.js';
import { LONGEST_NUMBER, writeShortest } from './shortest.js';

const SHORT_RUN = 48;
/** Copies go eight bytes at a time, and so may read and write this far past their end. */
const SLACK = 7;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** Builds UTF-8 output with no string of the whole: in one growing buffer, or in chunks that go to a sink. */
export class ByteWriter {
  /** The number of bytes in the buffer. */
  length = 0;
  /** The buffer, for reading what was written. A write may replace it. */
  view: DataView;
  private buffer: Buffer;
  private flushed = 0;
  private readonly sink: ByteSink | undefined;

  /**
   * `room` is the number of bytes expected. A `sink` gets the buffer
   * whenever it is full, in whole characters, and the rest on `flush`.
   */
  constructor(room = 1024, sink?: ByteSink) {
    this.sink = sink;
    this.buffer = Buffer.alloc(Math.ceil(room) + SLACK);
    this.view = new DataView(this.buffer.buffer);
  }

  /** The number of bytes written. */
  get total(): number {
    return this.flushed + this.length;
  }

  /** Hands what the buffer holds to the sink, if there is one. */
  flush(): void {
    if (!this.sink || this.length === 0) return;
    this.sink(this.buffer.subarray(0, this.length));
    this.flushed += this.length;
    this.length = 0;
  }

  /** Makes room for `extra` more bytes at once, for a caller that knows how much is to come. */
  reserve(extra: number): void {
    if (this.length + extra + SLACK > this.buffer.length) this.makeRoom(extra + SLACK);
  }

  /** `reserve` for the whole remaining output. A writer with a sink ignores it. */
  expect(extra: number): void {
    if (!this.sink) this.reserve(extra);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  /** Writes text that is known to be ASCII. */
  ascii(text: string): void {
    this.reserve(text.length);
    const { buffer, length } = this;
    if (text.length > SHORT_RUN) buffer.write(text, length, 'latin1');
    else for (let k = 0; k < text.length; k++) buffer[length + k] = text.charCodeAt(k);
    this.length += text.length;
  }

  text(text: string): void {
    this.reserve(Buffer.byteLength(text));
    this.length += this.buffer.write(text, this.length);
  }

  /** Writes a string as JSON does, in quotes and with escapes. */
  jsonString(text: string): void {
    this.byte(QUOTE);
    this.escaped(text);
    this.byte(QUOTE);
  }

  /** The same without the quotes, for a piece of a string. */
  escaped(text: string): void {
    this.reserve(text.length);
    const { buffer } = this;
    let at = this.length;
    for (let k = 0; k < text.length; k++) {
      const code = text.charCodeAt(k);
      if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) {
        this.text(JSON.stringify(text).slice(1, -1));
        return;
      }
      buffer[at++] = code;
    }
    this.length = at;
  }

  /** Writes the shortest decimal that reads back as `value`, as `String(value)` spells it. */
  number(value: number): void {
    this.reserve(LONGEST_NUMBER);
    const end = writeShortest(value, this.buffer, this.view, this.length);
    if (end < 0) this.ascii(String(value));
    else this.length = end;
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Copies a short range of bytes, such as a name. */
  range(bytes: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { buffer } = this;
    let to = this.length;
    for (let at = start; at < end; at++) buffer[to++] = bytes[at];
    this.length = to;
  }

  /** Copies a short range of what another writer holds: the quick way to repeat a piece that was encoded once. */
  copy(source: ByteWriter, start = 0, end = source.length): void {
    this.reserve(end - start);
    const from = source.view;
    const to = this.view;
    const shift = this.length - start;
    for (let at = start; at < end; at += 8) {
      to.setInt32(at + shift, from.getInt32(at, true), true);
      to.setInt32(at + shift + 4, from.getInt32(at + 4, true), true);
    }
    this.length = end + shift;
  }

  /** The bytes written. They start an ArrayBuffer that nothing else uses, which may be longer than they are. */
  finish(): Uint8Array {
    return new Uint8Array(this.buffer.buffer, 0, this.length);
  }

  private makeRoom(extra: number): void {
    this.flush();
    const least = this.length + extra;
    if (least <= this.buffer.length) return;
    // Capacity that is never written costs nothing.
    const larger = Buffer.alloc(Math.ceil(1.5 * least));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** ASCII text that is written very often, encoded once for `copy`. */
export function piece(text: string): ByteWriter {
  const writer = new ByteWriter(text.length);
  writer.ascii(text);
  return writer;
}
