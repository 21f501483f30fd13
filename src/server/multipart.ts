// Splits a multipart/form-data body (RFC 7578) in place. Busboy silently drops a part that has no name or damaged
// headers, or that follows the closing boundary. Here a part is a view of the body's bytes, or the upload is refused.
import { Problem } from '../base/problem.js';
import { quote } from '../base/wording.js';
import type { Part } from '../operations/job.js';

type UploadedPart = Part & { readonly bytes: Uint8Array };

const MOST_PARTS = 64;
const MOST_HEADER_BYTES = 8192;
const PLAIN_ENCODINGS = ['7bit', '8bit', 'binary'];
/** One `; key=value` of a header. Browsers leave a backslash in a quoted value as it is; other clients escape `"`. */
const PARAMETER = /;\s*([\w*-]+)=(?:"((?:\\"(?!;|$)|[^"])*)"|([^;]*))/g;

const malformed = (cause: string): Problem => new Problem('invalid_request', `The upload is not valid: ${cause}.`);

function readHeaders(text: string): Map<string, string> {
  const lines = text.replaceAll(/\r\n[ \t]/g, ' ').split('\r\n');
  return new Map(
    lines.map((line) => {
      const [name, ...value] = line.split(':');
      return [name.toLowerCase(), value.join(':').trim()];
    }),
  );
}

/** `section` runs from the end of one boundary to the start of the next: a line break, headers, a gap, the content. */
function readPart(section: Buffer, position: number): UploadedPart {
  const gap = section.subarray(0, MOST_HEADER_BYTES).indexOf('\r\n\r\n');
  const head = section.toString('utf8', 0, Math.max(gap, 0));
  if (!/^[ \t]*\r\n/.test(head)) throw malformed(`part ${position} does not start with headers and an empty line`);
  const headers = readHeaders(head);

  const parameters = new Map<string, string>();
  for (const [, key, quoted, bare] of (headers.get('content-disposition') ?? '').matchAll(PARAMETER)) {
    parameters.set(key.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare.trim());
  }
  const name = parameters.get('name');
  if (name === undefined) throw malformed(`part ${position} has no Content-Disposition with a name`);

  const encoding = headers.get('content-transfer-encoding') ?? 'binary';
  if (!PLAIN_ENCODINGS.includes(encoding.toLowerCase())) {
    const detail = `The part ${quote(name)} has the transfer encoding ${quote(encoding)}. Send its bytes as they are.`;
    throw new Problem('unsupported_media_type', detail);
  }
  const filename = parameters.get('filename') ?? parameters.get('filename*');
  return { name, ...(filename !== undefined && { filename }), bytes: section.subarray(gap + 4) };
}

/** A form sends each field that was left blank, and each file input with no file chosen, as an empty part. */
const isFilledIn = ({ bytes, filename }: UploadedPart): boolean => bytes.length > 0 || Boolean(filename);

export function splitParts(bytes: Uint8Array, boundary: string): UploadedPart[] {
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const delimiter = `\r\n--${boundary}`;
  const find = (from: number): number => body.indexOf(delimiter, from, 'latin1');

  // The first boundary needs no line break before it.
  const opensAtOnce = body.toString('latin1', 0, delimiter.length - 2) === delimiter.slice(2);
  const first = opensAtOnce ? -2 : find(0);
  if (first === -1) throw malformed(`it does not hold its boundary ${quote(boundary)}`);

  const parts: UploadedPart[] = [];
  let start = first + delimiter.length;
  while (body.toString('latin1', start, start + 2) !== '--') {
    if (parts.length === MOST_PARTS) throw new Problem('too_large', `An upload may have at most ${MOST_PARTS} parts.`);
    const end = find(start);
    if (end < 0) throw malformed('it is cut short, with no closing boundary');
    parts.push(readPart(body.subarray(start, end), parts.length + 1));
    start = end + delimiter.length;
  }
  if (find(start) >= 0) throw malformed('it has parts after its closing boundary');
  return parts.filter(isFilledIn);
}
