// CTRL-R: replaces the line with an entry from the history.
import type { Repo } from '../git/repo';
import type { Editor } from './editor';
import { chooseForKey, listOf, optionsIn } from './fzf-choice';
import type { Reply } from './reply';

export async function historyWidget(editor: Editor, repo: Repo): Promise<Reply> {
  const entries = editor.protocol.historyFrom(editor.all('history'));
  const { values, typeahead } = await chooseForKey(editor, repo, {
    input: listOf([...new Set(entries)].filter((entry) => entry !== '')),
    query: editor.line.left.replaceAll('\n', ' '),
    looks: [],
    args: [
      '--read0',
      '--scheme=history',
      '--bind=ctrl-r:toggle-sort',
      ...optionsIn(editor, 'FZF_CTRL_R_OPTS'),
      '--no-multi',
    ],
  });
  return { line: values.length > 0 ? { left: values[0], right: '' } : undefined, typeahead };
}
