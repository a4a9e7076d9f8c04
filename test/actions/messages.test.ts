// An action does what was asked and no more, and says what happened.
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { list } from '../pickers/driver';
import { snapshot } from './snapshot';
import { act, forked, hook, read, redoIn, status, undoIn } from './steps';

describe('only what was asked', () => {
  test('staging a file that has become a folder leaves the ignored files in it out', async () => {
    const repo = forked();
    rmSync(join(repo.path, 'a'));
    repo.write('a/.env');
    expect(await act(repo, 'files', 'stage', ['a'])).toBe('Staged a');
    expect(status(repo)).toEqual(['D  a']);
  });

  test('a tracked file in an ignored folder is staged', async () => {
    const repo = forked();
    repo.write('inner/kept');
    repo.git('add', '-f', 'inner');
    repo.write('inner/kept', 'edited');
    expect(await act(repo, 'files', 'stage', ['inner/kept'])).toBe('Staged inner/kept');
  });

  test('a stash holds its rows alone, each staged and unstaged as it was', async () => {
    const repo = forked();
    for (const name of ['a', 'c']) repo.write(name, 'staged\n');
    repo.git('add', '.');
    repo.write('a', 'edited\n');
    await act(repo, 'files', 'stash', ['a']);
    expect([status(repo), repo.git('stash', 'show', '--name-only')]).toEqual([['M  c'], 'a']);
    expect(repo.git('show', 'stash^2:a', 'stash:a', 'stash^2:c')).toBe('staged\nedited\nc');
  });

  test('a file that is stashed after git rm --cached is not tracked again', async () => {
    const repo = forked();
    repo.git('rm', '-q', '--cached', 'a');
    repo.write('a', 'local\n');
    expect(await act(repo, 'files', 'stash', [0])).toBe(
      'Stashed a; the removal of a from the index stays staged',
    );
    expect(status(repo)).toEqual(['D  a']);
    repo.git('stash', 'pop');
    expect([status(repo), read(repo, 'a')]).toEqual([['D  a', '?? a'], 'local\n']);
  });

  test('a conflicted file is staged without a question only once its markers have gone', async () => {
    const repo = forked();
    repo.commit('clash', { a: 'main\n' });
    expect(await act(repo, 'branches', 'merge', ['topic'])).toMatch(/stopped at a conflict in a/);
    expect([await act(repo, 'files', 'stage', ['a'], { agree: false }), status(repo)[0]]).toEqual([
      undefined,
      'UU a',
    ]);
    repo.write('a', 'resolved\n');
    expect(await act(repo, 'files', 'stage', ['a'], { agree: false })).toBe('Staged a');
    await undoIn(repo);
    expect(status(repo)[0]).toBe('UU a');
  });

  test('a merge commit is reverted and cherry-picked against its first parent', async () => {
    const repo = forked();
    repo.git('merge', '-q', '--no-edit', 'topic');
    expect(await act(repo, 'hashes', 'revert', [0])).toMatch(/^Reverted/);
    expect(read(repo, 'a')).toBe('base\n');
    expect(await act(repo, 'hashes', 'cherry-pick', [repo.git('rev-parse', '--short', 'HEAD~')])).toMatch(
      /^Cherry-picked/,
    );
    expect(read(repo, 'a')).toBe('topic\n');
  });

  test('a hunk of a file that became a symbolic link is refused', async () => {
    const repo = forked();
    rmSync(join(repo.path, 'a'));
    symlinkSync('c', join(repo.path, 'a'));
    expect(await (await (await list(repo, 'files')).inside('a')).act('stage', [0])).toMatch(
      /^unavailable: a has changed its type/,
    );
  });

  test('deleting a symbolic branch leaves its target, and undo makes it symbolic again', async () => {
    const repo = forked();
    repo.git('symbolic-ref', 'refs/heads/alias', 'refs/heads/topic');
    const before = snapshot(repo);
    await act(repo, 'branches', 'delete', ['alias']);
    expect(repo.git('branch', '--format=%(refname:short)')).toBe('main\ntopic');
    await undoIn(repo);
    expect(snapshot(repo)).toEqual(before);
  });
});

describe('true messages', () => {
  test.each([
    ['merge', 'Merged topic'],
    ['rebase', 'Rebased onto topic: 1 commit the same; moved main'],
  ])('%s: an autostash that conflicts is told, though git ends well', async (action, said) => {
    const repo = forked();
    repo.git('config', `${action}.autoStash`, 'true');
    repo.write('a', 'mine\n');
    const before = snapshot(repo);
    expect(await act(repo, 'branches', action, ['topic'])).toBe(
      `${said}, but your uncommitted changes conflict with it in a; stash@{0} has them (gitpick undo takes it back)`,
    );
    const after = snapshot(repo);
    expect([await undoIn(repo), snapshot(repo)]).toEqual([expect.stringMatching(/^Undid the/), before]);
    expect([await redoIn(repo), snapshot(repo)]).toEqual([expect.stringMatching(/^Redid the/), after]);
  });

  test('leaving commits of a detached HEAD behind gives their hash', async () => {
    const repo = forked();
    repo.git('switch', '-q', '--detach');
    const hash = repo.commit('floating');
    const branches = await list(repo, 'branches');
    expect(await branches.act('switch', ['main'])).toBe(
      `Switched to main. Warning: you are leaving 1 commit behind, on no branch: ${hash} floating`,
    );
    expect(branches.output).toContain('you are leaving 1 commit behind');
  });

  test('staging says why nothing changed, and records nothing', async () => {
    const [repo, library] = [forked(), newRepo()];
    library.commit('one', { file: '1' });
    repo.git('submodule', '-q', 'add', library.path, 'sub');
    repo.commit('submodule');
    for (const name of ['sub/file', 'a']) repo.write(name, 'edited');
    const files = await list(repo, 'files');
    repo.git('commit', '-qm', 'meanwhile', 'a');
    expect(await files.act('stage', ['a'])).toMatch(/^Nothing changed: a has been staged, committed/);
    expect(await files.act('stage', ['sub'])).toMatch(
      /^Nothing changed: the changes in sub are inside the submodule/,
    );
    expect(await undoIn(repo)).toBeUndefined();
  });

  test('a hook that fails on its last line fails the commit, and all its lines are kept', async () => {
    const repo = forked();
    repo.write('a', 'fix');
    repo.git('add', 'a');
    hook(
      repo,
      'pre-commit',
      'for i in 1 2 3 4 5 6 7 8 9; do echo "check $i ok"; done; echo "lint broke"; exit 1',
    );
    const hashes = await list(repo, 'hashes');
    await expect(hashes.act('fixup', [0])).rejects.toThrow(
      /^The commit of a fixup for \w+ failed, and nothing changed: .*lint broke$/,
    );
    expect(hashes.output.trim().split('\n')).toHaveLength(10);
  });

  test('a hook that fails after the switch does not hide the switch', async () => {
    const repo = forked();
    hook(repo, 'post-checkout', 'echo no luck; exit 1');
    expect(await act(repo, 'branches', 'switch', ['topic'])).toMatch(
      /^Switched to topic, but then git failed: .*no luck/,
    );
  });

  test('a merge that a hook stops is not called done', async () => {
    const repo = forked();
    hook(repo, 'pre-merge-commit', 'exit 1');
    expect(await act(repo, 'branches', 'merge', ['topic'])).toMatch(
      /^The merge of topic has stopped before its end/,
    );
  });
});
