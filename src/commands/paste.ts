// `gitpick paste`: the menu of pickers as a tmux key, which pastes the pick into a pane.
import type { Repo } from '../git/repo';
import { chooseByMenu } from '../session/chord';
import { parseLine } from '../shell/command-line';
import { replaceWord } from '../shell/insert';
import { isShell } from '../shell/quote';
import { Failure, messageOf } from '../system/failure';
import { run } from '../system/process';
import { decode, encode } from '../text/bytes';
import { printable } from '../text/printable';

async function tmux(args: string[], input?: Buffer): Promise<string> {
  const { code, stdout, stderr } = await run({ file: 'tmux', args }, { input });
  if (code !== 0) throw new Failure(`tmux: ${stderr.trim()}`);
  return decode(stdout).replace(/\n$/, '');
}

async function pasteInto(pane: string, repo: Repo): Promise<void> {
  const [program, ...path] = (
    await tmux(['display-message', '-p', '-t', pane, '#{pane_current_command}/#{pane_current_path}'])
  ).split('/');
  process.chdir(path.join('/'));
  process.env.TMUX_PANE = pane;
  const choice = await chooseByMenu({ repo, args: ['--tmux'] });
  if (choice.kind !== 'picked') return;
  const shell = isShell(program) ? program : 'bash';
  const { left: text } = replaceWord(parseLine(shell, ''), choice.picks);
  const buffer = ['-b', `gitpick-${process.pid}`];
  await tmux(
    ['load-buffer', ...buffer, '-', ';', 'paste-buffer', '-d', '-p', ...buffer, '-t', pane],
    encode(text),
  );
}

/** A key's command has no standard error that anyone sees, so a fault goes to tmux's status line. */
export async function runPaste([pane = '']: string[], repo: Repo): Promise<number> {
  if (!/^%\d+$/.test(pane)) throw new Failure('paste needs a tmux pane id, such as %1');
  await pasteInto(pane, repo).catch((error) =>
    tmux([
      'display-message',
      '-d',
      '4000',
      '-t',
      pane,
      `gitpick: ${printable(messageOf(error)).replace(/[#%]/g, '$&$&')} `,
    ]),
  );
  return 0;
}
