// The start-up file of an interactive shell.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchDirectory } from '../../fixtures/sandbox';
import { toolDirectory } from '../support/tools';

/** `args` sends the terminal this operating system command, which shows nothing, when it runs. */
export const ARGS_RAN = 7701;
const SAY_SO = `printf "\\033]${ARGS_RAN};\\007" >/dev/tty`;

// `args` writes down what it is given, so that a test sees the words as the shell has read them.
const BOURNE_ARGS = `args() { typeset a; \\builtin ${SAY_SO}; for a in "$@"; do \\builtin printf '%s\\0' "$a"; done >|"$OUT.part"; command mv "$OUT.part" "$OUT"; }`;
const BASICS = {
  bash: `PS1='$ '; HISTFILE=; ${BOURNE_ARGS}`,
  zsh: `PS1='$ '; bindkey -e; ${BOURNE_ARGS}`,
  fish: `set fish_greeting; set fish_autosuggestion_enabled 0; function fish_prompt; builtin echo -n '$ '; end
function fish_mode_prompt; end; function fish_title; end
function args; builtin ${SAY_SO}; for a in $argv; builtin printf '%s\\0' $a; end >$OUT.part; mv $OUT.part $OUT; end`,
  nu: `$env.config.show_banner = false; $env.config.history.file_format = 'plaintext'
$env.PROMPT_COMMAND = ''; $env.PROMPT_COMMAND_RIGHT = ''; $env.PROMPT_MULTILINE_INDICATOR = ''
$env.PROMPT_INDICATOR = '$ '; $env.PROMPT_INDICATOR_VI_INSERT = '$ '; $env.PROMPT_INDICATOR_VI_NORMAL = '$ '
$env.config.show_hints = false
alias args = ^sh -c '${SAY_SO}; for a; do printf "%s\\0" "$a"; done >"$OUT.part"; mv "$OUT.part" "$OUT"' sh`,
};

/** Writes a start-up file, and gives the command and the variables that start an interactive shell with it. */
export function shellCommand(shell, lines: string[]) {
  if (shell === 'nu') toolDirectory('nu');
  const directory = scratchDirectory('shell');
  const file = join(
    directory,
    { bash: 'rc', zsh: '.zshrc', fish: 'fish/config.fish', nu: 'nushell/config.nu' }[shell],
  );
  mkdirSync(dirname(file), { recursive: true });
  // Without this directory, fish starts to index the manual pages.
  mkdirSync(join(directory, 'fish/generated_completions'), { recursive: true });
  writeFileSync(file, `${[BASICS[shell], ...lines].join('\n')}\n`);
  const args = { bash: ['--rcfile', file, '-i'], zsh: ['-d', '-i'], fish: ['-i'], nu: ['-i'] }[shell];
  const env = {
    OUT: join(directory, 'out'),
    ZDOTDIR: directory,
    XDG_CONFIG_HOME: directory,
    XDG_DATA_HOME: directory,
  };
  return { args, env };
}
