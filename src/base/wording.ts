const LONGEST_QUOTE = 120;
const NAMES_LISTED = 5;

/** Text on one line. What XML forbids, or could steer a terminal or reorder a line, is spelled as `\u001b`. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Users' text inside one of our sentences: in quotes, printable, and truncated if it is very long. */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

/** What a value is, for "expected a number, got …". */
export function describeValue(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (Array.isArray(value)) return `an array of ${count(value.length, 'entry', 'entries')}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** "1 row", "3 rows". */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

/** "a, b and c", or the first few "and 7 more". Only the items shown are described. */
export function listSome<Item>(items: readonly Item[], describe: (item: Item) => string): string {
  const shown = items.slice(0, NAMES_LISTED).map((item) => describe(item));
  if (items.length > NAMES_LISTED) shown.push(`${items.length - NAMES_LISTED} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** A number for a person to read: 0.25, 1234, 3.2e-7. */
export function formatFigure(value: number, digits = 3): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const magnitude = Math.abs(rounded);
  return magnitude < 1e-2 || magnitude >= 1e9 ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}
