// CSV that a spreadsheet opens safely.
import { printable } from '../base/wording.js';

/** A spreadsheet runs a cell that starts like a formula, and some start a cell at each semicolon. An apostrophe prevents it. */
const guard = (text: string): string => text.replace(/(^|;)(?=[\s"]*[=+\-@'])/g, "$1'");
export const unguard = (text: string): string => text.replace(/(^|;)'(?=[\s"]*[=+\-@'])/g, '$1');

export function textCell(text = ''): string {
  const cell = guard(printable(text));
  return /[",;]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

export function joinCsv(lines: readonly (readonly (string | number)[])[]): string {
  const text = lines.map((cells) => `${cells.join(',')}\n`).join('');
  // Excel needs the mark to see UTF-8. Other readers may stumble on it, so ASCII goes without.
  return /[^\0-\x7f]/.test(text) ? `\uFEFF${text}` : text;
}
