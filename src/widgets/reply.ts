// A widget answers with shell code: calls of the functions in bindings/, with every argument quoted.
import { parseLine, type SplitLine } from '../shell/command-line';
import { quoteAlways } from '../shell/quote';
import type { Editor } from './editor';
import { call } from './shells/shell';

export interface Reply {
  /** The new line, if it changes. */
  line?: SplitLine;
  directory?: string;
  /** Shell code to run after that. */
  code?: string;
  /** Lines to show above the prompt. */
  messages?: string[];
  /** Whether an action may have changed the repository, which the prompt may be showing. */
  hasActed?: boolean;
  /** Keys that were read and not used. */
  typeahead: string;
}

/** The shell runs only what follows this line, whatever a child of gitpick has printed before. */
const MARKER = '#gitpick-reply';

/** zsh expands a global alias wherever it stands unquoted, and a branch may well be named `G`. */
function hideFromAliases(editor: Editor, { left, right }: SplitLine): SplitLine {
  const aliases = editor.all('global-alias');
  if (aliases.length === 0) return { left, right };
  const { start } = parseLine(editor.shell, editor.line.left).word;
  const hide = (word: string): string => (aliases.includes(word) ? quoteAlways(editor.shell, word) : word);
  return {
    left: left.slice(0, start) + left.slice(start).replace(/(?<=^| )[^ '\\]+(?= (?:[^']|'[^']*')*$)/g, hide),
    right,
  };
}

export function replyFor(
  editor: Editor,
  { line, directory, code, messages, typeahead, hasActed }: Reply,
): string {
  const { shell } = editor;
  const calls = [MARKER];
  if (messages?.length) calls.push(call(shell, '_gitpick_report', messages.join('\n')));
  if (line && (line.left !== editor.line.left || line.right !== editor.line.right)) {
    const { left, right } = hideFromAliases(editor, line);
    // Back in vi's command mode, the cursor stands on the last character put in.
    const cursor = left.length - Number(editor.onCharacter && left.endsWith(' '));
    calls.push(call(shell, '_gitpick_set_line', left.slice(0, cursor), left.slice(cursor) + right));
  }
  if (directory !== undefined) calls.push(call(shell, '_gitpick_change_directory', directory));
  // Bindings that a user saved from an earlier release lack this function.
  else if (hasActed && editor.one('renews-prompt')) calls.push(call(shell, '_gitpick_renew_prompt'));
  if (code) calls.push(code);
  if (typeahead) calls.push(...editor.protocol.handBack(typeahead, editor.keys, line ?? editor.line));
  return `\n${calls.join('\n')}\n`;
}
