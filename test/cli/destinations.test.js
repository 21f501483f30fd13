import { spawnSync } from 'node:child_process';
import { createReadStream, existsSync, linkSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { convertFile, dualizeFile } from '#src/index.js';
import { COMMAND, dualcert } from '../support/cli.js';
import { workshop, WORKSHOP_LP } from '../support/problems.js';

const ANSWER = JSON.stringify({ x: workshop.x, y: [0, -1.5, -1] });
const cwd = t.testdir({
  models: { 'm.lp': WORKSHOP_LP, 'm.json': ANSWER, inner: {} },
  'known.solu': '=opt= m 36\n',
  'n.nl': '',
  'n.row': '',
  link: t.fixture('symlink', 'models/m.lp'),
  inner: t.fixture('symlink', 'models/inner'),
  dangling: t.fixture('symlink', 'later.xml'),
});
const at = (name) => join(cwd, name);
const run = (line) => dualcert(line.split(' '), { cwd });
linkSync(at('models/m.lp'), at('hard'));
const isIntact = (t) =>
  t.same([readFileSync(at('hard'), 'utf8'), `${readFileSync(at('models/m.json'))}`], [WORKSHOP_LP, ANSWER]);

t.test('no output overwrites an input, however its path is spelled', async (t) => {
  const lines = [
    'prove models/m.lp --proof models/m.lp',
    'dualize models/m.lp --output link',
    'dualize link --output dual.lp --map hard',
    'convert models/m.lp --to mps --output inner/../m.lp',
    'convert models/m.lp --to mps --output absent/../link',
    'verify models/m.lp models/m.json --html ./models/m.json',
    'convert n.nl --to mps --output n.row',
    'suite models --csv models/m.json',
    'suite models --reference known.solu --csv known.solu',
  ];
  for (const reply of await Promise.all(lines.map(run)))
    t.match(reply, { code: 3, stdout: /^$/, stderr: /would overwrite the/ });
  const redirected = (args, stdio) => spawnSync(process.execPath, [COMMAND, ...args], { cwd, stdio }).status;
  t.equal(redirected(['dualize', '-', '-o', 'link'], [openSync(at('hard')), 'ignore', 'ignore']), 3);
  t.equal(redirected(['verify', 'link', 'models/m.json'], ['ignore', openSync(at('hard'), 'a'), 'ignore']), 3);
  t.notOk(existsSync(at('dual.lp')));
  isIntact(t);
});

t.test('no output overwrites another, though the CSV may replace the baseline', async (t) => {
  t.match(await run('suite models --junit dangling --html later.xml'), { code: 3, stderr: /cannot both write/ });
  t.match(await run('suite models --csv run.csv'), { code: 0 });
  t.match(await run('suite models --csv run.csv --baseline ./run.csv'), { code: 0, stdout: /0 worse/ });
  t.match(await run('suite models --junit run.csv --baseline run.csv'), { code: 3, stderr: /overwrite the baseline/ });
});

t.test("the library's file functions refuse the same", async (t) => {
  const refusal = { code: 'invalid_request', message: /would overwrite the model/ };
  await t.rejects(convertFile({ model: at('link'), to: 'mps', output: pathToFileURL(at('hard')) }), refusal);
  await t.rejects(dualizeFile({ model: at('n.nl'), output: at('n.row') }), /would overwrite the rows/);
  await t.rejects(dualizeFile({ model: createReadStream(at('link')), output: at('models/m.lp') }), refusal);
  await t.rejects(
    dualizeFile({ model: at('link'), output: at('d'), map: `${cwd}/inner/../../d` }),
    /cannot both write/,
  );
  isIntact(t);
});
