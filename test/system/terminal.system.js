// The command on a terminal, which Python's pty module provides.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { endlessProof } from '../server/requests.js';
import { COMMAND } from '../support/cli.js';
import { startServer } from '../support/server.js';

const ERASE_LINE = '\r\u001b[K';
// The model ends only once a status line has been seen, so nothing here depends on the machine's speed.
const DRIVER = `
import os, pty, subprocess, sys
screen, terminal = pty.openpty()
command = subprocess.Popen(sys.argv[2:], stdin=subprocess.PIPE, stdout=terminal, stderr=terminal)
os.close(terminal)
shown = b''
while b' s] ' not in shown:
    shown += os.read(screen, 4096)
command.stdin.write(open(sys.argv[1], 'rb').read())
command.stdin.close()
try:
    while chunk := os.read(screen, 4096):
        shown += chunk
except OSError:
    pass
sys.stdout.buffer.write(shown)
sys.exit(command.wait())
`;

for (const [command, result] of [
  ['verify - examples/models/diet.sol', /^Accepted/],
  ['prove -', /^Proved: /],
  ['convert - --to lp', /^\\Problem name/],
]) {
  t.test(`${command} shows progress, and erases it`, async (t) => {
    const args = ['-c', DRIVER, 'examples/models/diet.mps', process.execPath, COMMAND, ...command.split(' ')];
    const { status, stdout } = spawnSync('python3', args, {
      encoding: 'utf8',
      env: { PATH: process.env.PATH },
      timeout: 120_000,
    });
    t.equal(status, 0);
    const drawings = stdout.split(ERASE_LINE);
    t.match(drawings[1], /^\[\d+ s\] Reading/);
    t.match(drawings.at(-1), result);
  });
}

// Presses Ctrl-C once the status line has shown a search's nodes and a finite upper bound.
const INTERRUPTER = `
import os, pty, re, signal, subprocess, sys
screen, terminal = pty.openpty()
command = subprocess.Popen(sys.argv[1:], stdout=terminal, stderr=terminal)
os.close(terminal)
shown = b''
while not re.search(rb'[0-9] nodes, bounds .[^,]+, [0-9]', shown):
    shown += os.read(screen, 4096)
command.send_signal(signal.SIGINT)
try:
    while chunk := os.read(screen, 4096):
        shown += chunk
except OSError:
    pass
sys.stdout.buffer.write(shown + b'exit %d' % command.wait())
`;

t.test('a search shows its bounds and nodes, and Ctrl-C', async (t) => {
  const cwd = t.testdir({ 'a.lp': endlessProof(), 'b.lp': endlessProof() });
  const interrupted = (line) =>
    spawnSync('python3', ['-c', INTERRUPTER, process.execPath, COMMAND, ...line.split(' ')], {
      cwd,
      encoding: 'utf8',
      env: { PATH: process.env.PATH },
      timeout: 120_000,
    }).stdout;
  t.match(interrupted('prove a.lp'), /Unproved[^]*was interrupted[^]*exit 2$/, 'prints what is proved so far');
  t.match(interrupted('suite . --prove -j 1 --csv run.csv'), /1 unproved, 1 error[^]*no file is written[^]*exit 3$/);
  t.notOk(existsSync(join(cwd, 'run.csv')));
  const server = await startServer();
  t.teardown(() => server.stop());
  t.match(interrupted(`prove a.lp --url ${server.url}`), /exit -2$/, 'ends a command that waits for a service');
});
