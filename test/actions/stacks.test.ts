// Branches that are built on each other move together.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { list } from '../pickers/driver';
import { snapshot } from './snapshot';
import { act, editorRuns, read, status, subjects, undoably } from './steps';

/** `low` has a1 and a2, `middle` has b1 and b2 on top of those, and the current branch `top` has c1. */
function stack() {
  const repo = newRepo();
  repo.commit('base', { shared: 'base\n' });
  for (const [branch, ...names] of [
    ['low', 'a1', 'a2'],
    ['middle', 'b1', 'b2'],
    ['top', 'c1'],
  ]) {
    repo.git('switch', '-qc', branch);
    for (const name of names) repo.commit(name, { [name[0]]: `${name}\n` });
  }
  return repo;
}

/** The commits of `top` that `main` lacks, oldest first, each with its branches. */
const shape = (repo) =>
  repo
    .git('log', '--reverse', '--decorate-refs=refs/heads', '--format=%s%d', 'main..top')
    .replaceAll('\n', ' ')
    .replace('HEAD -> ', '');

describe('a rewrite', () => {
  test('takes along the branches on its commits, names them, and is undone with them', async () => {
    const repo = stack();
    editorRuns('echo new >"$1"');
    const hashes = await list(repo, 'hashes');
    expect(await undoably(repo, () => hashes.act('reword', [4]))).toMatch(
      /4 commits the same, 1 changed; moved top, low, middle$/,
    );
    expect([hashes.asked, shape(repo)]).toEqual([
      'Rewrite 5 commits?\nIt takes along low, middle.',
      'new a2 (low) b1 b2 (middle) c1 (top)',
    ]);
  });

  test.each([
    ['move-earlier', 0, 'a1 a2 (low) b1 c1 b2 (top, middle)'],
    ['move-later', 3, 'a1 (low) b1 a2 b2 (middle) c1 (top)'],
    ['drop', 1, 'a1 a2 (low) b1 (middle) c1 (top)'],
  ])('%s at the end of a branch changes the branch of that commit alone', async (action, row, wanted) => {
    const repo = stack();
    await act(repo, 'hashes', action, [row]);
    expect(shape(repo)).toBe(wanted);
  });

  test('leaves the trunk, a branch of another worktree and one with further commits, and says so', async () => {
    const repo = stack();
    repo.git('worktree', 'add', '-q', join(scratchDirectory(), 'other'), 'middle');
    repo.git('branch', '-f', 'main', 'low');
    repo.git('branch', 'above', repo.git('commit-tree', '-p', 'top', '-m', 'above', 'top^{tree}'));
    repo.git('config', 'rebase.updateRefs', 'true');
    const hashes = await list(repo, 'hashes');
    expect(await hashes.act('drop', [3])).toMatch(/1 dropped; moved top, low$/);
    expect(hashes.asked).toMatch(
      /takes along low\.\n.*the trunk: main\.\n.*another worktree: middle\.\n.*further commits: above\./,
    );
    repo.git('config', 'rebase.updateRefs', 'false');
    editorRuns('echo new >"$1"');
    expect(await hashes.act('reword', [3])).toMatch(/; moved top$/);
    expect(hashes.asked).toContain('rebase.updateRefs is false: low.');
  });

  test('moves them only at its end, also when git itself continues', async () => {
    const repo = stack();
    const low = repo.git('rev-parse', 'low');
    expect(await act(repo, 'hashes', 'drop', [4])).toMatch(/stopped at a conflict in a/);
    expect(repo.git('rev-parse', 'low')).toBe(low);
    repo.git('add', 'a');
    editorRuns('true');
    repo.git('rebase', '--continue');
    expect(shape(repo)).toBe('a2 (low) b1 b2 (middle) c1 (top)');
  });

  test('that the user edits keeps each branch at the end of its commits, and is called off by an empty list', async () => {
    const repo = stack();
    repo.git('config', 'rebase.autoSquash', 'true');
    repo.git('reset', '-q', '--hard', 'middle');
    repo.commit('fixup! a2', { a: 'mended\n' });
    repo.git('branch', '-f', 'middle');
    repo.commit('c1', { c: '' });
    editorRuns('grep -v -e ^pick -e ^fixup "$1" >"$1.new"; mv "$1.new" "$1"', 'GIT_SEQUENCE_EDITOR');
    expect(await act(repo, 'hashes', 'rebase-interactive', [5])).toMatch(/nothing changed: nothing to do/i);
    editorRuns('true', 'GIT_SEQUENCE_EDITOR');
    await act(repo, 'hashes', 'rebase-interactive', [5]);
    expect([shape(repo), repo.git('show', 'low:a')]).toEqual([
      'a1 a2 (low) b1 b2 (middle) c1 (top)',
      'mended',
    ]);
  });
});

describe('restack', () => {
  test('leaves out branches that were squashed into the trunk one after the other, and keeps HEAD on its branch', async () => {
    const repo = stack();
    repo.git('switch', '-q', 'main');
    repo.commit('low, squashed', { a: 'a2\n' });
    repo.commit('middle, squashed', { b: 'b2\n' });
    repo.commit('later', { a: 'changed since\n' });
    repo.git('branch', '-D', 'low');
    repo.write('shared', 'edited\n');
    const branches = await list(repo, 'branches');
    expect(await undoably(repo, () => branches.act('restack', ['top']))).toBe(
      'Restacked top onto main: 1 commit the same, 4 dropped; moved middle, top',
    );
    expect(branches.asked).toMatch(/It leaves out 4 commits that main has already:/);
    expect([shape(repo), subjects(repo, 'middle')[0]]).toEqual(['c1 (top)', 'later']);
    expect([repo.git('branch', '--show-current'), status(repo)]).toEqual(['main', [' M shared']]);
    expect(await branches.act('restack', ['top'])).toBe('Nothing changed: top is already on top of main');
  });

  test('names the first commit that would conflict, and goes on from there with the current branch in the stack', async () => {
    const repo = stack();
    repo.git('switch', '-q', 'main');
    repo.commit('clash', { b: 'main\n' });
    repo.git('switch', '-q', 'low');
    const before = snapshot(repo);
    const branches = await list(repo, 'branches');
    await expect(branches.act('restack', ['top'])).rejects.toThrow(/stopped at a conflict in b/);
    const { asked } = branches;
    expect(await branches.source.notice()).toBe('Rebasing top onto main, step 3 of 5');
    await branches.act('abort-operation', []);
    expect(snapshot(repo)).toEqual(before);
    await act(repo, 'branches', 'restack', ['top']);
    await act(repo, 'files', 'take-theirs', ['b']);
    editorRuns('true');
    expect(await act(repo, 'files', 'continue', [])).toMatch(
      /^Finished the rebase: .*; moved low, middle, top$/,
    );
    expect([shape(repo), subjects(repo, 'top')[5]]).toEqual(['a1 a2 (low) b1 b2 (middle) c1 (top)', 'clash']);
    expect([repo.git('branch', '--show-current'), read(repo, 'b')]).toEqual(['low', 'main\n']);
    expect(asked).toMatch(/It would stop at \w+ b1, which conflicts in b\./);
  });
});

describe('split-commit', () => {
  const text = (first, last) => `${first}\n${'same\n'.repeat(3)}${last}\n`;
  const changesOf = (repo, id) => repo.git('show', '--format=%s', '--name-status', id).split(/\n+/);

  function mixed() {
    const repo = newRepo();
    repo.commit('base', { old: 'old\n'.repeat(9), text: text(1, 1) });
    repo.git('mv', 'old', 'new');
    repo.commit('mixed', { text: text(2, 2), added: 'added\n' });
    repo.commit('later', { later: '' });
    editorRuns('echo second >"$1"');
    return repo;
  }

  test('moves the marked files into a new commit after theirs, but never all of them', async () => {
    const repo = mixed();
    const files = await (await list(repo, 'hashes')).inside(1);
    await expect(files.act('split-commit', [0, 1, 2])).rejects.toThrow('nothing to split');
    expect(await files.act('split-commit', ['new', 'added'])).toMatch(
      /^Moved 2 files of \w+ into a new commit: .*1 changed, 1 new/,
    );
    expect([changesOf(repo, 'HEAD~2'), changesOf(repo, 'HEAD~')]).toEqual([
      ['mixed', 'M\ttext'],
      ['second', 'A\tadded', 'R100\told\tnew'],
    ]);
    await (await (await list(repo, 'hashes')).inside(3)).act('split-commit', ['old']);
    expect(changesOf(repo, 'HEAD~4')).toEqual(['base', 'A\ttext']);
  });

  test('moves one hunk', async () => {
    const repo = mixed();
    const hunks = await (await (await list(repo, 'hashes')).inside(1)).inside('text');
    expect(hunks.lines).toEqual(['text:1 +1 -1 2', 'text:5 +1 -1 2']);
    await hunks.act('split-commit', [0]);
    expect([`${repo.git('show', 'HEAD~2:text')}\n`, read(repo, 'text')]).toEqual([text(1, 2), text(2, 2)]);
    expect(changesOf(repo, 'HEAD~')).toEqual(['second', 'M\ttext']);
  });
});

test.each(['restack', 'pull'])(
  '%s refuses a symbolic branch, and names the branch that it points to',
  async (action) => {
    const repo = stack();
    repo.git('symbolic-ref', 'refs/heads/alias', 'refs/heads/middle');
    await expect((await list(repo, 'branches')).act(action, ['alias'])).rejects.toThrow(
      'alias only points to middle',
    );
  },
);
