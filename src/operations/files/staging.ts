// An output is written to a temporary file and renamed when it is complete, so an error leaves the earlier file, or
// none.
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { attempt } from '../../base/system-error.js';
import { onFile } from './descriptors.js';
import { realDestination } from './destinations.js';

interface StagedFile {
  readonly path: string;
  readonly target: string;
}

const temporaries = new Set<string>();

/** Notes a file or a folder that must not outlast the process. */
export function temporary(path: string): string {
  temporaries.add(path);
  return path;
}

export function removeTemporaries(paths: Iterable<string> = temporaries): void {
  for (const path of paths) if (temporaries.delete(path)) rmSync(path, { recursive: true, force: true });
}

const partialIn = (folder: string): string =>
  temporary(join(folder, `.dualcert-${Math.random().toString(36).slice(2)}.partial`));

/** Finds out before any work, and without creating its folders, whether `path` could be written. */
export function checkWritable(path: string): void {
  onFile('write', path, () => {
    let nearest = existsSync(path) ? path : realDestination(path);
    if (path.endsWith('/') || statSync(nearest, { throwIfNoEntry: false })?.isDirectory())
      throw new Error('it is a folder');
    if (existsSync(nearest)) return accessSync(nearest, constants.W_OK);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    const probe = partialIn(nearest);
    writeFileSync(probe, '', { flag: 'wx' });
    removeTemporaries([probe]);
  });
}

const succeeds = (action: () => void): boolean => attempt(() => action() ?? true) ?? false;

/** Undefined for a device or a pipe, which must be written in place. */
function startFile(path: string): StagedFile | undefined {
  const target = realDestination(path);
  mkdirSync(dirname(path), { recursive: true });
  const earlier = statSync(path, { throwIfNoEntry: false });
  if (earlier && !earlier.isFile()) return undefined;
  if (earlier) accessSync(path, constants.W_OK);
  // A file may be writable in a folder that is not.
  const isBeside = !earlier || succeeds(() => accessSync(dirname(target), constants.W_OK));
  const staged = partialIn(isBeside ? dirname(target) : tmpdir());
  writeFileSync(staged, '', { flag: 'wx' });
  if (earlier) chmodSync(staged, earlier.mode);
  return { path: staged, target };
}

/** `write` calls `stage` with each path that it is to write, and writes to the path that it gets. */
export async function withStaging<Result>(
  write: (stage: (path: string) => string) => Result | Promise<Result>,
): Promise<Result> {
  const stagedFiles: StagedFile[] = [];
  try {
    const result = await write((path) => {
      const staged = onFile('write', path, () => startFile(path));
      if (staged) stagedFiles.push(staged);
      return staged?.path ?? path;
    });
    for (const { path, target } of stagedFiles) {
      // Nothing can be moved onto a file that is mounted into a container.
      if (!succeeds(() => renameSync(path, target))) onFile('write', target, () => copyFileSync(path, target));
    }
    return result;
  } finally {
    removeTemporaries(stagedFiles.map(({ path }) => path));
  }
}
