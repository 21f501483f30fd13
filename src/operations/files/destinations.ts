// Refuses, before any work, an output that would destroy an input or another output.
import { type BigIntStats, fstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { Problem } from '../../base/problem.js';
import { attempt } from '../../base/system-error.js';

/** What a message calls a file, and its path or its descriptor. A file that is undefined is not there. */
export type NamedFile = readonly [name: string, file: string | number | undefined];

/** Two files share a destination. Its reader may expect either content, so nothing more is written to it. */
export class DestinationClash extends Problem {}

const MOST_LINKS = 40;

/** Where a write to `path` would land, through any links, even if the file or its folders are yet to be made. */
export function realDestination(path: string, links = 0): string {
  const real = attempt(() => realpathSync.native(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  const place = join(realDestination(dirname(path), links), basename(path));
  const target = links < MOST_LINKS ? attempt(() => readlinkSync(place)) : undefined;
  if (target === undefined) return place;
  return realDestination(isAbsolute(target) ? target : `${dirname(place)}/${target}`, links + 1);
}

function statusOf(file: string | number): BigIntStats | undefined {
  if (typeof file === 'number') return attempt(() => fstatSync(file, { bigint: true }));
  const status = (path: string): BigIntStats | undefined => attempt(() => statSync(path, { bigint: true }));
  return status(file) ?? status(realDestination(file));
}

/** Hard links share an inode. A terminal or /dev/null can take several outputs, and so goes by its name. */
function identityOf(file: string | number, status = statusOf(file)): string {
  if (status?.ino && !status.isCharacterDevice()) return `inode ${status.dev} ${status.ino}`;
  return typeof file === 'number' ? `descriptor ${file}` : realDestination(file);
}

export function checkDestinations(inputs: readonly NamedFile[], outputs: readonly NamedFile[]): void {
  const writers = new Map<string, NamedFile>();
  for (const [name, file] of outputs) {
    if (file === undefined) continue;
    const identity = identityOf(file);
    const [other, otherFile] = writers.get(identity) ?? [];
    const where = [file, otherFile].find((path) => typeof path === 'string') ?? 'standard output';
    if (other) throw new DestinationClash('invalid_request', `${other} and ${name} cannot both write to ${where}.`);
    writers.set(identity, [name, file]);
  }
  for (const [name, file] of inputs) {
    if (file === undefined) continue;
    const status = statusOf(file);
    const [writer, destination] = (status?.isFile() && writers.get(identityOf(file, status))) || [];
    if (!writer) continue;
    const source = typeof file === 'string' ? file : 'which is standard input';
    const detail = `${writer} would overwrite the ${name}, ${source}. Write to another file.`;
    throw new (typeof destination === 'number' ? DestinationClash : Problem)('invalid_request', detail);
  }
}
