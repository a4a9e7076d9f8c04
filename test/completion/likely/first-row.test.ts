import { expect, test } from 'vitest';
import { shownCandidates } from '../../../src/completion/by-grammar';
import { completionFor } from '../../../src/completion/find';
import { readGitLine } from '../../../src/completion/git-line';
import { listRows } from '../../../src/session/choose';
import { parseLine } from '../../../src/shell/command-line';
import { queryFor } from '../../../src/shell/query';
import { repoAt } from '../../pickers/driver';
import { EVERYDAY_LINES } from './everyday-lines';
import { newSituations } from './situations';

const repos = newSituations();
const around = (situation: string) => ({ aliases: new Map(), repo: repoAt(repos[situation]) });

async function shown(situation: string, line: string) {
  const git = await readGitLine(parseLine('bash', line), around(situation));
  const typed = git.word.slice(git.expectation.keep);
  const source = await shownCandidates(git, git.expectation, typed);
  return source ? (await listRows(source, queryFor(typed))).map(source.value) : [];
}

async function listed(situation: string, left: string) {
  const completion = await completionFor({
    shell: 'bash',
    left,
    right: '',
    report() {},
    ...around(situation),
  });
  return completion.list();
}

/** No reason covers these lines, so they show what the order does not know. */
const MISSED = { trunk: ['git cherry-pick '] };

test.each(Object.entries(EVERYDAY_LINES))(
  'in the situation %s, the wanted row is first',
  async (situation, lines) => {
    const missed: string[] = [];
    for (const [line, ...wanted] of lines) {
      const [first] = await shown(situation, line);
      const label = /^[\da-f]{7}$/.test(first)
        ? repos[situation].git('log', '-1', '--format=%s', first)
        : first;
      if (!wanted.includes(label)) missed.push(line);
    }
    expect(missed).toEqual(MISSED[situation] ?? []);
  },
);

test('merged and gone branches are offered for deletion first, and the trunk last', async () => {
  expect(await shown('feature', 'git branch -D ')).toEqual([
    'fix/typo',
    'fix/crash',
    'feature/search',
    'main',
  ]);
});

test.each([
  ['git push origin :', 'fix/typo'],
  ['git worktree add -b next ../next ', 'main'],
  ['git cherry -v ', 'main'],
  ['git range-diff main origin/feature/login ', 'feature/login'],
])('%j starts with %s', async (line, value) => expect((await shown('feature', line))[0]).toBe(value));

test('a branch that HEAD already has goes after those that bring something', async () => {
  const branches = (await shown('feature', 'git rebase ')).filter((value) => /^(main|f)[^\d]*$/.test(value));
  expect(branches).toEqual(['feature/search', 'fix/crash', 'main', 'fix/typo']);
});

test.each([
  ['git diff main..HEAD~', ['HEAD~1', 'HEAD~2', 'HEAD~3', 'HEAD~4', 'HEAD~5', 'HEAD~6']],
  ['git show fix/typo~', ['fix/typo~1']],
  ['git log @{', ['@{upstream}', '@{push}', '@{-1}']],
  ['git log main@{u', ['main@{upstream}']],
  ['git log feature/search@{u', []],
  ['git log main..--all~', []],
  ['git add HEAD~', []],
])('%j offers the revisions that exist by such a name', async (line, values) => {
  expect(await shown('feature', line)).toEqual(values);
});

test.each(['git reset ', 'git diff ', 'git branch -u ', 'git log -- '])(
  'after %j the screen has the rows that a script gets, in another order',
  async (line) => {
    const [forScript, onScreen] = [await listed('feature', line), await shown('feature', line)];
    expect(onScreen.toSorted()).toEqual(forScript.toSorted());
    expect(onScreen[0]).not.toBe(forScript[0]);
  },
);
