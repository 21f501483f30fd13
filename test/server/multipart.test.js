import fc from 'fast-check';
import t from 'tap';
import { splitParts } from '#src/server/multipart.js';
import { refuses } from '../support/assertions.js';
import { rounds } from '../support/rounds.js';

const split = (text) => splitParts(Buffer.from(text), 'B').map((part) => ({ ...part, bytes: `${part.bytes}` }));
const part = (disposition, content = '1') =>
  `--B\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;

t.test("what Node's FormData writes comes back byte for byte", async (t) => {
  const name = fc.stringMatching(/^[a-zé;= _.]{1,12}$/);
  const files = fc.array(fc.record({ name, filename: name, bytes: fc.uint8Array() }), { minLength: 1, maxLength: 5 });
  const survives = fc.asyncProperty(files, async (sent) => {
    const data = new FormData();
    for (const { name, filename, bytes } of sent) data.append(name, new Blob([bytes]), filename);
    const message = new Response(data);
    const boundary = message.headers.get('content-type').split('boundary=')[1];
    const show = (parts) => JSON.stringify(parts.map(({ name, filename, bytes }) => [name, filename, [...bytes]]));
    return show(splitParts(new Uint8Array(await message.arrayBuffer()), boundary)) === show(sent);
  });
  await t.resolves(fc.assert(survives, { seed: 1, numRuns: rounds(200) }));
});

t.test('the ways that clients write a part', async (t) => {
  t.strictSame(split(`preamble\r\n${part('name=x')}--B--\r\nepilogue`), [{ name: 'x', bytes: '1' }]);
  const blanks = part('name=x', '') + part('name=solution; filename=""', '') + part('name=model; filename="a.lp"', '');
  t.strictSame(split(`${blanks}--B--`), [{ name: 'model', filename: 'a.lp', bytes: '' }], 'only an empty file counts');
  t.strictSame(split(`${part('name="__proto__"', 'a\r\n\r\n--\r\n')}--B--`), [
    { name: '__proto__', bytes: 'a\r\n\r\n--\r\n' },
  ]);
  t.has(split(`${part('filename="a; name=b.lp";\r\n NAME="model"')}--B--`), [
    { name: 'model', filename: 'a; name=b.lp' },
  ]);
  t.has(split(`${part('name="model"; filename="C:\\lp\\a\\"b.lp"')}--B--`), [{ filename: 'C:\\lp\\a"b.lp' }]);
  t.has(split(`${part("name=model; filename*=utf-8''a.lp")}--B--`), [{ filename: "utf-8''a.lp" }]);
});

t.test('nothing is passed over', async (t) => {
  refuses(t, () => split('{}'), 'invalid_request', /does not hold its boundary/);
  refuses(t, () => split(part('name=x')), 'invalid_request', /cut short/);
  refuses(t, () => split(`${part('filename=x')}--B--`), 'invalid_request', /part 1 has no Content-Disposition/);
  refuses(t, () => split(`${part('name=x', '1\r\n--Bad\r\n\r\n2')}--B--`), 'invalid_request', /part 2 does not start/);
  refuses(t, () => split(`${part('name=x')}--B--\r\n${part('name=y')}--B--`), 'invalid_request', /after its closing/);
  refuses(t, () => split(`${part('name=x').repeat(65)}--B--`), 'too_large', /64 parts/);
  const encoded = part('name=x\r\nContent-Transfer-Encoding: base64');
  refuses(t, () => split(`${encoded}--B--`), 'unsupported_media_type', /base64/);
});

t.test('a damaged upload gives parts or a Problem', async (t) => {
  const whole = `${part('name="model"; filename="a.lp"', 'min: x')}${part('name=x')}--B--\r\n`;
  const edit = fc.tuple(fc.nat(whole.length), fc.nat(9), fc.constantFrom('', '\r\n', '--B', '"', ';', '\\', '--', ':'));
  const isHandled = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
    try {
      split(edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), whole));
    } catch (error) {
      if (error.name !== 'Problem') throw error;
    }
  });
  t.doesNotThrow(() => fc.assert(isHandled, { seed: 2, numRuns: rounds(3000) }));
});
