import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { dualcert } from '../support/cli.js';
import { slow } from '../support/rounds.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const page = readFileSync(join(root, 'docs/questions.md'), 'utf8');
const cwd = t.testdir();
const COMMAND_AND_OUTPUT = /^\$ npx dualcert (.+?)(?: +# exits with (\d))?\n((?:[^$`].*\n)+)/gm;

/** Matches output that starts with the shown lines, in which an ellipsis stands for any text. */
const patternOf = (shown) => new RegExp(`^${shown.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/ ?… ?/g, '.*')}`);

const questions = page.split(/^## /m).slice(1);
t.equal(questions.length, 5);

for (const section of questions) {
  t.test(section.split('\n')[0], slow(), async (t) => {
    const examples = [...section.matchAll(COMMAND_AND_OUTPUT)];
    t.equal(examples.length, section.match(/^\$ /gm).length, 'every command shows its output');
    for (const [, command, exitCode = 0, shown] of examples) {
      const words = command.split(' ').map((word) => (word.startsWith('examples/') ? join(root, word) : word));
      t.match(await dualcert(words, { cwd }), { code: Number(exitCode), stdout: patternOf(shown) }, command);
    }
  });
}
