// CTRL-T and ALT-C: the word under the cursor gives the directory to search and the query.
import type { Repo } from '../git/repo';
import { parseLine } from '../shell/command-line';
import { replaceWord } from '../shell/insert';
import { queryFor } from '../shell/query';
import { type TypedPath, typedPath } from '../shell/typed-path';
import { linesFrom } from '../system/process';
import type { Editor } from './editor';
import { chooseForKey, type FzfRequest, optionsIn, variable } from './fzf-choice';
import type { Reply } from './reply';

export const rootOf = ({ directory }: TypedPath): string => directory.replace(/(?<=.)\/+$/, '') || '.';

export function walk(path: TypedPath, kinds: 'file,dir' | 'dir'): FzfRequest {
  const walker = [`--walker=${kinds},follow,hidden`, `--walker-root=${rootOf(path)}`];
  return { query: queryFor(path.rest), looks: ['--reverse', '--scheme=path'], args: walker };
}

/** A command of the user's own takes the walker's place. It finds the directory in `$dir`. */
function requestFor(editor: Editor, path: TypedPath, key: 'CTRL_T' | 'ALT_C'): FzfRequest {
  const offer = walk(path, key === 'CTRL_T' ? 'file,dir' : 'dir');
  const args = [
    ...offer.args,
    key === 'CTRL_T' ? '--multi' : '--no-multi',
    ...optionsIn(editor, `FZF_${key}_OPTS`),
  ];
  const command = variable(editor, `FZF_${key}_COMMAND`);
  if (!command) return { ...offer, args };
  const shell = { file: editor.one('executable'), args: ['-c', command], env: { dir: rootOf(path) } };
  return {
    ...offer,
    input: linesFrom(shell, ({ stderr }) => stderr && `FZF_${key}_COMMAND: ${stderr.trim()}`),
    query: /\$\{?dir\b/.test(command) ? offer.query : queryFor(path.directory + path.rest),
    args,
  };
}

export async function filesWidget(editor: Editor, repo: Repo): Promise<Reply> {
  const path = typedPath(parseLine(editor.shell, editor.line.left, editor.line.right));
  const { values, typeahead } = await chooseForKey(editor, repo, requestFor(editor, path, 'CTRL_T'));
  return { line: values.length > 0 ? path.insert(values) : undefined, typeahead };
}

export async function directoryWidget(editor: Editor, repo: Repo): Promise<Reply> {
  const line = parseLine(editor.shell, editor.line.left, editor.line.right);
  const { values, typeahead } = await chooseForKey(
    editor,
    repo,
    requestFor(editor, typedPath(line), 'ALT_C'),
  );
  if (values.length === 0) return { typeahead };
  // With `./`, neither CDPATH nor a leading `-` or `+` can lead `cd` elsewhere.
  return { line: replaceWord(line, []), directory: values[0].replace(/^(?!\/)/, './'), typeahead };
}
