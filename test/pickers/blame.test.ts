import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { gitpick, open, pick } from '../support/gitpick';
import { cloneOf, list, values } from './driver';

const REST = 'three\nfour\nfive\nsix\n';

function written() {
  const repo = newRepo();
  const first = repo.commit('first', { 'old "name"': `one\ntwo\n${REST}`, other: 'unrelated\n' });
  repo.git('mv', 'old "name"', 'é');
  const second = repo.commit('second', { é: `one\nTWO\n${REST}`, other: 'unrelated too\n' });
  return { repo, first, second };
}

test("each line's value is the commit that wrote it, and its preview is that commit's change to the file", async () => {
  const { repo, first, second } = written();
  repo.write('é', `zero\none\nTWO\n${REST}`);
  const blame = await list(repo, 'blame é');
  expect(blame.values.slice(0, 3)).toEqual(['00000000', first, second]);
  expect(blame.records[2]).toMatchObject({ kind: 'blame', line: 3, text: 'TWO', subject: 'second' });
  expect(await blame.preview(2)).toMatch(/^second\n(?![\s\S]*unrelated)[\s\S]*-two\n.*\+TWO/);
  expect(await blame.preview(0)).toMatch(/^Not committed yet\n[\s\S]*\+zero/);
  expect((await values(repo, ['blame', first, '--', 'old "name"'])).slice(0, 2)).toEqual([first, first]);
});

test('going in blames the parent, under the older name and at the line', async () => {
  const { repo, first } = written();
  const before = await (await list(repo, 'blame é')).inside(1);
  expect([before.source.opensAt, before.values[1], before.records[1].text]).toEqual([1, first, 'two']);
  expect(() => before.inside(1)).toThrow(`the file is new in ${first}`);
});

const OLD = Array.from(
  { length: 20 },
  (_, i) => `statement(${i + 1}, "${'abcdefghijklmnopqrst'[i].repeat(9)}");`,
);
const ADDED = Array.from({ length: 12 }, (_, i) => `import module${i};`);
const CHANGED = `${OLD[4]} // changed`;

test.each([
  ['lines were added at the top', [...ADDED, ...OLD.with(4, CHANGED)], CHANGED, 5],
  ['lines were added just above it', OLD.toSpliced(4, 1, ...ADDED, CHANGED), CHANGED, 5],
  ['its neighbours were replaced too', OLD.toSpliced(2, 6, ...ADDED, CHANGED, 'x'), CHANGED, 5],
  ['it was rewritten', OLD.toSpliced(4, 1, ...ADDED, 'other'), 'other', 5],
  ['lines were removed above it', OLD.with(4, CHANGED).slice(3), CHANGED, 5],
  ['it was moved', [...OLD.toSpliced(4, 1), OLD[4]], OLD[4], 5],
  ['it is new, at the end', [...ADDED, ...OLD, 'new'], 'new', 20],
])('going back finds the old line where %s', async (_, lines, text, oldLine) => {
  const repo = newRepo();
  repo.commit('one', { 'd/f': `${OLD.join('\n')}\n` });
  repo.write('d/f', `${lines.join('\n')}\n`);
  const opensAt = async () =>
    (await (await list({ path: join(repo.path, 'd') }, 'blame f')).inside(lines.indexOf(text))).source
      .opensAt;
  expect(await opensAt()).toBe(oldLine - 1);
  repo.commit('two');
  expect(await opensAt()).toBe(oldLine - 1);
});

test('the cursor lands on the old line, and the end of a shallow clone is not called the start of the file', async () => {
  const repo = newRepo();
  repo.commit('one', { f: `${OLD.join('\n')}\n` });
  repo.commit('two', { f: `${[...ADDED, ...OLD.with(4, CHANGED)].join('\n')}\n` });
  const picker = open(['blame', '--json', '--query', 'changed', 'f'], { cwd: repo.path });
  await picker.waitFor('1/32');
  picker.type('<right>');
  await picker.waitFor('20/20');
  picker.type('<enter>');
  expect(JSON.parse((await picker.result()).stdout)).toMatchObject({ line: 5 });
  const shallow = await list(cloneOf(repo, '--depth=1'), 'blame f');
  expect(() => shallow.inside(0)).toThrow('this clone is shallow');
});

test('blame.ignoreRevsFile is honoured, also from a subdirectory', async () => {
  const { repo, first } = written();
  repo.write('sub/ignored', `${repo.git('rev-parse', 'HEAD')}\n`);
  repo.git('config', 'blame.ignoreRevsFile', 'sub/ignored');
  expect((await values({ path: join(repo.path, 'sub') }, 'blame ../é'))[1]).toBe(first);
});

test('a grep row leads to the blame and to the history of its line', async () => {
  const { repo, first, second } = written();
  repo.write('é', `zero\none\nTWO\n${REST}`);
  const grep = await list(repo, 'grep TWO');
  await grep.act('line-history', [0]);
  expect((await grep.outcome.load()).values).toEqual([second, first]);
  expect(await pick(repo, 'grep TWO', '<right><enter>')).toEqual([second]);
});

test('a pipe gets the finished values, and bad operands get one line', () => {
  const { repo, first, second } = written();
  repo.write('untracked');
  const run = (...args) => gitpick(['blame', '--filter', '', ...args], { cwd: repo.path });
  expect(run('é').values.slice(0, 2)).toEqual([first, second]);
  for (const [args, cause] of [
    [[], 'takes one file'],
    [['untracked'], 'no such path'],
    [['missing'], 'no such path'],
    [['../x'], 'outside the repository'],
    [['nowhere', '--', 'é'], 'nowhere is not a commit'],
  ])
    expect(run(...args)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(`^gitpick: .*${cause}.*\n$`),
    });
});

test('the lines are shown before git has blamed them, and Enter waits for the commit', async () => {
  const { repo, first } = written();
  const gate = join(repo.path, '.git/gate');
  repo.write('.git/info/attributes', 'é filter=slow\n');
  repo.git('config', 'filter.slow.clean', `until [ -e '${gate}' ]; do sleep 0.02; done; cat`);
  const picker = open(['blame', 'é'], { cwd: repo.path });
  expect(await picker.waitFor('2 TWO')).not.toContain(first);
  picker.type('<enter>');
  repo.write('.git/gate');
  expect((await picker.result()).values).toEqual([first]);
});

test("a user's own picker named blame keeps its name", () => {
  const { repo } = written();
  repo.git('config', 'gitpick.picker.blame.list', 'echo mine');
  expect(gitpick(['blame', '--filter', ''], { cwd: repo.path }).values).toEqual(['mine']);
});
