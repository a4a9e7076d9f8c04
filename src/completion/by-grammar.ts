// This file completes a git command with the rows that git's grammar expects at the cursor.

import type { GitSource } from '../../pickers/define';
import { List } from '../finder/list/list';
import { RecordListing } from '../finder/list/records';
import type { Source } from '../finder/source';
import type { Repo } from '../git/repo';
import { pickerSetup } from '../options/resolve';
import { readSettings } from '../options/settings';
import { choose, insertionFor, listRows, withTerminals } from '../session/choose';
import { type CommandLine, commandBefore } from '../shell/command-line';
import { appendAfterWord, type Insertion, replaceWord } from '../shell/insert';
import { asListed, queryFor } from '../shell/query';
import { COMMIT_LISTS, type CommitListName, inOrderOfUse } from './candidates/commits';
import { candidates } from './candidates/index';
import { REF_LISTS } from './candidates/refs';
import { relativeRevisions } from './candidates/relatives';
import type { Completion } from './completion';
import type { GitLine } from './git-line';
import type { Expectation } from './grammar/expectation';
import { isWord } from './grammar/types';
import { inLikelyOrder } from './likely/index';
import { withForecasts } from './row-forecasts';
import { spelled } from './spelling';

/** Several commits are inserted in the order in which the command can apply them. */
async function arranged(picks: Insertion[], { offers }: Expectation, repo: Repo): Promise<Insertion[]> {
  if (picks.length < 2 || !(offers[0] in COMMIT_LISTS)) return picks;
  const values = picks.map(({ value }) => value);
  return (await inOrderOfUse(repo, offers[0] as CommitListName, values)).map((value) => ({ value }));
}

/** Whether the row matches by what would be inserted, and not only by a subject or a message. */
function isSpeltBy(typed: string, source: Source, row: unknown): boolean {
  const [value, letters] = [source.value(row), typed].map((text) => text.toLowerCase());
  const { id } = source.searchText(row);
  if (id?.startsWith(value)) return id.startsWith(letters);
  let at = 0;
  return (
    id?.startsWith(letters) ||
    [...letters].every((letter) => {
      at = value.indexOf(letter, at) + 1;
      return at > 0;
    })
  );
}

const listedFor = (
  { repo }: GitLine,
  expectation: Expectation,
  text: string,
): Promise<GitSource | undefined> =>
  candidates(repo, { ...expectation, taken: new Set(expectation.taken.map((word) => asListed(word))) }, text);

/** Scripts get the listed candidates in an order that stays the same. The screen adds to them, and puts the likely ones first. */
async function shownFor(
  git: GitLine,
  expectation: Expectation,
  text: string,
  listed: GitSource,
): Promise<GitSource> {
  const takesCommits = expectation.offers.some((list) => list in COMMIT_LISTS);
  const relatives = takesCommits ? await relativeRevisions(git.repo, text) : undefined;
  return relatives ?? inLikelyOrder(listed, git, expectation, text);
}

/** This gives the list that the screen shows, or undefined if there is none to offer. */
export async function shownCandidates(
  git: GitLine,
  expectation: Expectation,
  text: string,
): Promise<GitSource | undefined> {
  const listed = await listedFor(git, expectation, text);
  return listed && shownFor(git, expectation, text, listed);
}

/** Where any name or commit will do, the screen need not wait to see that there is more than one. */
const takesAnyRevision = ({ offers }: Expectation): boolean =>
  [COMMIT_LISTS, REF_LISTS].every((lists) => offers.some((list) => list in lists));

/** This gives undefined if there is no list to offer. `typed` is the part of the word that a pick replaces. */
export async function byGrammar(
  line: CommandLine,
  git: GitLine,
  expectation: Expectation,
  typed: string,
  report: (message: string) => void,
): Promise<Completion | undefined> {
  const { repo } = git;
  const { keep, several } = expectation;
  const text = asListed(typed);
  const source = await listedFor(git, expectation, text);
  if (!source) return undefined;
  const query = queryFor(text);
  const matches = async (): Promise<Insertion[]> =>
    (await listRows(source, query)).map((row) => insertionFor(source, row));
  const exact = async (picks: readonly Insertion[]): Promise<Insertion[]> =>
    isWord(expectation.offers[0])
      ? picks.map(({ value }) => ({ value: value.replace(/=$/, ''), takesValue: value.endsWith('=') }))
      : spelled(picks, expectation, repo);
  return {
    list: async () => (await matches()).map(({ value }) => value),
    async first() {
      const [best] = await matches();
      return best && replaceWord(line, await exact([best]), keep);
    },
    async choose(input) {
      const shown = await shownFor(git, expectation, text, source);
      const listing = RecordListing.for(withForecasts(shown, Promise.resolve(git), repo), query);
      const mayBeOne = text !== '' || !takesAnyRevision(expectation);
      const args = ['--exit-0', ...(mayBeOne ? ['--select-1'] : []), ...(several ? [] : ['--no-multi'])];
      const { options } = pickerSetup(await readSettings(repo), { args, fromKey: input.fromShell });
      // Completion is for a person, although it picks at once as a script would.
      options.forgiving = true;
      const list = new List(listing, options, query);
      const choice = await withTerminals({ repo, ...input, command: commandBefore(line) }, (terminals) =>
        choose(list, { ...options, mayPickUnseen: (row) => isSpeltBy(text, shown, row) }, terminals),
      );
      if (choice.kind === 'none' && list.editor.text === query) {
        if (query) return { ...choice, isUnused: true };
        report(source.whenEmpty ?? 'nothing to pick');
      }
      if (choice.kind !== 'picked') return choice;
      if (choice.queryDropped) return { ...choice, line: appendAfterWord(line, await exact(choice.picks)) };
      const picks = await exact(await arranged(choice.picks, expectation, repo));
      return { ...choice, line: replaceWord(line, picks, keep) };
    },
  };
}
