import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { gitpick, open } from '../support/gitpick';
import { complete, newProject } from './project';

const repo = newProject();
const { first, second, side } = repo;
const cwd = repo.path;
const list = (line, where = cwd) => complete(line, '--list --print0', { cwd: where }).values;
const firstLine = (line, options = {}) => complete(line, '--first', { cwd, ...options }).stdout.slice(0, -1);

const UNSTAGED = ['both.txt', 'edited.txt', 'gone.txt'];
const CHANGED = [...UNSTAGED, 'staged.txt'];
const TRACKED = [...CHANGED, '.gitignore', 'clean.txt', 'src/deep.txt'];
const REMOTE_BRANCHES = ['origin/main', 'origin/lone', 'origin/twice', 'team/up/twice', 'team/up/far/away'];
const REFS = ['main', 'feature', ...REMOTE_BRANCHES, 'v1'];
const REFLOG = repo.git('reflog', '--format=%gd').split('\n');
const SPECIALS = ['HEAD', 'ORIG_HEAD', 'origin/HEAD', 'stash@{0}', 'stash@{1}', ...REFLOG];
const COMMITS = [first, second, side];

test.each([
  ['git add ', [...UNSTAGED, 'my file.txt']],
  ['git add -f ', [...UNSTAGED, 'my file.txt', 'run.log']],
  ['git add ./both.txt ▌ "my file.txt"', ['edited.txt', 'gone.txt']],
  ['git restore ', UNSTAGED],
  ['git restore --staged ', ['both.txt', 'staged.txt']],
  ['git restore --source=v1 ', [...TRACKED, 'old.txt']],
  ['git checkout feature -- ', [...TRACKED, 'old.txt', 'side.txt']],
  ['git checkout edited.txt ', ['both.txt', 'gone.txt']],
  ['git stash push -- ', CHANGED],
  ['git clean -f ', ['my file.txt']],
  ['git rm ', TRACKED],
  ['git log -- ', [...TRACKED, 'src/', 'old.txt']],
  ['git log -- ol', ['old.txt']],
  ['git reset --hard ORIG_', ['ORIG_HEAD']],
  ['git cherry-pick feat', ['feature']],
  ['git mv clean.txt sr', ['src/', 'src/deep.txt']],
  ['git show v1:', [...TRACKED, 'old.txt']],
  ['git show :', TRACKED],
  ['git switch ', ['feature', 'lone', 'far/away']],
  ['git branch -d ', ['feature']],
  ['git push ', ['origin', 'team/up']],
  ['git push origin ', ['main', 'feature', 'v1']],
  ['git push origin main ', ['feature', 'v1']],
  ['git pull team/up ', ['twice', 'far/away']],
  ['git tag -d ', ['v1']],
  ['git cherry-pick ', [side]],
  ['git commit --fixup ', [first, second]],
  [`git revert ${repo.git('rev-parse', 'HEAD')} `, [first]],
  ['git show ', [...REFS, ...SPECIALS, ...COMMITS]],
  ['git diff ', [...REFS, ...CHANGED, ...SPECIALS, ...COMMITS]],
  ['git diff main..', [...REFS, ...SPECIALS, ...COMMITS]],
  ['git stash drop ', ['stash@{0}', 'stash@{1}']],
  ['git reflog delete ', REFLOG],
  ['git worktree remove ', [repo.open]],
  ['git worktree remove -ff ', [repo.open, repo.locked]],
  ['git worktree lock ', [repo.open]],
  ['git worktree unlock ', [repo.locked]],
])('%j offers what is valid there, once each', (line, values) => {
  expect(list(line).sort()).toEqual(values.toSorted());
});

test.each([
  ['git diff main..fe', 'git diff main..feature '],
  ['git restore --source=ma', 'git restore --source=main '],
  ['git checkout ', 'git checkout feature '],
  ['git checkout lon', 'git checkout lone '],
  ['git show v1:ol', 'git show v1:old.txt '],
  ['git add "my f', "git add 'my file.txt' "],
  ['git add my\\ f', "git add 'my file.txt' "],
  ['git diff gon', "git diff ':(literal)gone.txt' "],
  ['git diff -- gon', 'git diff -- gone.txt '],
  ['git add ./edi', 'git add edited.txt '],
  ['x=$(git add edi▌ted) && ls', 'x=$(git add edited.txt ) && ls'],
  ['git stash -p edi', 'git stash -p -- edited.txt '],
  ['git stash -um wip my', "git stash -um wip -- 'my file.txt' "],
  ['git stash drop old', "git stash drop 'stash@{1}' "],
  ['git cherry-pick aside', `git cherry-pick ${side} `],
])('%j becomes %j', (line, result) => {
  expect(firstLine(line)).toBe(result);
});

test('in a subdirectory paths start there, but those of a tree at its top', () => {
  const src = join(cwd, 'src');
  expect(list('git restore --staged ', src)).toEqual(['../both.txt', '../staged.txt']);
  expect(list('git log -- ', src)[0]).toBe('deep.txt');
  expect(firstLine('git show v1:deep', { cwd: src })).toBe('git show v1:src/deep.txt ');
  expect(firstLine('git show v1:./', { cwd: src })).toBe('git show v1:./deep.txt ');
  expect(firstLine('git show v1:../ol', { cwd: src })).toBe('git show v1:../old.txt ');
});

test("global options and variables lead to that repository's rows", () => {
  const { HOME } = process.env;
  expect(list(`git -C ${cwd} switch `, HOME)).toEqual(list('git switch '));
  expect(list(`git -C ${cwd}/src restore -S `, HOME)).toEqual(['../both.txt', '../staged.txt']);
  for (const git of [
    `git --git-dir=${cwd}/.git --work-tree=${cwd}`,
    `GIT_DIR=${cwd}/.git GIT_WORK_TREE=${cwd} git`,
  ]) {
    const [path] = list(`${git} add edit`, HOME);
    expect(repo.git('-C', HOME, `--git-dir=${cwd}/.git`, `--work-tree=${cwd}`, 'add', '-n', path)).toBe(
      "add 'edited.txt'",
    );
  }
});

test('a git alias is followed, and one that runs a shell falls back quietly', () => {
  repo.git('config', 'alias.co', 'checkout');
  repo.git('config', 'alias.up', '!git checkout');
  expect(list('git co fea')).toEqual(['feature']);
  expect(complete('git up ', '--list', { cwd })).toMatchObject({ code: 1, stdout: '', stderr: '' });
});

test('nothing typed on the line runs or is read as an option', () => {
  const ran = join(cwd, 'ran');
  expect(list(`git -c core.fsmonitor='touch ${ran}' add edi`)).toEqual(['edited.txt']);
  complete(`git -C $(touch ${ran}) add `, '--list', { cwd });
  complete(`git restore --source=--output=${ran} `, '--list', { cwd });
  expect(existsSync(ran)).toBe(false);
});

describe('exit codes', () => {
  test.each(['ls ', 'git commit -m ', 'git add > ', 'git add $HOME', 'git add nothing-like-it'])(
    '%j gives 1',
    (line) => {
      for (const mode of ['--list', '--first'])
        expect(complete(line, mode, { cwd })).toMatchObject({ code: 1, stdout: '', stderr: '' });
    },
  );

  test("outside a repository gives git's reason", () => {
    expect(complete('git add ', '--list')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/not a git repository/),
    });
  });

  test.each([
    [['--shell', 'csh', '--left', 'a', '--list'], /--shell .*bash, zsh, fish or nu/],
    [['--shell', 'bash', '--list'], /--left/],
    [['--shell', 'bash', '--left'], /--left/],
    [['--shell', 'bash', '--left=a', '--list', '--first'], /--list.*--first/],
    [['--shell', 'bash', '--left=a', '--lost'], /--lost/],
  ])('%j gives 2', (args, message) => {
    expect(gitpick(['complete', ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});

describe('unusual repositories', () => {
  test('odd names come back as one word each', () => {
    const odd = newRepo();
    odd.commit('start');
    odd.git('branch', "a$(b)'c");
    odd.git('update-ref', 'refs/remotes/origin/--orphan', 'HEAD');
    const names = ['--x', 'it\'s "q".txt', 'line\nbreak', '*', 'caf\udce9'];
    for (const name of names) odd.write(name);
    expect(list('git add ', odd.path).sort()).toEqual(names.sort());
    expect(list('git switch ', odd.path)).toEqual(["a$(b)'c"]);
    expect(firstLine('git add x', { cwd: odd.path })).toBe('git add ./--x ');
    expect(firstLine('git switch ', { cwd: odd.path, shell: 'fish' })).toBe("git switch 'a$(b)\\'c' ");
  });

  test('a branch and a tag of one name are told apart where git needs it', () => {
    const twins = newRepo();
    twins.commit('start');
    twins.git('branch', 'v1');
    twins.git('tag', 'v1');
    expect(list('git switch ', twins.path)).toEqual(['v1']);
    expect(list('git tag -d ', twins.path)).toEqual(['v1']);
    expect(list('git push origin v1', twins.path).sort()).toEqual(['heads/v1', 'tags/v1']);
    expect(list('git merge v1', twins.path).sort()).toEqual(['heads/v1', 'tags/v1']);
  });

  test('a rename is offered by both its names, and the files of a diff come first', () => {
    const moved = newRepo();
    moved.commit('start', { a: 'a', z: 'z' });
    moved.commit('second', { z: 'changed' });
    moved.git('mv', 'a', 'b');
    for (const line of ['git restore --staged ', 'git commit '])
      expect(list(line, moved.path)).toEqual(['b', 'a']);
    expect(list('git diff HEAD~ HEAD -- ', moved.path)).toEqual(['z', 'b']);
  });

  test('a name on the remote is told from a tag of that name', () => {
    const twins = newRepo();
    twins.commit('start');
    twins.git('remote', 'add', 'origin', 'nowhere');
    for (const ref of ['remotes/origin/v1', 'tags/v1']) twins.git('update-ref', `refs/${ref}`, 'HEAD');
    expect(list('git push --delete origin ', twins.path)).toEqual(['heads/v1', 'tags/v1']);
  });

  test('the only match is shown, and not inserted, if it matches by its subject alone', async () => {
    const talk = newRepo();
    const hash = talk.commit('explain ORIG_HEAD');
    const picker = open(['complete', '--shell=bash', '--left=git reset --hard ORIG_'], { cwd: talk.path });
    await picker.waitFor('explain ORIG_HEAD');
    expect(picker.running).toBe(true);
    picker.type('<enter>');
    expect((await picker.result()).stdout).toBe(`git reset --hard ${hash} \n`);
  });

  test('with no commit yet there are files and no revisions', () => {
    const empty = newRepo();
    empty.write('a');
    empty.git('add', 'a');
    expect(list('git diff --cached ', empty.path)).toEqual(['a']);
    for (const line of ['git cherry-pick ', 'git revert ', 'git checkout '])
      expect(complete(line, '--list', { cwd: empty.path })).toMatchObject({ code: 1, stderr: '' });
  });

  test('a bare repository has revisions and trees, and no files', () => {
    const bare = newRepo('--bare');
    bare.git('fetch', '-q', cwd, 'main:main');
    expect(list('git log ', bare.path)).toEqual(['main', 'v1', 'HEAD', 'FETCH_HEAD', second, first]);
    expect(list('git show main:dee', bare.path)).toEqual(['src/deep.txt']);
  });

  test('in a merge the conflicted files can be added and checked out', () => {
    const merging = newRepo();
    merging.commit('start', { a: '0', b: '0' });
    merging.git('switch', '-qc', 'side');
    merging.commit('side', { a: '1', b: '1' });
    merging.git('switch', '-q', 'main');
    merging.commit('main', { a: '2' });
    expect(() => merging.git('merge', 'side')).toThrow();
    expect(list('git add ', merging.path)).toEqual(['a']);
    expect(list('git checkout --ours ', merging.path)).toEqual(['a']);
  });
});

test('a single candidate is inserted with no screen, so it needs no terminal', () => {
  const args = ['complete', '--shell', 'bash', '--left', 'git diff main..fe'];
  expect(gitpick(args, { cwd }).values).toEqual(['git diff main..feature ']);
});
