import { SPACE } from '../../../text/text-window.js';

export const [PLUS, MINUS, LESS, GREATER, EQUALS, COLON, ASTERISK, SLASH, BACKSLASH] = Buffer.from('+-<>=:*/\\');
export const [POINT, COMMA, ZERO, OPEN_PAREN, CLOSE_PAREN, OPEN_BRACKET, CLOSE_BRACKET] = Buffer.from('.,0()[]');

const OPERATORS = new Uint8Array(256);
for (const byte of Buffer.from('+-<>=:*^')) OPERATORS[byte] = 1;

export const isOperator = (byte: number): boolean => OPERATORS[byte] === 1;
export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;
export const isSign = (byte: number): boolean => byte === PLUS || byte === MINUS;
export const isRelation = (byte: number): boolean => byte === LESS || byte === GREATER || byte === EQUALS;

const NAME_STARTS = new Uint8Array(256).fill(1, SPACE + 1);
for (const byte of Buffer.from('+-<>=:*^0123456789.\\/[]')) NAME_STARTS[byte] = 0;
/** The bytes that may appear in a name in any context. */
const PLAIN_IN_NAME = new Uint8Array(256).fill(1, SPACE + 1);
for (const byte of Buffer.from('+-<>=:*^\\[]()')) PLAIN_IN_NAME[byte] = 0;

export const startsName = (byte: number): boolean => NAME_STARTS[byte] === 1;
export const isPlainInName = (byte: number): boolean => PLAIN_IN_NAME[byte] === 1;
