// What this process may use: the machine's processors and memory, or less if a control group says so.
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import { attempt } from './system-error.js';

export interface Resources {
  readonly cpus: number;
  readonly memoryBytes: number;
}

/** A file's text, or '' where there is no such file, as on a system without control groups. */
function readText(...path: string[]): string {
  return attempt(() => readFileSync(join(...path), 'utf8')) ?? '';
}

/**
 * The folders of our group and of each group above it, since any of them can hold the tightest limit. Version 1 has a
 * tree for each controller; version 2 has one tree, whose controller is ''.
 */
function groupFolders(root: string, controller: string): string[] {
  const membership = readText(root, 'proc/self/cgroup')
    .split('\n')
    .map((line) => line.split(':'))
    .find((fields) => fields[1]?.split(',').includes(controller));
  const steps = (membership?.slice(2).join(':') ?? '').split('/');
  return steps.map((_, depth) => join(root, 'sys/fs/cgroup', controller, ...steps.slice(0, depth + 1)));
}

/** "No limit" is written as `max` or −1, and a missing file reads as 0: none of them is a positive number. */
function tightest(limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** The limits of this process's control groups, Infinity where there is none. `root` holds `proc` and `sys`. */
export function controlGroupLimits(root = '/'): Resources {
  const unified = groupFolders(root, '');
  const figure = (folder: string, file: string): number => Number(readText(folder, file));
  return {
    cpus: tightest([
      ...unified.map((folder) => {
        const [quota, period] = readText(folder, 'cpu.max').split(' ').map(Number);
        return quota / period;
      }),
      ...groupFolders(root, 'cpu').map(
        (folder) => figure(folder, 'cpu.cfs_quota_us') / figure(folder, 'cpu.cfs_period_us'),
      ),
    ]),
    memoryBytes: tightest([
      ...unified.map((folder) => figure(folder, 'memory.max')),
      ...groupFolders(root, 'memory').map((folder) => figure(folder, 'memory.limit_in_bytes')),
    ]),
  };
}

export function availableResources(): Resources {
  const limits = controlGroupLimits();
  return {
    cpus: Math.min(availableParallelism(), limits.cpus),
    memoryBytes: Math.min(totalmem(), limits.memoryBytes),
  };
}
