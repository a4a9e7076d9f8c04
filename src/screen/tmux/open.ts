// Opens a tmux popup or pane to draw in, or says that it cannot.
import { spawnSync } from 'node:child_process';
import { quotePosix } from '../../system/command';
import { run } from '../../system/process';
import { decode } from '../../text/bytes';
import { runOn, type Terminal } from '../terminal';
import { Tty } from '../tty';
import type { Guest } from './guest';
import { DEFAULT_POPUP, type Placement } from './placement';

const OPEN_TIMEOUT_MS = 5000;
/** Whether someone is looking at the pane, through a client that can show a popup. */
const IS_WATCHED = '#{&&:#{window_active_clients},#{!=:#{client_control_mode},1}}';

/** In a window this small, a popup of the default size would have room for only a few rows. */
const IS_SMALL = '#{e|<:#{window_height},32}';

/** `display-popup -B` came with tmux 3.3. */
const ALWAYS_FRAMES = '#{m:3.2*,#{version}}';

const lineOf = (words: string[]): string => words.map(quotePosix).join(' ');

function tmuxCommands(
  placement: Placement,
  target: string[],
  guest: string[],
  hasOwnBorder: boolean,
): string[][] {
  if (placement.kind === 'popup') {
    const { width, height, x, y } = placement;
    const dropsBorder = hasOwnBorder && !placement.keepsBorder;
    const either = (condition: string, ...commands: string[][]): string[] => [
      'if-shell',
      '-F',
      ...target,
      condition,
      ...commands.map(lineOf),
    ];
    function popup(w: string, h: string): string[] {
      const words = ['-E', ...target, '-w', w, '-h', h, '-x', x, '-y', y, ...guest];
      const [framed, bare] = [
        ['display-popup', ...words],
        ['display-popup', '-B', ...words],
      ];
      return dropsBorder ? either(ALWAYS_FRAMES, framed, bare) : framed;
    }
    const asked = popup(width, height);
    return [placement === DEFAULT_POPUP ? either(IS_SMALL, popup('95%', '95%'), asked) : asked];
  }
  const { side, size } = placement;
  const direction = { up: '-vb', down: '-v', left: '-hb', right: '-h' }[side];
  return [
    ['display-message', '-p', ...target, '#{pane_id} #{window_zoomed_flag} #{window_layout}'],
    ['split-window', direction, ...target, '-l', size, '-P', '-F', '#{pane_id}', ...guest],
  ];
}

/** Undoes a split, given what the commands above printed. */
function restoreLayout(printed: string): void {
  const [pane, zoomed, layout, added] = printed.trim().split(/\s+/);
  if (!added) return;
  spawnSync('tmux', ['kill-pane', '-t', added]);
  const zoom = zoomed === '1' ? [';', 'resize-pane', '-Z', '-t', pane] : [];
  spawnSync('tmux', ['select-layout', '-t', pane, layout, ';', 'select-pane', '-t', pane, ...zoom]);
}

function terminalOf(guest: Guest, tty: Tty, undo: () => void): Terminal {
  const close = (): void => {
    process.off('exit', close);
    tty.close();
    undo();
    guest.close();
  };
  process.on('exit', close);
  tty.hangUpCode = 130;
  return {
    tty,
    isDedicated: true,
    run: (command, keepStderr) => tty.lend(() => runOn(tty, guest.run, command, keepStderr)),
    close,
  };
}

/** Gives undefined where tmux is too old, nobody is attached, a popup is open already, there is no room, or sh fails. */
export async function openInTmux(
  placement: Placement,
  prepared: Promise<Guest>,
  hasOwnBorder: boolean,
): Promise<Terminal | undefined> {
  const guest = await prepared.catch(() => undefined);
  if (!guest) return undefined;
  const target = process.env.TMUX_PANE ? ['-t', process.env.TMUX_PANE] : [];
  const script = tmuxCommands(placement, target, guest.argv, hasOwnBorder).map(lineOf);
  const args = ['if-shell', '-F', ...target, IS_WATCHED, script.join(' ; ')];
  // tmux returns when a popup closes, but at once for a pane.
  const asked = run({ file: 'tmux', args }).then(
    ({ code, stdout }) => (code === 0 ? decode(stdout) : ''),
    () => '',
  );
  const printed = placement.kind === 'pane' ? await asked : '';
  const overdue = new Promise((resolve) => setTimeout(resolve, OPEN_TIMEOUT_MS).unref());
  const gaveUp = Promise.race(printed ? [overdue] : [overdue, asked]);
  const path = await Promise.race([guest.terminal, gaveUp.then(() => '')]);
  const undo = (): void => restoreLayout(printed);
  if (path.startsWith('/')) {
    // A popup that is closed from outside while an editor runs in it ends gitpick too.
    const terminal = terminalOf(guest, new Tty(path), undo);
    if (placement.kind === 'popup') asked.then(() => terminal.tty.hangUp());
    return terminal;
  }
  undo();
  guest.close();
  return undefined;
}
