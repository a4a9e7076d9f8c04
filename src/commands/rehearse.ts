// Code is slow the first time that it runs. So a standby goes through what a key does, with no terminal and no
// repository, and throws the result away.
import { branches } from '../../pickers/branches';
import { syntaxFor } from '../../pickers/previews/diff/syntax';
import { shownCandidates } from '../completion/by-grammar';
import { readGitLine } from '../completion/git-line';
import { withForecasts } from '../completion/row-forecasts';
import type { Host } from '../finder/finder';
import { LineListing } from '../finder/list/lines';
import { List } from '../finder/list/list';
import { newFinder } from '../finder/loop';
import type { Source } from '../finder/source';
import { SampleRepo } from '../git/sample-repo';
import type { Options } from '../options/defaults';
import { fzfOptions, withArguments } from '../options/lines';
import { pickerSetup } from '../options/resolve';
import { readSettings } from '../options/settings';
import { KeyDecoder } from '../screen/keys';
import { Painter } from '../screen/painter';
import { Tty } from '../screen/tty';
import { View } from '../screen/view';
import { pickerForKey } from '../session/menu';
import { parseLine } from '../shell/command-line';
import { replaceWord } from '../shell/insert';
import { bindingsAfter } from '../shell/key-notation';
import { Editor } from '../widgets/editor';

/** V8 compiles a regular expression to machine code at its second use. */
const ROUNDS = 2;

const DESCRIPTION = ['left=git merge ', 'line=git merge ', 'key=chord \\C-g', 'bindings="\\C-gx": abort'];

const loadEverything = (): Promise<unknown> =>
  Promise.all([
    import('./dispatch'),
    import('./picker'),
    import('./lines'),
    import('./widget'),
    import('./recorder'),
    import('../widgets/chord'),
    import('../widgets/complete'),
    import('../widgets/history'),
    import('../widgets/paths'),
    import('../completion/by-rule'),
    import('../completion/expected-words'),
    import('../completion/rules/pattern'),
    import('../screen/screen'),
    import('../screen/tmux/guest'),
    import('../screen/tmux/open'),
  ]);

async function* bytesOf(text: string): AsyncGenerator<Buffer> {
  yield Buffer.from(text);
}

async function show(list: List, options: Options): Promise<void> {
  await list.until();
  const host = { canChangeDirectory: false, redraw() {} } as Host;
  const view = new View(newFinder(list, options, host), options);
  new Painter({ write() {} }, options).paint(view.render(120, 20), 40);
  list.close();
}

async function once(): Promise<void> {
  const repo = new SampleRepo();
  // This is the near end of a new pseudo-terminal, which nothing else uses.
  new Tty('/dev/ptmx').close();
  new KeyDecoder().read(Buffer.from('b\x1b[1;1R'));
  const editor = await Editor.read('bash', bytesOf(DESCRIPTION.join('\0')));
  bindingsAfter('bash', editor.keyOf('chord').notation + editor.typeahead, editor.one('bindings'));
  const line = parseLine('bash', editor.line.left);
  const git = await readGitLine(line, { aliases: editor.table('alias'), repo });

  const settings = await readSettings(repo);
  pickerForKey('b', settings);
  const { options, own } = pickerSetup(settings, { picker: branches, args: ['--height=50%'] });
  const candidates = git?.expectation && (await shownCandidates(git, git.expectation, ''));
  for (const source of [branches.open(repo, own), candidates] as Source[])
    await show(List.of(withForecasts(source, Promise.resolve(git), repo), options), options);

  const forLines = withArguments(fzfOptions(), ['--reverse', '--bind=f1:accept']);
  await show(new List(new LineListing(() => bytesOf('a\nb\n'), forLines), forLines, ''), forLines);
  (await syntaxFor('a.c'))(['int main(void);'])(0);
  replaceWord(line, []);
}

export async function rehearse(): Promise<void> {
  await loadEverything();
  try {
    for (let round = 0; round < ROUNDS; round++) await once();
  } catch {
    // A fault such as a bad setting is reported to a caller that meets it.
  }
}
