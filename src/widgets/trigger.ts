// `**<TAB>`, by itself or through fzf's completion functions in the user's shell.
import { basename } from 'node:path';
import type { Repo } from '../git/repo';
import { type CommandLine, parseLine } from '../shell/command-line';
import { quoteAlways } from '../shell/quote';
import type { Editor } from './editor';
import { chooseForKey, layered, listOf, optionsIn, variable } from './fzf-choice';
import type { Reply } from './reply';
import { call } from './shells/shell';
import { type Completion, completionFor, words } from './trigger-offers';

interface Triggered {
  /** Without the trigger. */
  line: CommandLine;
  command: string;
  /** The user's own function for this command. */
  completer: string | undefined;
  completion: Completion;
}

function read(editor: Editor): Triggered {
  const { left, right } = editor.line;
  const trigger = variable(editor, 'FZF_COMPLETION_TRIGGER') ?? '**';
  const line = parseLine(
    editor.shell,
    left.endsWith(trigger) ? left.slice(0, left.length - trigger.length) : left,
    right,
  );
  const command = basename(line.before[0]?.value ?? '');
  const names = [editor.table('completer').get(command), `_fzf_complete_${command}`];
  const completer = names.find((name) => name && editor.all('function').includes(name));
  return {
    line,
    command,
    completer,
    completion: completer ? words(line, []) : completionFor(editor, line, command),
  };
}

/** Calls a `_fzf_complete_COMMAND` function with what its shell gives a completer. */
function completerCall({ shell, before, word, left, start }: CommandLine, name: string): string {
  if (shell === 'zsh') return call(shell, name, left.slice(start, word.start).trimStart());
  const all = [...before, word].map(({ raw }) => quoteAlways(shell, raw)).join(' ');
  const completer = call(shell, name, before[0].raw, word.raw, before[before.length - 1].raw);
  return `local COMP_WORDS=(${all}) COMP_CWORD=${before.length}; ${completer}`;
}

export async function triggerWidget(editor: Editor, repo: Repo): Promise<Reply> {
  const { shell } = editor;
  const { line, command, completer, completion } = read(editor);
  const offer = { ...completion, args: [...optionsIn(editor, 'FZF_COMPLETION_OPTS'), ...completion.args] };
  const items = await completion.items?.();
  if (completer || completion.generator || editor.all('function').includes('_fzf_comprun')) {
    // Only the shell can run the user's functions. It comes back to `insertWidget` with what was picked.
    const lister = completion.generator ?? (items && call(shell, 'printf', '%s\\n', ...items));
    const script = completer
      ? completerCall(line, completer)
      : `_fzf_complete -- < ${lister ? `<(${lister})` : '/dev/tty'}`;
    const options = [...layered(editor, offer), `--query=${offer.query}`];
    return {
      code: call(shell, '_gitpick_run_hooks', script, command, completer ?? '', ...options),
      typeahead: '',
    };
  }
  const listed = items ? { ...offer, input: listOf(items), args: [...offer.args, '--read0'] } : offer;
  const { values, typeahead } = await chooseForKey(editor, repo, listed);
  return { line: values.length > 0 ? completion.insert(values) : undefined, typeahead };
}

export async function insertWidget(editor: Editor): Promise<Reply> {
  return {
    line: read(editor).completion.insert(editor.one('picked').split('\n')),
    typeahead: editor.typeahead,
  };
}
