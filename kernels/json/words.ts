// Strings that the caller has registered in advance are recognized here, and become tokens of their own.
import { SPELLINGS, WORD_SLOTS } from './layout';

const SLOT_MASK: usize = 1023;

function slotOf(start: usize, length: usize): usize {
  return (((load<u32>(start) << 8) + <u32>load<u8>(start + length - 1) + ((<u32>length) << 3)) * 0x21f0aaad) >> 22;
}

/** Enters the word whose spelling the caller has written. It has from 3 to 31 bytes. */
export function learnWord(token: u32): void {
  const spelling = SPELLINGS + 32 * token;
  let slot = slotOf(spelling, load<u8>(spelling, 31));
  while (load<u8>(slot, WORD_SLOTS) !== 0) slot = (slot + 1) & SLOT_MASK;
  store<u8>(slot, token, WORD_SLOTS);
}

/** The token of the word that these bytes spell, or 0. */
export function findWord(start: usize, length: usize): u32 {
  let slot = inline.always(slotOf(start, length));
  let token: u32 = load<u8>(slot, WORD_SLOTS);
  while (token !== 0) {
    const spelling = SPELLINGS + 32 * token;
    const front = i8x16.bitmask(i8x16.ne(v128.load(start), v128.load(spelling)));
    const back = i8x16.bitmask(i8x16.ne(v128.load(start, 16), v128.load(spelling, 16)));
    if (<usize>load<u8>(spelling, 31) === length && <usize>ctz(front | (back << 16)) >= length) break;
    slot = (slot + 1) & SLOT_MASK;
    token = load<u8>(slot, WORD_SLOTS);
  }
  return token;
}
