import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo, TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { PICKERS } from '../../pickers';
import { cloneOf, exported, list } from '../pickers/driver';

const status = (repo) => repo.git('status', '--porcelain', '-z').split('\0').slice(0, -1);
const subjects = (repo) => repo.git('log', '--format=%s').split('\n');
const current = (repo) => repo.git('branch', '--show-current');

function forked() {
  const repo = newRepo();
  repo.commit('base', { a: 'base\n' });
  repo.git('switch', '-qc', 'topic');
  repo.commit('topic work', { b: 'b\n' });
  repo.git('switch', '-q', 'main');
  repo.commit('main work', { c: 'c\n' });
  return repo;
}

test('no picker gives one key or one name to two actions', () => {
  for (const { name, actions } of PICKERS.filter(({ name }) => name !== 'all')) {
    const keys = actions.flatMap(({ key }) => key ?? []);
    expect([...new Set(keys)], name).toEqual(keys);
    expect(new Set(actions.map(({ name }) => name)).size, name).toBe(actions.length);
  }
});

describe('files', () => {
  test('a name that looks like a pattern or an option is staged, unstaged and stashed alone', async () => {
    const repo = newRepo();
    repo.commit('one', { '*': '1', '--all': '1', other: '1' });
    for (const name of ['*', '--all', 'other', ':!x']) repo.write(name, '2');
    const files = await list(repo, 'files');
    expect(await files.act('stage', ['*', '--all', ':!x'])).toBe('Staged *, --all, :!x');
    expect(status(repo)).toEqual(['M  *', 'M  --all', 'A  :!x', ' M other']);
    await files.act('unstage', ['*', ':!x']);
    expect(status(repo)).toEqual([' M *', 'M  --all', ' M other', '?? :!x']);
    await files.act('stash', ['*', ':!x']);
    expect(status(repo)).toEqual(['M  --all', ' M other']);
    expect(await files.act('stage', ['--all'])).toBe('unavailable: there is nothing to stage');
  });

  test('deletions and renames are staged, unstaged and stashed whole', async () => {
    const repo = newRepo();
    repo.commit('one', { gone: 'gone\n', old: 'a\nb\nc\nd\n', stays: '1' });
    rmSync(join(repo.path, 'gone'));
    repo.git('mv', 'old', 'new');
    repo.write('new', 'a\nb\nc\nd\ne\n');
    repo.write('stays', '2');
    const files = await list(repo, 'files');
    await files.act('stage', ['gone', 'new']);
    expect(status(repo)).toEqual(['D  gone', 'R  new', 'old', ' M stays']);
    await files.act('stash', ['gone', 'new']);
    expect(status(repo)).toEqual([' M stays']);
    repo.git('stash', 'pop');
    repo.git('add', 'old');
    await (await files.load()).act('unstage', ['new']);
    expect(status(repo)).toEqual([' D gone', ' D old', ' M stays', '?? new']);
  });

  test('from a subdirectory, files above it are edited, stashed and discarded', async () => {
    const repo = newRepo();
    repo.commit('one', { top: '1\n', 'sub/top': '1\n' });
    repo.write('sub/top', 'kept\n');
    exported({ EDITOR: 'echo 2 >>' });
    const files = await list({ path: join(repo.path, 'sub') }, 'files');
    for (const action of ['stash', 'discard']) {
      repo.write('new');
      await files.act('edit', ['../top']);
      expect(status(repo)).toEqual([' M sub/top', ' M top', '?? new']);
      await files.act(action, ['../top', '../new']);
      expect(status(repo)).toEqual([' M sub/top']);
    }
  });

  test('a file can be unstaged before the first commit', async () => {
    const repo = newRepo();
    repo.write('a');
    const files = await list(repo, 'files');
    await files.act('stage', ['a']);
    await files.act('unstage', ['a']);
    expect(status(repo)).toEqual(['?? a']);
  });

  test('the editor gets paths that it cannot take for options, and the line of a match', async () => {
    const repo = newRepo();
    repo.commit('one', { '+x': 'a\nneedle\n', '-y z': 'b\n' });
    const log = join(scratchDirectory(), 'arguments');
    exported({ EDITOR: `printf '[%s]' >${log}` });
    await (await list(repo, 'files')).act('edit', ['-y z', '+x']);
    expect(readFileSync(log, 'utf8')).toBe('[./-y z][./+x]');
    await (await list(repo, 'grep', 'needle')).act('edit', [0]);
    expect(readFileSync(log, 'utf8')).toBe('[+2][./+x]');
    exported({ EDITOR: 'no-such-editor' });
    await expect((await list(repo, 'files')).act('edit', [0])).rejects.toThrow('cannot run no-such-editor');
  });
});

describe('branches', () => {
  test('a remote branch becomes a local one that tracks it, though another remote has that name too', async () => {
    const origin = forked();
    const repo = cloneOf(origin);
    repo.git('remote', 'add', '-f', 'upstream', origin.path);
    const branches = await list(repo, 'branches --all');
    expect(await branches.act('switch', ['upstream/topic'])).toBe('Switched to topic');
    expect([current(repo), repo.git('rev-parse', '--abbrev-ref', '@{u}')]).toEqual([
      'topic',
      'upstream/topic',
    ]);
    await branches.act('switch', ['origin/main']);
    expect(current(repo)).toBe('main');
    await expect(branches.act('switch', ['origin/topic'])).rejects.toThrow(
      'a branch topic exists already, and does not track origin/topic',
    );
  });

  test('a branch is created from the query, renamed, and checked out in a new worktree', async () => {
    const repo = forked();
    const branches = await list(repo, 'branches');
    await branches.act('create-branch', [], { query: ' fix/it ' });
    expect(current(repo)).toBe('fix/it');
    await expect(branches.act('create-branch', [], { query: '--orphan' })).rejects.toThrow(
      /not a valid branch name/,
    );
    await branches.act('rename', ['topic'], { answer: 'a/b' });
    expect(branches.values).toEqual(['fix/it', 'main', 'a/b']);
    await branches.act('new-worktree', ['a/b']);
    expect(current(new TestRepo(`${repo.path}-a-b`))).toBe('a/b');
  });

  test('merge and rebase act on the branch, not on a tag of its name', async () => {
    const repo = forked();
    repo.git('tag', 'topic', 'main~');
    const branches = await list(repo, 'branches');
    expect(await branches.act('merge', ['topic'])).toBe('Merged topic');
    expect(subjects(repo)).toContain('topic work');
    repo.git('reset', '-q', '--hard', 'HEAD~');
    await branches.act('rebase', ['topic']);
    expect(subjects(repo)).toEqual(['main work', 'topic work', 'base']);
  });

  test("a conflict and a refusing hook come back in git's words", async () => {
    const repo = forked();
    repo.commit('clash', { b: 'other\n' });
    const branches = await list(repo, 'branches');
    await expect(branches.act('merge', ['topic'])).rejects.toThrow(
      /^The merge of topic stopped at a conflict in b/,
    );
    expect(branches.output).toMatch(/CONFLICT .* in b\nAutomatic merge failed/);
    repo.git('merge', '--abort');
    repo.write('.git/hooks/pre-rebase', '#!/bin/sh\necho not today; exit 1');
    chmodSync(join(repo.path, '.git/hooks/pre-rebase'), 0o755);
    await expect(branches.act('rebase', ['topic'])).rejects.toThrow(/not today.*pre-rebase hook refused/);
  });

  test('a ref named like an option is never read as one', async () => {
    const repo = forked();
    for (const ref of ['heads/--orphan=x', 'heads/-', 'tags/--output=x'])
      repo.git('update-ref', `refs/${ref}`, 'topic');
    const refs = await list(repo, 'refs');
    const [orphan, output, dash] = ['refs/heads/--orphan=x', 'refs/tags/--output=x', 'refs/heads/-'];
    for (const name of [orphan, output, dash]) {
      expect(await refs.preview(name)).toContain('topic work');
      expect((await refs.inside(name)).records[0].subject).toBe('topic work');
    }
    await expect(refs.act('switch', [dash])).rejects.toThrow('cannot check out a branch named -');
    await refs.act('switch', [orphan]);
    expect(current(repo)).toBe('--orphan=x');
    await refs.act('switch', ['main']);
    await refs.act('merge', [output]);
    await refs.act('delete', [orphan, output, dash]);
    expect(refs.values).toEqual(['main', 'topic']);
    expect([status(repo), subjects(repo).length]).toEqual([[], 4]);
  });

  test('a tag is checked out detached', async () => {
    const repo = forked();
    repo.git('tag', '-m', 'old', 'v1', 'topic');
    await (await list(repo, 'tags')).act('checkout', ['v1']);
    expect([current(repo), subjects(repo)[0]]).toEqual(['', 'topic work']);
  });
});

describe('commits', () => {
  test('marked in any order, they are picked oldest first and reverted newest first, whatever their clocks', async () => {
    const repo = forked();
    repo.git('switch', '-qc', 'series');
    const [one, two, three] = ['1', '2', '3'].map((step) => {
      repo.clock -= 5000;
      return repo.commit(`step ${step}`, { a: `${step}\n` });
    });
    repo.git('switch', '-q', 'topic');
    const hashes = await list(repo, 'hashes --all');
    await hashes.act('cherry-pick', [two, three, one]);
    expect(subjects(repo).slice(0, 3)).toEqual(['step 3', 'step 2', 'step 1']);
    await hashes.act('revert', [two, one, three]);
    expect(subjects(repo).slice(0, 3)).toEqual(['Revert "step 1"', 'Revert "step 2"', 'Revert "step 3"']);
  });

  test.each(['hashes', 'reflog'])('%s: fixup, branch here and check out', async (picker) => {
    const repo = forked();
    const commits = await list(repo, picker);
    const base = () => commits.records.findIndex(({ subject }) => subject === 'base');
    await expect(commits.act('fixup', [base()])).rejects.toThrow('nothing is staged');
    repo.write('a', 'fixed\n');
    repo.git('add', 'a');
    await commits.act('fixup', [base()]);
    expect(subjects(repo)[0]).toBe('fixup! base');
    await commits.act('branch-here', [base()], { answer: 'from-base' });
    await commits.act('checkout', [base()]);
    expect([current(repo), repo.git('rev-parse', 'HEAD')]).toEqual(['', repo.git('rev-parse', 'from-base')]);
  });

  test('the pager gets a whole commit, or the diff from the older of two to the newer', async () => {
    const repo = newRepo();
    for (const step of ['one', 'two', 'three\x1b[8m']) repo.commit(step, { a: `${step}\n` });
    const paged = join(scratchDirectory(), 'paged');
    exported({ PAGER: `cat >${paged}`, NO_COLOR: '1' });
    const hashes = await list(repo, 'hashes');
    await hashes.act('diff', [1]);
    expect(readFileSync(paged, 'utf8')).toMatch(/^commit [\s\S]*-one\n\+two\n$/);
    await hashes.act('diff-between', [0, 2]);
    expect(readFileSync(paged, 'utf8')).toMatch(/-one\n\+three␛\[8m\n$/);
    expect(await hashes.act('diff-between', [0])).toBe('unavailable: mark two commits');
  });
});

describe('stashes', () => {
  function stashed() {
    const repo = forked();
    for (const name of ['three', 'two', 'one', 'zero']) {
      repo.write(name);
      repo.git('stash', '-u', '-m', name);
    }
    return repo;
  }
  const messages = (stashes) => stashes.records.map(({ message }) => message);

  test('dropping 0 and 2 drops those two, not their renumbered neighbours', async () => {
    const stashes = await list(stashed(), 'stashes');
    await stashes.act('drop', [0, 2]);
    expect(stashes.asked).toBe(
      'Drop stash@{0}, stash@{2}?\nstash@{0}  On main: zero\nstash@{2}  On main: two',
    );
    expect(messages(stashes)).toEqual(['one', 'three']);
  });

  test('apply keeps a stash and pop drops it, also after the stack has shifted', async () => {
    const repo = stashed();
    const stashes = await list(repo, 'stashes');
    await stashes.act('apply', [3]);
    repo.git('stash', 'drop');
    await stashes.act('pop', [1, 2]);
    expect(messages(stashes)).toEqual(['three']);
    expect(status(repo)).toEqual(['?? one', '?? three', '?? two']);
  });
});

test('fetch brings the new branches of a remote, even one named like an option', async () => {
  const origin = forked();
  const repo = newRepo();
  repo.git('remote', 'add', '--', '--all', origin.path);
  repo.git('remote', 'add', 'broken', join(origin.path, 'nowhere'));
  const remotes = await list(repo, 'remotes');
  expect(await remotes.preview('--all')).toContain('No branch has been fetched');
  await remotes.act('fetch', ['--all']);
  expect(await remotes.preview('--all')).toMatch(/--all\/topic[\s\S]*Latest commits[\s\S]*main work/);
  await expect(remotes.act('fetch', ['broken'])).rejects.toThrow(/does not appear to be a git repository/);
});

test('a worktree is entered, locked and unlocked, and removed only when clean', async () => {
  const repo = forked();
  const other = new TestRepo(join(scratchDirectory(), 'a b'));
  repo.git('worktree', 'add', '-q', other.path, 'topic');
  repo.git('config', 'status.showUntrackedFiles', 'no');
  const worktrees = await list(repo, 'worktrees');
  expect(await worktrees.act('cd', [1])).toMatch(/^unavailable: .*chord/);
  await worktrees.act('cd', [1], { fromShell: true });
  expect(worktrees.outcome).toBe(other.path);
  await worktrees.act('lock', [1]);
  expect(await worktrees.act('remove', [1])).toBe('unavailable: it is locked');
  await worktrees.act('unlock', [1]);
  await expect(worktrees.act('remove', [1], { meanwhile: () => other.write('notes') })).rejects.toThrow(
    /is dirty/,
  );
  repo.write('.git/info/exclude', 'notes\n');
  await worktrees.act('remove', [1]);
  expect(worktrees.asked).toContain('with ignored files: notes');
  expect([worktrees.values, existsSync(other.path)]).toEqual([[repo.path], false]);
});
