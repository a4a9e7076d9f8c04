// `gitpick widget SHELL ACTION`: what the shell bindings run when a key is pressed.
import type { Repo } from '../git/repo';
import { isShell } from '../shell/quote';
import { caller } from '../system/caller';
import { Failure } from '../system/failure';
import { print } from '../system/output';
import { Editor } from '../widgets/editor';
import { holdKeys } from '../widgets/hold-keys';
import { type Reply, replyFor } from '../widgets/reply';
import type { Context } from './command';

type Widget = (editor: Editor, repo: Repo) => Promise<Reply>;

const WIDGETS: Record<string, () => Promise<Widget>> = {
  chord: async () => (await import('../widgets/chord')).chordWidget,
  complete: async () => (await import('../widgets/complete')).completeWidget,
  files: async () => (await import('../widgets/paths')).filesWidget,
  directory: async () => (await import('../widgets/paths')).directoryWidget,
  history: async () => (await import('../widgets/history')).historyWidget,
  trigger: async () => (await import('../widgets/trigger')).triggerWidget,
  insert: async () => (await import('../widgets/trigger')).insertWidget,
  type: async () => async (editor) => ({ typeahead: editor.typeahead }),
};

export async function runWidget([shell, action, ...rest]: string[], context: Context): Promise<number> {
  if (isShell(shell) && action === 'words')
    return (await import('./own-words')).printOwnWords(shell, rest[0] ?? '', context);
  if (!isShell(shell) || !Object.hasOwn(WIDGETS, action)) {
    throw new Failure('these shell bindings belong to another version of gitpick; start a new shell');
  }
  holdKeys(shell);
  const described = Editor.read(shell, caller.input());
  // Git reads the settings while the shell describes its line. A fault is reported where they are used.
  if (action === 'chord' || action === 'complete') context.repo.config().catch(() => {});
  const [widget, editor] = await Promise.all([WIDGETS[action](), described]);
  print(replyFor(editor, await widget(editor, context.repo)));
  return 0;
}
