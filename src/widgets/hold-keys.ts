// While a widget starts, further keys must wait in the terminal: not echoed, not edited, and not taken as signals.
// Before a cold start the launcher sees to that with stty. A standby is quicker at it than a process would be.
import { constants, openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import type { Shell } from '../shell/quote';
import { caller } from '../system/caller';
import { firstFrame } from '../system/first-frame';
import { run } from '../system/process';
import { terminalUsers } from '../system/terminal-users';

export function holdKeys(shell: Shell): void {
  const { terminal, pid } = caller;
  if (!terminal || pid === process.pid) return;
  const open = (): number => openSync(terminal, constants.O_RDWR | constants.O_NOCTTY);
  const held = new ReadStream(open()).setRawMode(true);
  terminalUsers.add({
    leave() {
      held.setRawMode(false);
      return () => held.setRawMode(true);
    },
  });
  // A terminal that is gone has no modes to put back.
  process.on('exit', () => held.on('error', () => {}).setRawMode(false));
  // zsh has the terminal turn CTRL-J into Enter, which Node's raw mode leaves as it is.
  if (shell === 'zsh')
    firstFrame.then(() => run({ file: 'stty', args: ['-inlcr'] }, { input: open() })).catch(() => {});
}
