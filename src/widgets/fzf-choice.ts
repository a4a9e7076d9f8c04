// The finder, as the keys that stand in for fzf's open it.
import { existsSync, readFileSync } from 'node:fs';
import type { Repo } from '../git/repo';
import { chooseLines } from '../session/choose';
import { encode } from '../text/bytes';
import { splitWords } from '../text/words';
import type { Editor } from './editor';

export interface FzfRequest {
  /** Without it, the finder walks the directory that `args` name. */
  input?: AsyncIterable<Uint8Array>;
  query: string;
  looks: string[];
  args: string[];
}

/** The shell hands its FZF_ variables over, since people often leave them unexported. */
export const variable = (editor: Editor, name: string): string | undefined =>
  editor.table('variable').get(name);

export const optionsIn = (editor: Editor, name: string): string[] => splitWords(variable(editor, name) ?? '');

/** fzf's variables apply over a key's own looks, and the key's options over those. */
export function layered(editor: Editor, { looks, args }: Pick<FzfRequest, 'looks' | 'args'>): string[] {
  const file = variable(editor, 'FZF_DEFAULT_OPTS_FILE');
  const saved = file && existsSync(file) ? splitWords(readFileSync(file, 'utf8').trimStart()) : [];
  const height = `--height=${variable(editor, 'FZF_TMUX_HEIGHT') || '40%'}`;
  return [height, ...looks, ...saved, ...optionsIn(editor, 'FZF_DEFAULT_OPTS'), ...args];
}

/** Input for `--read0`. */
export async function* listOf(items: readonly string[]): AsyncGenerator<Uint8Array> {
  yield encode(items.map((item) => `${item}\0`).join(''));
}

export async function chooseForKey(
  editor: Editor,
  repo: Repo,
  offer: FzfRequest,
): Promise<{ values: string[]; typeahead: string }> {
  // These keys have commands of their own.
  delete process.env.FZF_DEFAULT_COMMAND;
  const request = { repo, query: offer.query, args: layered(editor, offer), typeahead: editor.typeahead };
  const choice = await chooseLines(offer.input, { ...request, fromShell: true });
  return {
    values: choice.kind === 'picked' ? choice.picks.map((pick) => pick.value) : [],
    typeahead: choice.typeahead,
  };
}
