// What the page itself reads of a file: enough to know a proof, to show a line, and to notice a change on disk.
export type Source = string | File;

const HEAD_BYTES = 1_000_000;
/** A line further into a file than this is named but not shown. */
const MOST_EXCERPT_BYTES = 20_000_000;

const PROOF_SIGNS = [
  /^(?:[ \t\r]*(?:%[^\n]*)?\n){0,1000}\s*VER\s/,
  /^\s*\{\s*"format"\s*:\s*"vipr"/,
  /^\s*\{\s*"proof"\s*:/,
  /^\s*\{\s*"verdict"\s*:\s*"(?:proved|refuted|unproved)"/,
  /"witnesses"\s*:\s*\[\s*\{\s*"/,
];

export const sizeOf = (source: Source | undefined): number =>
  source instanceof File ? source.size : (source?.length ?? 0);

export const hasEnding = ({ name }: File, endings: readonly string[]): boolean =>
  endings.some((ending) => name.toLowerCase().replace(/\.gz$/, '').endsWith(ending));

/** About the first `mostBytes` of the text. A file that cannot be read gives less, and the service will say why. */
async function textOf(source: Source, mostBytes: number): Promise<string> {
  if (typeof source === 'string') return source.slice(0, mostBytes);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  try {
    const [first, second] = new Uint8Array(await source.slice(0, 2).arrayBuffer());
    const isGzip = first === 0x1f && second === 0x8b;
    const reader = (
      isGzip ? source.stream().pipeThrough(new DecompressionStream('gzip')) : source.stream()
    ).getReader();
    for (let size = 0; size < mostBytes;) {
      const { value } = await reader.read();
      if (value === undefined) break;
      chunks.push(value);
      size += value.length;
    }
    await reader.cancel();
  } catch {
    // What was read so far is still of use.
  }
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** Whether it is a proof file, a saved reply that holds one, or a VIPR certificate. */
export async function isProof(source: Source | undefined): Promise<boolean> {
  if (source === undefined) return false;
  if (source instanceof File && hasEnding(source, ['.vipr', '.proof.json'])) return true;
  const head = await textOf(source, HEAD_BYTES);
  return PROOF_SIGNS.some((sign) => sign.test(head));
}

/** The lines within `reach` of a line, with their numbers from 1. There are none if that line cannot be shown. */
export async function linesAround(source: Source, line: number, reach: number): Promise<[number, string][]> {
  const text = await textOf(source, MOST_EXCERPT_BYTES);
  const lines = text.split(/\r\n?|\n/, line + reach);
  if (lines.length < line || lines[line - 1].includes('\0')) return [];
  if (lines.length > line && lines.at(-1) === '') lines.pop();
  const first = Math.max(1, line - reach);
  return lines.slice(first - 1).map((content, k) => [first + k, content]);
}

/** Each file's first and last bytes when it was chosen, or undefined if it could not be read. */
const samples = new WeakMap<File, Promise<string | undefined>>();

const sampleOf = (file: File): Promise<string | undefined> =>
  Promise.all(
    (file.size <= 2 * HEAD_BYTES ? [file] : [file.slice(0, HEAD_BYTES), file.slice(-HEAD_BYTES)]).map((end) =>
      end.text(),
    ),
  ).then(
    (ends) => ends.join(''),
    () => undefined,
  );

export function remember(file: File): void {
  if (!samples.has(file)) samples.set(file, sampleOf(file));
}

/** Chromium refuses to read a file that has changed. Firefox reads its new bytes, but keeps its old size. */
export async function findChanged(sources: readonly (Source | undefined)[]): Promise<File | undefined> {
  for (const file of sources.filter((source) => source instanceof File)) {
    const [before, now] = await Promise.all([samples.get(file), sampleOf(file)]);
    if (now === undefined || (before !== undefined && now !== before)) return file;
  }
  return undefined;
}
