import { gzipSync } from 'node:zlib';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { decodeText, utf8Chunks } from '#src/text/decode.js';
import { chunksOf } from '../support/chunks.js';
import { seeded } from '../support/random.js';
import { refuses } from '../support/assertions.js';

const TEXT = `Minimize\n coût: 2 бензин + 3 水 + 𝑥${' + 𝑥 + é'.repeat(200)}\nEnd\n`;
const decode = (bytes, limits) => decodeText(bytes, new Context({ ...DEFAULT_LIMITS, ...limits }));
const utf16 = (text) => Buffer.from(text, 'utf16le');

function decodeInChunks(bytes, context = new Context()) {
  const chunks = utf8Chunks(chunksOf(bytes, seeded(1), 3), context, {});
  return Array.from(chunks, (chunk) => Buffer.from(chunk).toString()).join('');
}

t.test('each way of saving gives the same text', async (t) => {
  const saved = {
    'UTF-8': Buffer.from(TEXT),
    'UTF-8 with a mark': Buffer.from(`\ufeff${TEXT}`),
    'UTF-16LE': utf16(TEXT),
    'UTF-16LE with a mark': utf16(`\ufeff${TEXT}`),
    'UTF-16BE': utf16(TEXT).swap16(),
    'UTF-16BE with a mark': utf16(`\ufeff${TEXT}`).swap16(),
    'UTF-32LE': Buffer.from(Uint32Array.from(TEXT, (letter) => letter.codePointAt(0)).buffer),
    'gzip of UTF-16': gzipSync(utf16(`\ufeff${TEXT}`)),
    'gzip in two members': Buffer.concat([gzipSync(TEXT.slice(0, 9)), gzipSync(TEXT.slice(9))]),
  };
  for (const [way, bytes] of Object.entries(saved)) t.same([decode(bytes), decodeInChunks(bytes)], [TEXT, TEXT], way);
});

t.test('bytes that are not UTF-8 are Windows-1252, with a warning', async (t) => {
  const context = new Context();
  t.equal(decodeText(Buffer.from([0x63, 0x6f, 0xfb, 0x74, 0x20, 0x80]), context), 'coût €');
  t.match(context.warnings, [{ code: 'encoding_assumed' }]);
});

t.test('the first character beyond ASCII decides, so that a name reads the same throughout', async (t) => {
  const [utf8, windows, gap] = [Buffer.from('é'), Buffer.from([0xe9]), Buffer.alloc(600, ' ')];
  const cases = [
    [[gap, utf8, gap, windows, gap, utf8], ' é é é'],
    [[gap, windows, gap, utf8, gap, windows], ' é Ã© é'],
  ];
  for (const [parts, expected] of cases) {
    const context = new Context();
    const texts = [decode(Buffer.concat(parts)), decodeInChunks(Buffer.concat(parts), context)];
    t.same(
      texts.map((text) => text.replace(/ +/g, ' ')),
      [expected, expected],
    );
    t.same(
      context.warnings.map(({ code }) => code),
      ['encoding_assumed'],
    );
  }
});

t.test('what is damaged, or packed in another way, is refused by its cause', async (t) => {
  const gzip = gzipSync(TEXT);
  refuses(t, () => decode(gzip.subarray(0, -6)), 'invalid_request', /gzip file that is cut short/);
  refuses(t, () => decode(Buffer.concat([gzip, Buffer.from('more')])), 'invalid_request', /gzip/);
  refuses(t, () => decode(utf16(`\ufeff${TEXT}`).subarray(0, -1)), 'invalid_request', /UTF-16LE.*cut short/);
  refuses(t, () => decode(Buffer.from('PK\x03\x04 and so on')), 'unsupported', /zip archive/);
  refuses(t, () => decode(gzipSync(gzip)), 'unsupported', /gzip twice/);
});

t.test('the limit on a body holds after decompression, to the byte', async (t) => {
  const gzip = gzipSync(' '.repeat(5000));
  t.equal(decode(gzip, { bodyBytes: 5000 }).length, 5000);
  t.equal(decode(gzipSync('x'.repeat(20e6))), 'x'.repeat(20e6));
  refuses(t, () => decode(gzip, { bodyBytes: 4999 }), 'too_large', /decompressed.*DUALCERT_MAX_BODY_BYTES/);
});
