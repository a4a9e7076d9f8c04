// Code is slow the first time that it runs. So a standby goes once through what a picker does, with no terminal.
import { PICKERS } from '../../pickers/index';
import { syntaxFor } from '../../pickers/previews/diff/syntax';
import type { Host } from '../finder/finder';
import { LineListing } from '../finder/list/lines';
import { List } from '../finder/list/list';
import { newFinder } from '../finder/loop';
import { streamBuiltins } from '../git/help';
import { Repo } from '../git/repo';
import type { Options } from '../options/defaults';
import { fzfOptions, withArguments } from '../options/lines';
import { pickerSetup } from '../options/resolve';
import { readSettings } from '../options/settings';
import { Tty } from '../screen/tty';
import { View } from '../screen/view';
import { menuSource } from '../session/menu';
import { parseLine } from '../shell/command-line';
import { replaceWord } from '../shell/insert';

/** V8 begins to remember the shapes of a function's data only after it has run more than once. */
const ROUNDS = 2;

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
    import('../completion/by-grammar'),
    import('../completion/by-rule'),
    import('../completion/expected-words'),
    import('../completion/rules/pattern'),
    import('../screen/screen'),
    import('../screen/tmux/guest'),
    import('../screen/tmux/open'),
  ]);

async function show(list: List, options: Options): Promise<void> {
  await list.until();
  const host = { canChangeDirectory: false, redraw() {} } as Host;
  new View(newFinder(list, options, host), options).render(120, 20);
  list.close();
}

async function once(): Promise<void> {
  const repo = new Repo();
  const settings = await readSettings(repo);
  const { options } = pickerSetup(settings, { picker: PICKERS[0], args: ['--height=50%'] });
  await show(List.of(menuSource(settings), options), options);

  const forLines = withArguments(fzfOptions(), ['--reverse', '--bind=f1:accept']);
  await show(new List(new LineListing(() => streamBuiltins(repo), forLines), forLines, ''), forLines);
  (await syntaxFor('a.c'))(['int main(void);'])(0);
  replaceWord(parseLine('bash', 'git log '), []);
}

export async function rehearse(): Promise<void> {
  await loadEverything();
  try {
    // The near end of a new pseudo-terminal, which nothing else uses.
    new Tty('/dev/ptmx').close();
    for (let round = 0; round < ROUNDS; round++) await once();
  } catch {
    // A fault such as a bad setting is reported to a caller that meets it.
  }
}
