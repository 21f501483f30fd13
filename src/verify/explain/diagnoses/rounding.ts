// An answer that was printed with few digits, and sent without saying so.
import { writerVariableFlags } from '../../../formats/writer-variables.js';
import { FEWEST_DIGITS, mostDigits } from '../../../text/digits.js';
import type { Rejection, Repair } from './repair.js';

/** The most digits that an entry shows. Numbers that were worked out here, and not sent, do not count. */
function digitsShown({ certificate, source, loaded }: Rejection): number {
  const { x, multipliers, objective } = certificate;
  const isAdded = writerVariableFlags(loaded);
  const sent = isAdded.includes(1) ? x?.filter((_, variable) => !isAdded[variable]) : x;
  const stated = objective === undefined || source.origin === 'solution' ? [] : [objective];
  return [sent, multipliers?.given.y, multipliers?.given.z, stated].reduce(
    (most: number, vector) => mostDigits(vector ?? [], most),
    0,
  );
}

export function* roundedAnswer(rejection: Rejection): Iterable<Repair> {
  const { certificate } = rejection;
  const digits = digitsShown(rejection);
  if (digits < FEWEST_DIGITS || digits >= (certificate.settings.digits ?? Infinity)) return;
  yield {
    code: 'rounded_answer',
    certificate: { ...certificate, settings: { ...certificate.settings, digits } },
    describe: () => ({
      message:
        `No entry of this answer shows more than ${digits} significant digits, and a point that differs from ` +
        `it only in the last of those passes: set \`digits\` to ${digits}, or give the answer unrounded.`,
      remedies: [{ label: `Allow for rounding to ${digits} digits`, options: { digits } }],
    }),
  };
}
