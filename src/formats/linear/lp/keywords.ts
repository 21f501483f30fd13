import { isDigit } from './characters.js';

const SPELLINGS = {
  min: ['minimize', 'minimise', 'minimum', 'min'],
  max: ['maximize', 'maximise', 'maximum', 'max'],
  constraints: ['subject to', 'such that', 'subjectto', 'suchthat', 'subject', 's.t.', 's.t', 'st.', 'st'],
  pool: ['lazy constraints', 'user cuts', 'delayed rows', 'model cuts'],
  bounds: ['bounds', 'bound'],
  general: ['generals', 'general', 'gens', 'gen'],
  integer: ['integers', 'integer', 'ints', 'int'],
  binary: ['binaries', 'binary', 'bins', 'bin'],
  semi: ['semi-continuous', 'semi continuous', 'semicontinuous', 'semis', 'semi', 's.c.'],
  semiInteger: ['semi-integers', 'semi-integer', 'semi integers', 'semi integer', 's.i.'],
  sos: ['sos'],
  end: ['end'],
  unsupported: [
    'general constraints',
    'general constraint',
    'general constrs',
    'gencons',
    'genconstrs',
    'g.c.',
    'pwlobj',
    'pwl',
    'scenario',
    'partial integers',
    'partial integer',
    'p.i.',
  ],
} as const;

/** Only Xpress has these, so where a variable is named like their first word, it is always the variable. */
const XPRESS_ONLY = new Set(['suchthat', 'gens', 'ints', 'bins', 's.c.', 's.i.', 'p.i.', 'delayed rows', 'model cuts']);

export type SectionKind = keyof typeof SPELLINGS;

export interface Keyword {
  readonly kind: SectionKind;
  /** As the file spells it. */
  readonly text: string;
  readonly yieldsToVariable: boolean;
}

const KIND_OF_SPELLING = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, spellings]) =>
    spellings.map((spelling) => [spelling as string, kind as SectionKind]),
  ),
);

const ALTERNATIVES = [...KIND_OF_SPELLING.keys()]
  .sort((a, b) => b.length - a.length)
  .map((spelling) => spelling.replaceAll('.', '\\.').replace(' ', '[ \\t]+'));
const KEYWORD = new RegExp(`^(?:${ALTERNATIVES.join('|')})(?![^\\0- \\\\:+[-])`, 'i');

/** The first two letters of each keyword. */
const OPENINGS = new Set([...KIND_OF_SPELLING.keys()].map((word) => opening(word.charCodeAt(0), word.charCodeAt(1))));
const LONGEST_WORD = 'semi-continuous'.length;

function opening(first: number, second: number): number {
  return (first << 8) | second | 0x2020;
}

/** Rules out most names as keywords without creating a string. */
export function mayStartKeyword(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start > LONGEST_WORD || !OPENINGS.has(opening(bytes[start], bytes[start + 1]))) return false;
  return !isDigit(bytes[end - 1]);
}

/** The longest keyword that the text starts with. */
export function leadingKeyword(text: string): Keyword | undefined {
  const found = KEYWORD.exec(text)?.[0] ?? '';
  const spelling = found.toLowerCase().replace(/[ \t]+/, ' ');
  const kind = KIND_OF_SPELLING.get(spelling);
  return kind && { kind, text: found, yieldsToVariable: XPRESS_ONLY.has(spelling) };
}

/** Whether some reader takes this name for a keyword, or for the first word of one. */
export function isReserved(name: string): boolean {
  const word = name.toLowerCase();
  return (KIND_OF_SPELLING.has(word) && !XPRESS_ONLY.has(word)) || /^(?:free|such|lazy|user|to|that)$/.test(word);
}
