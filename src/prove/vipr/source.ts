import { TextSource } from '../../text/text-source.js';

/** The text of a VIPR certificate, with a way to read it from the start again if it is a file or is held in memory. */
export class ViprSource {
  constructor(
    readonly text: TextSource,
    readonly reopen?: () => TextSource,
  ) {}

  static of(text: string): ViprSource {
    return new ViprSource(TextSource.of(text), () => TextSource.of(text));
  }

  /** Whether a file is meant as VIPR, and not as JSON. */
  static recognizes(head: string, filename = ''): boolean {
    return /^\s*(%|VER\s)/.test(head) || (/\.vipr(\.gz)?$/i.test(filename) && !/^\s*\{/.test(head));
  }
}
