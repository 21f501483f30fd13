// From text as it was saved to UTF-8, chunk by chunk. Where the chunks are cut never changes the result.
import { isAscii, isUtf8 } from 'node:buffer';
import { type ByteSource, CHUNK_BYTES, inPieces } from './chunks.js';
import { asBuffer, startsWith } from './utf8.js';

export const UTF8_MARK = [0xef, 0xbb, 0xbf];

/** `zeros` says which of each four bytes are 0 in ASCII text. The 32-bit marks come first: one starts like UTF-16's. */
const WIDE_ENCODINGS = [
  { name: 'UTF-32LE', mark: [0xff, 0xfe, 0, 0], zeros: 0b1110 },
  { name: 'UTF-32BE', mark: [0, 0, 0xfe, 0xff], zeros: 0b0111 },
  { name: 'UTF-16LE', mark: [0xff, 0xfe], zeros: 0b1010 },
  { name: 'UTF-16BE', mark: [0xfe, 0xff], zeros: 0b0101 },
] as const;
type WideEncoding = (typeof WIDE_ENCODINGS)[number]['name'];
const SAMPLE_BYTES = 128;

/** Bytes 0x80 to 0x9f. The five with no character stay distinct, as the control codes that Windows reads them as. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Without a mark, a wide encoding shows in the zero bytes of the ASCII that every format is mostly made of. */
export function wideEncodingOf(head: Uint8Array): WideEncoding | undefined {
  const marked = WIDE_ENCODINGS.find(({ mark }) => startsWith(head, mark));
  if (marked) return marked.name;
  const sampled = Math.min(head.length, SAMPLE_BYTES) & ~3;
  const tally = [0, 0, 0, 0];
  for (let at = 0; at < sampled; at++) if (head[at] === 0) tally[at & 3]++;
  const most = Math.max(tally[0], tally[1], tally[2], tally[3]);
  if (most === 0) return undefined;
  const pattern = tally.reduce((bits, zeros, position) => bits | (2 * zeros > most ? 1 << position : 0), 0);
  return WIDE_ENCODINGS.find(({ zeros }) => zeros === pattern)?.name;
}

/** Recuts chunks so that each ends where `wholeLength` says that its last character does. The last may end anywhere. */
function* wholeCharacters(source: ByteSource, wholeLength: (bytes: Uint8Array) => number): Generator<Uint8Array> {
  let rest: Uint8Array | undefined;
  for (const chunk of source) {
    const bytes: Uint8Array = rest ? Buffer.concat([rest, chunk]) : chunk;
    const length = wholeLength(bytes);
    rest = length < bytes.length ? Buffer.from(bytes.subarray(length)) : undefined;
    if (length > 0) yield bytes.subarray(0, length);
  }
  if (rest) yield rest;
}

function fromUtf32(bytes: Buffer, littleEndian: boolean): string {
  const points = Array.from({ length: Math.ceil(bytes.length / 4) }, (_, k) =>
    littleEndian ? bytes.readUInt32LE(4 * k) : bytes.readUInt32BE(4 * k),
  );
  if (points.some((point) => point >= 0xd800 && point <= 0xdfff))
    throw new RangeError('A surrogate is not a character.');
  return String.fromCodePoint(...points);
}

export function* fromWide(source: ByteSource, encoding: WideEncoding, damaged: () => Error): Generator<Uint8Array> {
  const utf16 = encoding.startsWith('UTF-16') ? new TextDecoder(encoding, { fatal: true, ignoreBOM: true }) : undefined;
  const decode = (bytes: Uint8Array, stream: boolean): Uint8Array => {
    try {
      return Buffer.from(utf16?.decode(bytes, { stream }) ?? fromUtf32(asBuffer(bytes), encoding === 'UTF-32LE'));
    } catch {
      throw damaged();
    }
  };
  for (const piece of wholeCharacters(inPieces(source, CHUNK_BYTES), ({ length }) => length - (length % 4))) {
    yield decode(piece, true);
  }
  yield decode(new Uint8Array(0), false);
}

function fromWindows1252(bytes: Uint8Array): Uint8Array {
  if (isAscii(bytes)) return bytes;
  const latin1 = asBuffer(bytes).toString('latin1');
  return Buffer.from(latin1.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]));
}

const sequenceLength = (first: number): number => (first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4);
const sequenceAt = (bytes: Uint8Array, at: number): Uint8Array => bytes.subarray(at, at + sequenceLength(bytes[at]));

/** The length of `bytes` without a UTF-8 sequence that its end cuts. */
export function wholeUtf8Length(bytes: Uint8Array): number {
  const { length } = bytes;
  for (let at = length - 1; at >= Math.max(0, length - 3); at--) {
    if (bytes[at] >= 0xc0) return at + sequenceLength(bytes[at]) > length ? at : length;
  }
  return length;
}

/** UTF-8 in which each byte that is part of no character is read as Windows-1252. */
function withStrayBytes(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let from = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    if (isUtf8(sequenceAt(bytes, at))) at += sequenceLength(bytes[at]) - 1;
    else {
      parts.push(bytes.subarray(from, at), fromWindows1252(bytes.subarray(at, at + 1)));
      from = at + 1;
    }
  }
  return Buffer.concat([...parts, bytes.subarray(from)]);
}

/**
 * UTF-8 or Windows-1252, as the first character beyond ASCII shows, so that a name reads the same wherever it stands.
 * `onNotUtf8` is called once, before the first byte that is read as Windows-1252.
 */
export function* fromNarrow(source: ByteSource, onNotUtf8: () => void): Generator<Uint8Array> {
  let encoding: 'ascii' | 'utf8' | 'mixed' | 'windows' = 'ascii';
  for (const chunk of wholeCharacters(source, wholeUtf8Length)) {
    if (isAscii(chunk)) {
      yield chunk;
      continue;
    }
    if (encoding === 'ascii') {
      let first = 0;
      while (chunk[first] < 0x80) first++;
      encoding = isUtf8(sequenceAt(chunk, first)) ? 'utf8' : 'windows';
      if (encoding === 'windows') onNotUtf8();
    }
    if (encoding !== 'windows' && isUtf8(chunk)) {
      yield chunk;
      continue;
    }
    if (encoding === 'utf8') {
      encoding = 'mixed';
      onNotUtf8();
    }
    for (const piece of wholeCharacters(inPieces([chunk], CHUNK_BYTES), wholeUtf8Length)) {
      yield encoding === 'mixed' ? withStrayBytes(piece) : fromWindows1252(piece);
    }
  }
}
