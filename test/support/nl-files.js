// An .nl model that uses every kind of segment, its answer, and the means to make binary files.

/**
 * Maximize 3 + log(pool) − (b − 1)² − n, where pool = 2 a + sqrt(b), subject to `cap`: a + b ≤ 3, `link`: 1 ≤ a b + n ≤ 9
 * and `fix`: n = 1, with a ≥ 0.5, 0.25 ≤ b ≤ 4 and n an integer.
 */
export const NL = `g3 1 1 0\t# problem pool
 3 3 1 1 1\t# vars, constraints, objectives, ranges, eqns
 1 1
 0 0
 2 2 2
 0 0 0 1
 0 1 0 0 0
 6 3
 0 0
 0 0 0 0 1
S1 1 priority
2 7
C0\t#link
o2
v0
v1
C1\t#cap
n0
C2\t#fix
n0
V3 1 4\t#pool
0 2
o39
v1
O0 1\t#gain
o54
3
n3
o43
v3
o16
o5
o1
v1
n1
n2
d1
0 0.5
x2
0 1
1 1
r
0 1 9
1 3
4 1
b
2 0.5\t#a
0 0.25 4\t#b
3\t#n
k2
2
4
J0 3
0 0
1 0
2 1
J1 2
0 1
1 1
J2 1
2 1
G0 3
0 0
1 0
2 -1
`;

export const solText = ({ message = 'Solver 1.0: done', y, x, code = 0, tail = '' }) =>
  [message, '', 'Options', 3, 1, 1, 0, 3, y.length, 3, x.length, ...y, ...x, `objno 0 ${code}`, tail].join('\n');

/** The same model in binary. Whole constants are written as shorts, as AMPL does. */
export function binaryNl(text, { bigEndian = false } = {}) {
  const lines = text.trimEnd().split('\n');
  const header = lines.slice(0, 10).with(5, ` 0 0 ${bigEndian ? 2 : 1} 1`);
  const parts = [Buffer.from(`b${header.join('\n').slice(1)}\n`)];
  const put = (Kind, value) => {
    const bytes = Buffer.from(Kind.of(Number(value)).buffer);
    parts.push(bigEndian ? bytes.reverse() : bytes);
  };
  let segment = '';
  for (const line of lines.slice(10).map((each) => each.split('#')[0].trim())) {
    const isBound = 'rb'.includes(segment) && /^\d/.test(line);
    const letter = isBound || /^\D/.test(line) ? line[0] : '';
    const fields = line.slice(letter.length).split(' ').filter(Boolean);
    const isShort = letter === 'n' && /^\d$/.test(fields[0]);
    if (/[A-Zdxrbk]/.test(letter)) segment = letter;
    parts.push(Buffer.from(isShort ? 's' : letter));
    fields.forEach((field, k) => {
      if (isShort) put(Int16Array, field);
      else if (isBound || letter === 'n' || (!letter && k === 1 && segment !== 'S')) put(Float64Array, field);
      else if (letter !== 'S' || k < 2) put(Int32Array, field);
      else {
        put(Int32Array, field.length);
        parts.push(Buffer.from(field));
      }
    });
  }
  return Buffer.concat(parts);
}

/** A binary .sol for three constraints and three variables. */
export function binarySol({ y, x }) {
  const bytesOf = (Kind, values) => Buffer.from(Kind.from(values).buffer);
  const records = [
    Buffer.from('binary'),
    Buffer.from('Solver 1.0: done'),
    Buffer.alloc(0),
    Buffer.concat([Buffer.from('Options'), bytesOf(Int32Array, [3, 1, 1, 0, 3, y.length, 3, x.length])]),
    bytesOf(Float64Array, y),
    bytesOf(Float64Array, x),
    bytesOf(Int32Array, [0, 0]),
  ];
  return Buffer.concat(
    records.flatMap((bytes) => [bytesOf(Int32Array, [bytes.length]), bytes, bytesOf(Int32Array, [bytes.length])]),
  );
}
