import { exitCodeOf, spawnCommand } from '../system/process';
import { encode } from '../text/bytes';
import type { Tty } from './tty';

const TOOL_TIMEOUT_MS = 2000;

/** Gives the tools that could reach this desktop's clipboard, best first. */
function tools(): string[] {
  const { WAYLAND_DISPLAY, DISPLAY, WSL_DISTRO_NAME, SSH_TTY } = process.env;
  return [
    process.platform === 'darwin' && !SSH_TTY && 'pbcopy',
    WAYLAND_DISPLAY && 'wl-copy',
    DISPLAY && 'xclip -selection clipboard',
    DISPLAY && 'xsel --clipboard --input',
    WSL_DISTRO_NAME && 'clip.exe',
  ].filter((tool): tool is string => Boolean(tool));
}

async function pipeTo(tool: string, bytes: Buffer): Promise<boolean> {
  const [file, ...args] = tool.split(' ');
  // X's tools stay behind to serve the selection, so they are neither read from nor ended.
  const child = spawnCommand({ file, args }, ['pipe', 'ignore', 'ignore'], true);
  const timer = setTimeout(() => child.kill(), TOOL_TIMEOUT_MS);
  child.stdin?.on('error', () => {}).end(bytes);
  const code = await exitCodeOf(child, { file, args }).catch(() => 1);
  clearTimeout(timer);
  return code === 0;
}

/** A terminal never says whether it honoured OSC 52, so the system's tool is used as well. */
export async function copyToClipboard(text: string, tty: Tty): Promise<void> {
  const bytes = encode(text);
  if (process.env.TERM !== 'linux') tty.write(`\x1b]52;c;${bytes.toString('base64')}\x07`);
  // By default tmux ignores a program's OSC 52, but sends its own for a buffer.
  if (process.env.TMUX) await pipeTo('tmux load-buffer -w -', bytes);
  for (const tool of tools()) if (await pipeTo(tool, bytes)) return;
}
