// Git's own words, the less usual commands, and which candidate comes first.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { snapshot } from '../actions/snapshot';
import { open } from '../support/gitpick';
import { complete, newProject } from './project';

const repo = newProject();
repo.git('config', 'alias.cheer', 'commit --amend');
repo.git('config', 'alias.script', '!echo');
const list = (line, options = {}) => complete(line, '--list --print0', { cwd: repo.path, ...options }).values;
const firstLine = (line, cwd = repo.path) => complete(line, '--first', { cwd }).stdout.slice(0, -1);

test.each([
  ['git che', ['checkout', 'cherry-pick', 'cheer'], ['fetch']],
  ['git -C . ', ['add', 'rev-parse'], []],
  ['git --no-p', ['--no-pager'], []],
  ['git help reb', ['rebase'], []],
  ['git commit --am', ['--amend'], ['--allow-empty']],
  ['git cheer --no-e', ['--no-edit'], []],
  ['git commit --amend -', ['--all', '-m'], ['--amend']],
  ['git stash ', ['pop', 'push', 'list', 'apply'], []],
  ['git stash pop --', ['--index'], ['--patch']],
  ['git remote ', ['add', 'rename', 'set-url'], []],
  ['git worktree ', ['add', 'prune'], []],
  ['git bisect ', ['start', 'good', 'bad'], []],
  ['git submodule ', ['update', 'foreach'], []],
  ['git notes --ref x ', ['add', 'show'], []],
  ['git stash --', ['--keep-index', '--include-untracked'], ['--index', '--only-untracked']],
  ['git stash -u ', [], ['pop', 'push']],
  ['git reflog -5 ', ['main'], ['expire', 'show']],
  ['git reflog main --', ['--decorate'], ['--stale-fix']],
  ['git submodule --', ['--cached', '--quiet'], ['--depth']],
  ['git reflog ', ['main', 'expire'], []],
  ['git clone ', ['--bare'], ['from']],
  ['git push --force-w', ['--force-with-lease'], []],
  ['git gc ', ['--aggressive'], []],
  ['git config ', ['user.name', 'pull.rebase'], []],
  ['git config --unset ', ['alias.cheer'], ['pull.rebase']],
  ['git log --author=', ['Ada <ada@example.com>'], []],
  ['git format-patch ', ['main', repo.second], []],
  ['git rev-parse ', ['HEAD', 'v1'], []],
  ['git grep word ', ['v1', 'clean.txt'], []],
  ['git grep word -- ', ['src/'], ['v1']],
  ['git archive v1 ', ['old.txt'], []],
  ['git ls-files ', ['src/', 'clean.txt'], ['main']],
  ['git notes --ref x show ', [repo.second], []],
  ['git cat-file -p v1:', ['old.txt'], []],
  ['git apply ', ['my file.txt'], ['gone.txt']],
  ['git update-ref ', ['refs/heads/main'], ['main']],
  ['tig ', ['main', 'clean.txt'], []],
  ['tig blame ', ['clean.txt'], ['gone.txt']],
  ['gitk --all -- ', ['old.txt'], ['main']],
  ['sudo -u git git switch ', ['feature'], []],
  ['sudo -Eu ada nice -n 5 git switch ', ['feature'], []],
])('%j offers %j, and not %j', (line, wanted, unwanted) => {
  const values = list(line);
  expect(values).toEqual(expect.arrayContaining(wanted));
  expect(values.filter((value) => unwanted.includes(value))).toEqual([]);
});

test.each([
  'git commit -m ',
  'git -C ',
  'git script ',
  'git unknown ',
  'git checkout -b ',
  'git branch newna',
  'git grep wor',
  'git commit --amnd',
  'sudo -i git add ',
])('%j is free text, or elsewhere, and has no candidates', (line) => expect(list(line)).toEqual([]));

test.each([
  ['git che', 'git checkout '],
  ['git commit --auth', 'git commit --author='],
  ['git -c user.na', 'git -c user.name='],
  ['git commit --author=A', "git commit --author='Ada <ada@example.com>' "],
  ['git rebase -i ', `git rebase -i ${repo.second} `],
  ['git show ', `git show ${repo.second} `],
  ['git show fea', 'git show feature '],
  ['git diff --cached ', 'git diff --cached both.txt '],
])('the first answer to %j is %j', (line, wanted) => expect(firstLine(line)).toBe(wanted));

test('asking git for its words changes nothing, even during a bisect', () => {
  const own = newRepo();
  for (const name of ['a', 'b', 'c']) own.commit(name);
  own.git('bisect', 'start', 'HEAD', 'HEAD~2');
  const before = snapshot(own);
  for (const line of ['git bisect reset -', 'git bisect skip -', 'git stash clear '])
    list(line, { cwd: own.path });
  expect([snapshot(own), list('git bisect start --no', { cwd: own.path })]).toEqual([
    before,
    ['--no-checkout'],
  ]);
});

test("options that only git's manual has are offered too", () => {
  const manuals = scratchDirectory('man');
  mkdirSync(join(manuals, 'man1'));
  writeFileSync(join(manuals, 'man1/git-log.1'), '.PP\n\\-\\-invented[=<n>]\n.RS 4\nDoes a thing\\&.\n.RE\n');
  expect(list('git log --inve', { env: { MANPATH: manuals } })).toEqual(['--invented']);
});

test('an author is inserted as a pattern that finds that author', () => {
  const own = newRepo();
  own.git('commit', '--allow-empty', '-m', 'bump', '--author=bot[x] <1+bot[x]@example.com>');
  const [pattern] = list('git log --author=bot', { cwd: own.path });
  expect(own.git('log', '--format=%s', `--author=${pattern}`)).toBe('bump');
});

test('after --fixup, the commits that last touched the staged lines lead, and none is listed twice', () => {
  const own = newRepo();
  const [first, wanted, last] = ['a', 'b', 'c'].map((name) => own.commit(name, { [name]: 'one\n' }));
  own.write('b', 'two\n');
  own.git('add', 'b');
  expect(list('git commit --fixup ', { cwd: own.path })).toEqual([wanted, last, first]);
});

test('submodule commands are offered the submodules', () => {
  const own = newRepo();
  own.git('submodule', 'add', '-q', repo.path, 'lib');
  expect(list('git submodule update ', { cwd: own.path })).toEqual(['lib']);
});

test.each([
  ['git ', 'cherry-pick', /cherry-pick +Apply the changes/],
  ['git commit -', '-amend', /--amend +amend previous commit/],
  ['git config ', 'alias.cheer', /\.git\/config[\s\S]*commit --amend/],
])('after %j, the row %s is described on the screen', async (left, query, shown) => {
  const picker = open(['complete', '--shell', 'bash', '--left', left], { cwd: repo.path, cols: 140 });
  await picker.waitFor(/\d+\/\d+/);
  picker.type(query);
  expect(await picker.waitFor(shown)).toContain(query);
});
