// An output is written beside its place and moved there when it is whole, so an error leaves the earlier file, or none.
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onFile } from './descriptors.js';
import { attempt, realDestination } from './destinations.js';

interface StagedFile {
  readonly path: string;
  readonly target: string;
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
  const staged = join(
    isBeside ? dirname(target) : tmpdir(),
    `.dualcert-${Math.random().toString(36).slice(2)}.partial`,
  );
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
    for (const { path } of stagedFiles) rmSync(path, { force: true });
  }
}
