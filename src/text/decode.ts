// From a body or a file, however it was saved, to UTF-8.
import { constants, isUtf8 } from 'node:buffer';
import type { Context } from '../base/context.js';
import { type Place, Problem } from '../base/problem.js';
import { type ByteSource, Lookahead } from './chunks.js';
import { fromNarrow, fromWide, UTF8_MARK, wideEncodingOf } from './encodings.js';
import { inflateChunks } from './gzip.js';
import { asBuffer, startsWith, textOf } from './utf8.js';

const GZIP = [0x1f, 0x8b];
const ascii = (text: string): number[] => [...Buffer.from(text)];

/** Containers that we do not open, by their first bytes. Each has a byte that no model or solution has there. */
const ARCHIVES: readonly { name: string; magic: readonly number[]; offset?: number }[] = [
  { name: 'a zip archive', magic: [0x50, 0x4b, 3, 4] },
  { name: 'a 7z archive', magic: [0x37, 0x7a, 0xbc, 0xaf] },
  { name: 'a tar archive', magic: ascii('\0ustar'), offset: 256 },
  { name: 'compressed with bzip2', magic: ascii('1AY&SY'), offset: 4 },
  { name: 'compressed with xz', magic: [0xfd, ...ascii('7zXZ')] },
  { name: 'compressed with zstd', magic: [0x28, 0xb5, 0x2f, 0xfd] },
  { name: 'compressed with Unix compress', magic: [0x1f, 0x9d] },
  { name: 'compressed with gzip twice', magic: GZIP },
];
/** How AMPL's files open: an .nl file with `g` for text or `b` for binary, and a binary .sol with its first record. */
export const NL_OPENING =
  /^[gb](?:\d[^\r\n]*|[ \t]*(?:#[^\r\n]*)?)\r?\n?(?<=[\r\n])(?:[ \t]*\d+(?!\d)){3,}[ \t]*[#\r\n]/;
// eslint-disable-next-line no-control-regex
export const BINARY_SOL_OPENING = /^(?:\x06\0\0\0|\0\0\0\x06)binary/;

function isBinaryFile(head: Uint8Array): boolean {
  const start = asBuffer(head).toString('latin1');
  return BINARY_SOL_OPENING.test(start) || (start[0] === 'b' && NL_OPENING.test(start));
}

/** Enough to tell a container or an encoding. */
const SIGNATURE_BYTES = 512;

const MODEST_BYTES = 16 * 2 ** 20;
const MODEST_RATIO = 12;

const archiveOf = (head: Uint8Array): string | undefined =>
  ARCHIVES.find(({ magic, offset }) => startsWith(head, magic, offset))?.name;

function subjectAt({ pointer }: Place): string {
  return pointer ? 'The file' : 'The input';
}

/** Bytes that cannot be decoded get the error code of the field that they were sent in. */
function unreadable(complaint: string, place: Place): Problem {
  const field = place.pointer?.split('/')[1];
  const code =
    field === 'model' || field === 'rows' || field === 'columns'
      ? 'invalid_model'
      : field === 'solution' || field === 'duals'
        ? 'invalid_candidate'
        : 'invalid_request';
  return new Problem(code, `${subjectAt(place)} ${complaint}.`, place);
}

function* capped(source: ByteSource, subject: string, context: Context, place: Place): Generator<Uint8Array> {
  let size = 0;
  for (const chunk of source) {
    context.checkLimit('bodyBytes', (size += chunk.length), subject, place);
    yield chunk;
  }
}

function inflated(gzip: ByteSource, context: Context, place: Place): ByteSource {
  const chunks = inflateChunks(gzip, (complaint) => unreadable(complaint, place));
  return capped(chunks, `${subjectAt(place)}, once decompressed,`, context, place);
}

function* withoutMark(utf8: ByteSource): Generator<Uint8Array> {
  let first = true;
  for (const chunk of utf8) {
    yield first && startsWith(chunk, UTF8_MARK) ? chunk.subarray(UTF8_MARK.length) : chunk;
    first &&= chunk.length === 0;
  }
}

/**
 * Valid UTF-8 with no byte-order mark, in chunks of whole characters, within the limit on a body. Clean UTF-8 is not
 * copied. `onGzip` is called if the bytes turn out to be compressed. With `onBinary`, AMPL's binary files pass unchanged.
 */
export function* utf8Chunks(
  source: ByteSource,
  context: Context,
  place: Place,
  onGzip?: () => void,
  onBinary?: () => void,
): Generator<Uint8Array> {
  const saved = new Lookahead(capped(source, subjectAt(place), context, place));
  let plain = saved;
  try {
    if (startsWith(saved.peek(GZIP.length), GZIP)) {
      onGzip?.();
      plain = new Lookahead(inflated(saved, context, place));
    }
    const head = plain.peek(SIGNATURE_BYTES);
    if (onBinary && isBinaryFile(head)) {
      onBinary();
      return yield* plain;
    }
    const archive = archiveOf(head);
    if (archive) {
      const detail =
        `${subjectAt(place)} is ${archive}, which is not supported. Extract the file first. It may be plain or ` +
        'gzipped.';
      throw new Problem('unsupported', detail, place);
    }
    const wide = wideEncodingOf(head);
    const marked = startsWith(head, UTF8_MARK);
    const damaged = (): Problem => unreadable(`starts as ${wide ?? 'UTF-8'} text, but is cut short or damaged`, place);
    const onNotUtf8 = (): void => {
      if (marked) throw damaged();
      context.warn('encoding_assumed', `${subjectAt(place)} is not valid UTF-8, and was read as Windows-1252.`, place);
    };
    yield* withoutMark(wide ? fromWide(plain, wide, damaged) : fromNarrow(plain, onNotUtf8));
  } finally {
    plain.close();
    saved.close();
  }
}

/**
 * All of a source that is made from `savedLength` bytes and does not reuse its chunks. One that grows far beyond them is
 * measured to its end before any more is kept, so that a bomb is refused in little memory.
 */
function joined(open: (context: Context) => ByteSource, savedLength: number, context: Context): Uint8Array {
  const modest = Math.max(MODEST_BYTES, MODEST_RATIO * savedLength);
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (const chunk of open(context)) if ((length += chunk.length) <= modest) chunks.push(chunk);
  if (length <= modest) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);

  context.checkMemory(length, 'The input');
  const whole = Buffer.allocUnsafeSlow(length);
  let at = 0;
  // The first pass has already given the warnings.
  for (const chunk of open(context.fork())) at += asBuffer(chunk).copy(whole, at);
  return whole;
}

/** Inflates gzip of any number of members, within the limit on a body. */
export function inflate(gzip: Uint8Array, context: Context, place: Place): Uint8Array {
  return joined((pass) => inflated([gzip], pass, place), gzip.length, context);
}

/** `utf8Chunks` in one piece. */
export function toUtf8(bytes: Uint8Array, context: Context, place: Place = {}): Uint8Array {
  // Most requests are small and clean, and skip the chunked decoder.
  const clean = !archiveOf(bytes) && !wideEncodingOf(bytes) && !startsWith(bytes, UTF8_MARK) && isUtf8(bytes);
  if (clean && bytes.length <= context.limits.bodyBytes) return bytes;
  return joined((pass) => utf8Chunks([bytes], pass, place), bytes.length, context);
}

/** The same as `toUtf8`, as a string. */
export function decodeText(bytes: Uint8Array, context: Context, place: Place = {}): string {
  const utf8 = toUtf8(bytes, context, place);
  if (utf8.length <= constants.MAX_STRING_LENGTH) return textOf(utf8, 0, utf8.length);
  const detail = `${subjectAt(place)} is longer than the ${constants.MAX_STRING_LENGTH} bytes that a string can hold.`;
  throw new Problem('too_large', detail, place);
}
