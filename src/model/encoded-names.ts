import { ints } from '../base/arrays.js';
import { ByteWriter } from '../text/byte-writer.js';
import { NameTable } from '../text/name-table.js';
import { textOf } from '../text/utf8.js';
import { Names } from './names.js';

const QUOTE = 0x22;
const BYTES_PER_NAME = 32;

/** Writes name `index` in pieces, as it stands between the quotes of a JSON string. */
export type Speller = (index: number, out: ByteWriter) => void;

/** Names that are kept as JSON strings in one buffer, from which a writer copies them. They put no string on the heap. */
export class EncodedNames extends Names {
  /** Name i, with its quotes, is `json` from `start[i]` up to `start[i + 1]`. */
  readonly json: ByteWriter;
  readonly start: Int32Array;

  constructor(length: number, spell: Speller, options?: { distinct: boolean }) {
    const json = new ByteWriter(BYTES_PER_NAME * length);
    const start = ints(length + 1);
    for (let index = 0; index < length; index++) {
      json.byte(QUOTE);
      spell(index, json);
      json.byte(QUOTE);
      start[index + 1] = json.length;
    }
    const bytes = json.finish();
    const at = (index: number): string => {
      const text = textOf(bytes, start[index] + 1, start[index + 1] - 1);
      return text.includes('\\') ? JSON.parse(`"${text}"`) : text;
    };
    super(length, at, options);
    this.json = json;
    this.start = start;
  }

  hasRepeat(): boolean {
    return NameTable.hasRepeat(this.json.finish(), this.start);
  }

  /** Name `index` as a piece of another name. */
  spell(index: number, out: ByteWriter): void {
    out.copy(this.json, this.start[index] + 1, this.start[index + 1] - 1);
  }
}
