// Hunks, their pieces and their lines; conflicts; and the smaller actions on files.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { list, repoAt } from '../pickers/driver';
import { act, editorRuns, forked, read, status, undoably } from './steps';

const inIndex = async (repo, path) => (await repoAt(repo).bytes(['show', `:${path}`])).toString();

async function hunksAfter(before, after) {
  const repo = newRepo();
  repo.commit('one', { f: before });
  repo.write('f', after);
  return [repo, await (await list(repo, 'files')).inside('f')];
}

describe('hunks', () => {
  test('split parts a hunk at its unchanged lines, and each piece is staged or discarded alone', async () => {
    const [repo, hunks] = await hunksAfter('a\nb\nc\nd\ne\n', 'A\nb\nC\nd\nE\n');
    await hunks.act('split', [0]);
    const pieces = await hunks.outcome.load();
    expect(await pieces.preview(1)).toMatch(/2 {3}2 {2}b\n +3 +-c\n +3 \+C\n +4 {3}4 {2}d\n$/);
    expect(await pieces.act('stage', [1])).toBe('Staged 1 hunk');
    expect([await inIndex(repo, 'f'), pieces.rows.length]).toEqual(['a\nb\nC\nd\ne\n', 3]);
    const [staged, last] = ['C', 'E'].map((text) => pieces.lines.findIndex((line) => line.endsWith(text)));
    expect(await pieces.act('discard', [staged])).toMatch(/unstage it first/);
    expect(await undoably(repo, () => pieces.act('discard', [last]))).toMatch(/^Discarded 1 hunk/);
    expect(read(repo, 'f')).toBe('A\nb\nC\nd\ne\n');
  });

  test('a changed line is staged in its own place, and unstaged again', async () => {
    const [repo, hunks] = await hunksAfter('a\nb\nc', 'A\nB\nC');
    const lines = await hunks.inside(0);
    const placeOf = (text) => lines.lines.findIndex((line) => line.endsWith(text));
    await lines.act('stage', ['- a', '+ A'].map(placeOf));
    expect(await inIndex(repo, 'f')).toBe('A\nb\nc');
    await lines.act('stage', [placeOf('+ C')]);
    expect(await inIndex(repo, 'f')).toBe('A\nb\nc\nC');
    await lines.act('unstage', [placeOf('- a')]);
    expect(await inIndex(repo, 'f')).toBe('a\nA\nb\nc\nC');
  });

  test('lines of a new, a deleted and a Windows file can be chosen', async () => {
    const repo = newRepo();
    repo.commit('one', { gone: '1\n2\n', '.gitattributes': 'dos eol=crlf\n', dos: '1\r\n2\r\n' });
    rmSync(join(repo.path, 'gone'));
    repo.write('new', '1\n2\n');
    repo.write('dos', '0\r\n1\r\n2\r\n3\r\n');
    repo.git('add', '-N', 'new');
    const onFirstLine = async (path, action) =>
      (await (await (await list(repo, 'files')).inside(path)).inside(0)).act(action, [0]);
    await onFirstLine('new', 'stage');
    await onFirstLine('gone', 'discard');
    await onFirstLine('dos', 'discard');
    expect([await inIndex(repo, 'new'), read(repo, 'gone'), read(repo, 'dos')]).toEqual([
      '1\n',
      '1\n',
      '1\r\n2\r\n3\r\n',
    ]);
  });

  test('any choice of lines stages just those, and staging the rest gives the file', async () => {
    const edits = fc.array(fc.constantFrom(' ', ' ', '        ', '-', '+', '-+'), {
      minLength: 1,
      maxLength: 9,
    });
    const property = fc.asyncProperty(edits, fc.boolean(), fc.nat(), async (parts, isOpen, bits) => {
      const signs = [...parts.join(''), '+'];
      const textOf = (without) => signs.flatMap((sign, i) => (sign === without ? [] : `line${i}\n`)).join('');
      const [before, after] = [textOf('+'), isOpen ? textOf('-').trimEnd() : textOf('-')];
      const [repo, hunks] = await hunksAfter(before, after);
      const lines = await hunks.inside(...hunks.rows.keys());
      const chosen = [...lines.rows.keys()].filter((i) => i === 0 || (bits >> i) & 1);
      const names = chosen.map((i) => lines.lines[i].split(' ').at(-1));
      await lines.act('stage', chosen);
      const wanted = signs.flatMap((sign, i) =>
        (sign === '+') === names.includes(`line${i}`) ? `line${i}` : [],
      );
      expect((await inIndex(repo, 'f')).split('\n').filter(Boolean).sort()).toEqual(wanted.sort());
      const all = await (await list(repo, 'files')).inside('f');
      await all.act('stage', [...all.rows.keys()]);
      expect([await inIndex(repo, 'f'), read(repo, 'f')]).toEqual([after, after]);
    });
    await fc.assert(property, { numRuns: Number(process.env.CASES ?? 12) });
  });
});

describe('conflicts', () => {
  const text = (word) => `${word} 1\n${'same\n'.repeat(8)}${word} 2\n`;

  function conflicted(verb) {
    const repo = newRepo();
    repo.git('config', 'merge.conflictStyle', 'diff3');
    repo.commit('base', { f: text('base'), half: 'base\n' });
    repo.git('switch', '-qc', 'other');
    repo.commit('other work', { f: text('other'), half: 'kept\n' });
    repo.git('switch', '-q', 'main');
    repo.git('rm', '-q', 'half');
    repo.commit('main work', { f: text('main') });
    expect(() => repo.git(verb, 'other')).toThrow();
    return repo;
  }

  test.each([
    ['merge', 'main', 'other'],
    ['rebase', 'other', 'main'],
  ])(
    'in a %s, ours is %s and theirs is %s, in the label, the message and the file',
    async (verb, ours, theirs) => {
      const repo = conflicted(verb);
      const files = await list(repo, 'files');
      const row = files.row('f');
      const action = files.source.actions(row).find(({ name }) => name === 'take-ours');
      expect(await action.labelNow([row])).toBe(`Take ours: ${ours}`);
      const conflicts = await files.inside('f');
      expect(await undoably(repo, () => conflicts.act('take-theirs', [1]))).toMatch(
        new RegExp(`^Took the side of ${theirs} .*1 left`),
      );
      expect(await conflicts.act('take-ours', [0])).toMatch(/None is left/);
      expect(read(repo, 'f')).toBe(text(ours).replace(`${ours} 2`, `${theirs} 2`));
      expect(await undoably(repo, () => files.act('take-ours', ['f', 'half']))).toBe(
        `Took f, half from ${ours} (ours)`,
      );
      expect([read(repo, 'f'), status(repo)]).toEqual([text(ours), []]);
    },
  );

  test('a conflict whose file has been edited since is left alone', async () => {
    const repo = conflicted('merge');
    const conflicts = await (await list(repo, 'files')).inside('f');
    repo.write('f', `above\n${read(repo, 'f')}`);
    await expect(conflicts.act('take-ours', [0])).rejects.toThrow(
      'f has changed since its conflicts were listed',
    );
  });

  test('edit opens at the first conflict, mergetool resolves it, and continue ends the merge', async () => {
    const repo = conflicted('merge');
    repo.write('f', `above\n${read(repo, 'f')}`);
    editorRuns('echo "$@" >.git/edited');
    await act(repo, 'files', 'edit', ['f']);
    expect(read(repo, '.git/edited')).toBe('+2 f\n');
    repo.git('config', 'merge.tool', 'own');
    repo.git('config', 'mergetool.own.cmd', 'cp "$REMOTE" "$MERGED"');
    repo.git('config', 'mergetool.own.trustExitCode', 'true');
    expect(await undoably(repo, () => act(repo, 'files', 'mergetool', ['f']))).toBe('Resolved f');
    expect(await act(repo, 'tags', 'continue', [])).toMatch(/failed, and nothing changed: .*unmerged files/);
    expect(await act(repo, 'tags', 'skip', [])).toMatch(/a merge has no commit to skip/);
    await act(repo, 'files', 'take-theirs', ['half']);
    expect(await undoably(repo, () => act(repo, 'tags', 'continue', []))).toBe('Finished the merge');
    expect(await act(repo, 'tags', 'continue', [])).toMatch(/^no merge, .* is under way/);
  });
});

test('a bisect is told of, stepped through and ended', async () => {
  const repo = newRepo();
  for (let i = 0; i < 9; i++) repo.commit(`step ${i}`, { n: `${i}` });
  repo.git('bisect', 'start', 'HEAD', 'HEAD~8');
  const hashes = await list(repo, 'hashes');
  expect(await hashes.source.notice()).toBe('Bisecting: 8 commits are left');
  expect(await undoably(repo, () => hashes.act('continue', [], { answer: 'g' }))).toBe(
    'Went on. Bisecting: 4 commits are left',
  );
  await hashes.act('continue', [], { answer: 'bad' });
  expect(await hashes.act('continue', [], { answer: 'bad' })).toMatch(/the first bad commit is \w+ step 5/);
  expect(await undoably(repo, () => hashes.act('abort-operation', []))).toBe('Aborted the bisect');
  expect(read(repo, 'n')).toBe('8');
});

test('ignore-file ignores that very file, and stops tracking one only after a question', async () => {
  const repo = newRepo();
  repo.commit('one', { '.gitignore': 'no newline', tracked: '' });
  for (const name of ['*.log ', 'a.log ', '#x', 'sub/#x', ':y']) repo.write(name);
  expect(await undoably(repo, () => act(repo, 'files', 'ignore-file', ['*.log ', '#x', ':y']))).toMatch(
    /^Ignored/,
  );
  await act(repo, 'files', 'ignore-file', ['tracked'], { agree: false });
  expect(status(repo)).toEqual([' M .gitignore', '?? a.log ', '?? sub/#x']);
  await undoably(repo, () => act(repo, 'files', 'ignore-file', ['tracked']));
  expect([status(repo)[1], read(repo, 'tracked')]).toEqual(['D  tracked', '']);
});

test('restore-from brings back an older or a deleted file, and asks before it overwrites changes', async () => {
  const repo = forked();
  repo.git('rm', '-q', 'c');
  repo.commit('remove c', { a: 'newer\n' });
  const hashes = await list(repo, 'hashes');
  const removal = await hashes.inside(0);
  expect([await undoably(repo, () => removal.act('restore-from', ['c'])), removal.asked]).toEqual([
    'Restored c',
    '',
  ]);
  repo.write('a', 'edited\n');
  const first = await hashes.inside(2);
  await undoably(repo, () => first.act('restore-from', ['a']));
  expect([first.asked.split('\n')[0], read(repo, 'a'), read(repo, 'c')]).toEqual([
    'Overwrite a?',
    'base\n',
    'c\n',
  ]);
});
