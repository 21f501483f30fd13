// The command speaks of its own flags and files, while --json keeps the API's words.
import t from 'tap';
import { dualcert } from '../support/cli.js';
import { slow } from '../support/rounds.js';

const lp = (rest, row = 'least') => `Minimize\n cost: x + 2 y\nSubject To\n ${row}: x + y >= 1\n${rest}End\n`;
const model = { format: 'linprog', c: [1, 2], A_eq: [[1, 1]], b_eq: [1] };
const cwd = t.testdir({
  'plain.lp': lp(''),
  'whole.lp': lp('General\n x y\n'),
  'semi.lp': lp('Bounds\n 2 <= x <= 5\nSemi-continuous\n x\n'),
  'ticks.lp': lp('', '`integers`'),
  'two.txt': 'x 2\ny 0\n',
  'one.txt': 'x 1\ny 0\n',
  'zero.txt': 'x 0\ny 0\n',
  'prices.txt': 'least 0\n',
  'stray.txt': 'least 1\nmost 2\n',
  'word.json': JSON.stringify({ x: [1, 'none'] }),
  'request.json': JSON.stringify({ model, x: [1, 0], options: { measure: 'roughly' } }),
  night: { 'plain.lp': lp(''), 'plain.sol': 'x 1\nw 0\n' },
});
const run = (line, more) => dualcert(line.split(' '), { cwd, ...more });
const errorOf = async (line, more) => (await run(line, more)).stderr;

t.test('an option is named by its flag, except in JSON', async (t) => {
  const { stdout, stderr } = await run('sensitivity whole.lp --json');
  t.match(stderr, /Set --integers to "fix" .* \(in whole\.lp\)\n$/);
  t.match(JSON.parse(stdout).error, { detail: /Set `integers` to "fix"/, pointer: /^\/model$/ });
});

t.test('a reply is reworded, except in JSON', slow(), async (t) => {
  const line = 'prove whole.lp two.txt --claim optimal';
  t.match((await run(line)).stdout, 'The search found a better point, with the value 1.');
  t.match(JSON.parse((await run(`${line} --json`)).stdout).summary, "The reply's `point` is a better point");
  t.match((await run('prove plain.lp one.txt')).stdout, 'set --claim to "optimal" to ask for one. (in one.txt)');
  t.match((await run('verify plain.lp one.txt --duals prices.txt')).stdout, '--json lists the multipliers that pass.');
  t.match((await run('verify ticks.lp zero.txt')).stdout, 'x violates constraint "`integers`"', "a user's name stays");
});

t.test('a place is a flag, or a file with a line or a path', slow(), async (t) => {
  t.match(await errorOf('sensitivity plain.lp --row most'), /"most"\. \(see --row\)\n$/);
  t.match(await errorOf('verify plain.lp one.txt --options {"measure":"roughly"}'), /\(see --options\)\n$/);
  t.match(await errorOf('verify request.json'), /\(in request\.json, at options\.measure\)\n$/);
  t.match(await errorOf('verify plain.lp word.json'), /\(in word\.json, at x\[1\]\)\n$/);
  t.match(await errorOf('verify plain.lp one.txt --duals stray.txt'), /: Line 2 of stray\.txt: /);
  t.match(await errorOf('verify plain.lp -', { input: 'x 1\nw 0\n' }), /: Line 2 of standard input: /);
  t.match((await run('suite night')).stdout, /: Line 2 of night.plain\.sol: /);
});

t.test('a baseline of another kind is refused', async (t) => {
  t.match(await run('suite night --baseline one.txt'), {
    code: 3,
    stderr: /one\.txt\. A baseline must be a file that suite --csv wrote.* "format", "model" and "result"/,
  });
});

t.test("prove's advice on a semicontinuous model can be followed", slow(), async (t) => {
  t.match(await errorOf('prove semi.lp'), /Use verify to check the feasibility of x\. .* set --integers to "relax"/);
  t.match(await run('verify semi.lp two.txt'), { code: 0 });
  t.match(await run('prove semi.lp --integers relax'), { code: 0, stdout: /exactly 1\./ });
  t.match(await errorOf('prove semi.lp two.txt'), 'set --claim to "optimal", and set --integers to "relax" or "fix"');
  t.match(await run('prove semi.lp two.txt --claim optimal --integers fix'), { code: 0, stdout: /exactly 2\./ });
});
