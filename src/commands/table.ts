// Every command, in the order of the help.
import type { PickerDefinition } from '../../pickers/define';
import { PICKERS } from '../../pickers/index';
import type { CommandSpec } from './command';

export const pickerCommand = (picker: PickerDefinition): CommandSpec => ({
  ...picker,
  usage: `[OPTION…] ${picker.operands ?? ''}`.trim(),
  opensFinder: true,
  run: async (args, { repo }) => (await import('./picker')).runPicker(picker, args, repo),
});

export const COMMANDS: readonly CommandSpec[] = [
  ...PICKERS.map(pickerCommand),
  {
    name: 'menu',
    summary: 'Choose a picker from a menu, then pick',
    usage: '[OPTION…]',
    flags: [],
    opensFinder: true,
    examples: [['gitpick menu | xargs git show', 'Show whatever is picked']],
    run: async (args, { repo }) => (await import('./menu')).runMenu(args, repo),
  },
  {
    name: 'lines',
    summary: "Lines of standard input, with fzf's options and defaults",
    usage: '[OPTION…]',
    flags: [],
    opensFinder: true,
    examples: [
      ['ls | gitpick lines', 'Pick a line'],
      ["gitpick lines --preview 'cat {}'", 'With no input, pick a file under this directory'],
      ["gitpick lines --filter '^src .ts$' < paths", 'Print the matches, best first'],
    ],
    run: async (args, { commands }) =>
      (await import('./lines')).runLines(args, { commands: async () => commands }),
  },
  {
    name: 'undo',
    summary: 'Reverse the last change that a picker or a recorded git command made',
    usage: '[--pick [OPTION…]]',
    flags: [{ name: '--pick', help: "Choose among the records; takes the finder's options" }],
    examples: [
      ['gitpick undo', 'Reverse the latest; run it again for the one before'],
      ['gitpick undo --pick', 'Browse the records, and restore those picked'],
      ["gitpick undo --pick --filter ''", 'Print the records, and restore nothing'],
    ],
    run: async (args, { repo }) => (await import('./undo')).runUndo('undo', args, repo),
  },
  {
    name: 'redo',
    yieldsToUserPicker: true,
    summary: 'Make the change again that was last undone',
    usage: '[--pick [OPTION…]]',
    flags: [{ name: '--pick', help: "Choose among the undone changes; takes the finder's options" }],
    examples: [['gitpick redo', 'Reverse the latest undo; run it again for the one before']],
    run: async (args, { repo }) => (await import('./undo')).runUndo('redo', args, repo),
  },
  {
    name: 'run',
    yieldsToUserPicker: true,
    summary: 'Run one git command, and record it for undo',
    usage: 'git ARGUMENT…',
    flags: [],
    examples: [
      ['gitpick run git reset --hard', 'The same as git reset --hard, but gitpick undo takes it back'],
    ],
    run: async (args) => (await import('./run')).runGit(args),
  },
  {
    name: 'forecast',
    yieldsToUserPicker: true,
    summary: 'Say what a git command would do, and do nothing (CTRL-G i)',
    usage: 'git ARGUMENT…',
    flags: [],
    examples: [
      ['gitpick forecast git clean -fdx', 'List what would be deleted'],
      ['gitpick forecast git pull', 'See whether it would conflict, as of the last fetch'],
    ],
    run: async (args, { repo }) => (await import('./forecast')).runForecast(args, repo),
  },
  {
    name: 'complete',
    summary: 'Complete a command line, as the completion key does',
    usage: '--shell SHELL --left TEXT [FLAG…]',
    flags: [
      { name: '--shell', value: 'SHELL', help: 'Whose syntax the line has: bash, zsh, fish or nu' },
      { name: '--left', value: 'TEXT', help: 'The line up to the cursor' },
      { name: '--right', value: 'TEXT', help: 'The line after the cursor' },
      { name: '--list', help: 'Print the candidates, with no screen' },
      { name: '--first', help: 'Print the line that the first candidate gives, with no screen' },
      { name: '--print0', help: 'End each value with NUL instead of a newline' },
    ],
    examples: [
      ["gitpick complete --shell bash --left 'git add ' --list", 'See what the key would offer'],
      ["gitpick complete --shell zsh --left 'git diff main..fe' --first", 'See the line that it would give'],
    ],
    run: async (args, context) => (await import('./complete')).runComplete(args, context),
  },
  {
    name: 'init',
    summary: 'Print the script that sets up the keys in a shell',
    usage: 'bash|zsh|fish|nu [--fzf-keys]',
    flags: [{ name: '--fzf-keys', help: "Add fzf's CTRL-T, CTRL-R, ALT-C and **<TAB>" }],
    examples: [
      ['eval "$(gitpick init bash)"', 'In ~/.bashrc'],
      ['eval "$(gitpick init zsh --fzf-keys)"', "In ~/.zshrc, with fzf's keys too"],
      ['gitpick init fish | source', 'In ~/.config/fish/config.fish'],
      ['gitpick init nu | save -f gitpick.nu', "Once, in Nushell's autoload directory"],
    ],
    run: async (args) => (await import('./init')).runInit(args),
  },
  {
    name: 'doctor',
    summary: 'Check versions, terminal, tmux, standby, settings, rules and key conflicts',
    usage: '',
    flags: [],
    examples: [['gitpick doctor', 'Print the report; the exit code is 1 if something is broken']],
    run: async (args, { repo }) => (await import('./doctor/report')).runDoctor(args, repo),
  },
  {
    name: 'widget',
    summary: 'Answer a key for the shell bindings',
    usage: 'SHELL ACTION',
    flags: [],
    examples: [],
    internal: true,
    run: async (args, context) => (await import('./widget')).runWidget(args, context),
  },
  {
    name: 'help',
    summary: 'Print the help for a command, or the keys',
    usage: '[COMMAND|keys]',
    flags: [{ name: '--man', help: 'Print the man page' }],
    examples: [
      ['gitpick help hashes', 'The same as gitpick hashes --help'],
      ['gitpick help keys', 'Every action and its keys'],
    ],
    run: async (args, { commands }) => (await import('./help/text')).runHelp(args, commands),
  },
  {
    name: 'paste',
    summary: 'Pick in a popup over a tmux pane, and paste into it',
    usage: 'PANE',
    flags: [],
    examples: [["bind-key g run-shell -b 'gitpick paste #{pane_id}'", 'In ~/.tmux.conf']],
    run: async (args, { repo }) => (await import('./paste')).runPaste(args, repo),
  },
];
