import { configuredProgram } from '../../src/git/patches';
import { shellCommand } from '../programs';
import type { Action } from './action';
import { runProgram } from './steps';

export interface FilePosition {
  /** From the top of the repository. */
  path: string;
  line?: number;
}

/** Most editors take `+line` before the file; these have a way of their own. */
const TAKES_GOTO = /^["']?(.*\/)?(code|code-insiders|codium|cursor|windsurf)["']?(\s|$)/;
const TAKES_COLON = /^["']?(.*\/)?(subl|zed|hx|helix)["']?(\s|$)/;

function editorArguments(editor: string, places: readonly FilePosition[]): string[] {
  const paths = [...new Set(places.map(({ path }) => (/^[-+]/.test(path) ? `./${path}` : path)))];
  const [{ line }] = places;
  if (!line) return paths;
  const [first, ...rest] = paths;
  if (TAKES_GOTO.test(editor)) return ['--goto', `${first}:${line}`, ...rest];
  return TAKES_COLON.test(editor) ? [`${first}:${line}`, ...rest] : [`+${line}`, ...paths];
}

export const edit: Action<FilePosition> = {
  name: 'edit',
  label: 'Edit',
  group: 'look',
  key: 'alt-e',
  hint: 'edit',
  reloads: true,
  async run(places, ui, repo) {
    const [editor, root, { prefix }] = await Promise.all([
      configuredProgram(repo, 'GIT_EDITOR'),
      repo.root(),
      repo.locate(),
    ]);
    // Paths are from where git runs, which `git -C` on a completed line may have changed.
    const cwd = prefix === undefined ? undefined : `${root}/${prefix}`;
    const args = editorArguments(
      editor,
      places.map(({ path, line }) => ({ path: repo.fromHere(path), line })),
    );
    await runProgram(ui, { ...shellCommand(`${editor} "$@"`, ...args), cwd }, editor);
    return undefined;
  },
};
