import { completeLine } from '../completion/complete-key';
import type { Repo } from '../git/repo';
import type { Editor } from './editor';
import type { Reply } from './reply';
import { call } from './shells/shell';

export async function completeWidget(editor: Editor, repo: Repo): Promise<Reply> {
  const { shell, typeahead } = editor;
  const messages: string[] = [];
  const report = (message: string): void => void messages.push(message);
  const line = await completeLine({
    shell,
    ...editor.line,
    aliases: editor.table('alias'),
    repo,
    typeahead,
    report,
  });
  if (line) return { line, messages, typeahead: line.typeahead, hasActed: line.hasActed };
  const code = call(shell, '_gitpick_fall_back', 'complete', editor.keyOf('complete').notation);
  return { code, messages, typeahead };
}
