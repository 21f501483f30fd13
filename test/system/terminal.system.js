// The command on a terminal, which Python's pty module provides.
import { spawnSync } from 'node:child_process';
import t from 'tap';
import { COMMAND } from '../support/cli.js';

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
