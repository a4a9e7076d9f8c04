// Finding the branches that can go, and deleting them here and on bare remotes on the disk.
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { cloneOf, list } from '../pickers/driver';
import { open } from '../support/gitpick';
import { collectGarbage } from './snapshot';
import { act, forked, undoIn } from './steps';

const matching = async (repo, query, picker = 'branches') => (await list(repo, picker, query)).values.sort();

describe('filter words', () => {
  test('a branch is merged by a merge, a fast-forward or a squash, but not if it never had a commit', async () => {
    const repo = forked();
    repo.git('branch', 'fresh');
    for (const how of ['--no-ff', '--ff-only', '--squash']) {
      repo.git('switch', '-qc', how.slice(2));
      repo.commit(how, { [how]: how });
      repo.git('switch', '-q', 'main');
      repo.git('merge', '-q', how, how.slice(2));
    }
    repo.commit('squashed');
    repo.git('switch', '-qc', 'given-up');
    repo.commit('in vain');
    repo.git('reset', '-q', '--hard', 'main');
    repo.git('switch', '-q', 'main');
    repo.git('branch', 'at-tip');
    expect(await matching(repo, 'is:merged')).toEqual(['ff-only', 'no-ff', 'squash']);
    expect(await matching(cloneOf(repo), 'is:merged', 'branches --all')).toEqual([
      'origin/no-ff',
      'origin/squash',
    ]);
    const labelled = (await (await list(repo, 'branches')).laterLines()).filter((line) =>
      line.includes(' merged '),
    );
    expect(labelled).toHaveLength(3);
  });

  test('gone, mine, unpushed and older narrow the list together, and a wrong word lists nothing', async () => {
    const origin = forked();
    const repo = cloneOf(origin);
    repo.git('switch', '-q', 'topic');
    repo.git('switch', '-qc', 'theirs', 'main');
    repo.clock = Math.floor(Date.now() / 1000) - 86_400 * 10;
    repo.git('commit', '--allow-empty', '-m', 'work', '--author=Bob <bob@example.com>');
    origin.git('branch', '-D', 'topic');
    repo.git('fetch', '-qp');
    const cases = {
      'is:gone': ['topic'],
      'is:mine': ['main', 'topic'],
      'is:unpushed': ['theirs', 'topic'],
      'is:unpushed !is:gone': ['theirs'],
      'older:1w': ['main', 'theirs', 'topic'],
      'older:3mo is:unpushed': ['topic'],
    };
    for (const [query, wanted] of Object.entries(cases))
      expect(await matching(repo, query), query).toEqual(wanted);
    repo.write('.mailmap', '<bob@example.com> <ada@example.com>\n');
    expect(await matching(repo, 'is:mine')).toHaveLength(3);
    await expect(matching(repo, 'is:old')).rejects.toThrow(
      "is: takes merged, gone, mine, unpushed; not 'old'",
    );
    await expect(matching(repo, 'older:3')).rejects.toThrow('older: takes a number with');
  });

  const WAYS_TO_MARK = ['<ctrl-t>', '<f1>every match<enter>'];

  test.each(WAYS_TO_MARK)('%s marks every match of words that were typed just before it', async (keys) => {
    const repo = forked();
    for (const name of ['one', 'two']) {
      repo.git('switch', '-qc', name);
      repo.commit(name);
    }
    repo.git('branch', '-f', 'main');
    repo.git('switch', '-q', 'main');
    const picker = open(['branches'], { cwd: repo.path });
    await picker.waitFor('4/4');
    picker.type(`is:merged${keys}<ctrl-x>`);
    await picker.waitFor('Delete branch two, branch one?');
    picker.type('y');
    await picker.waitFor('Deleted');
    expect(repo.git('branch', '--format=%(refname:short)')).toBe('main\ntopic');
  });
});

test('a filter word that leaves no row does not say that there are no branches', async () => {
  const repo = newRepo();
  repo.commit('first');
  const picker = open(['branches', '--query', 'is:gone '], { cwd: repo.path });
  expect(await picker.waitFor('nothing matches')).not.toContain('no branches');
});

describe('deleting on a remote', () => {
  function shared() {
    const origin = cloneOf(forked(), '--bare');
    origin.git('branch', 'other', 'topic');
    origin.git('tag', '-m', 'first', 'v1', 'main');
    return { origin, mine: cloneOf(origin) };
  }
  const refsOf = (repo) => repo.git('for-each-ref', '--format=%(refname:short)').split('\n');

  test('the question names the repository and says that undo cannot help, and nothing else is sent', async () => {
    const { origin, mine } = shared();
    mine.git('tag', '-m', 'private', 'v2');
    mine.git('config', 'push.followTags', 'true');
    const branches = await list(mine, 'branches --all');
    await branches.act('delete', ['origin/topic'], { agree: false });
    expect(branches.asked.split('\n').slice(0, 3)).toEqual([
      'Delete branch topic on origin?',
      'Undo cannot take back a deletion on a remote.',
      `origin is file://${origin.path}`,
    ]);
    expect(refsOf(origin)).toContain('topic');
    const id = origin.git('rev-parse', '--short=12', 'topic');
    expect(await branches.act('delete', ['origin/topic'])).toBe(`Deleted branch topic on origin (was ${id})`);
    expect([refsOf(origin), branches.values.sort()]).toEqual([
      ['main', 'other', 'v1'],
      ['main', 'origin/main', 'origin/other'],
    ]);
    await expect(branches.act('delete', ['origin/main'])).rejects.toThrow('main on origin is the trunk');
  });

  test('a branch that has moved since it was fetched stays, and the message tells it from one that went', async () => {
    const { origin, mine } = shared();
    origin.git('branch', '-f', 'topic', 'main');
    expect(await act(mine, 'branches --all', 'delete', ['origin/topic', 'origin/other'])).toMatch(
      /^Deleted branch other on origin \(was \w+\)\. Did not delete branch topic on origin: origin has moved it/,
    );
    expect(refsOf(origin)).toEqual(['main', 'topic', 'v1']);
  });

  test("the refspecs say which of the remote's refs is meant", async () => {
    const { origin, mine } = shared();
    origin.git('update-ref', 'refs/pull/1/head', 'topic');
    for (const refspec of [
      'refs/heads/other:refs/remotes/origin/topic',
      'refs/pull/*/head:refs/remotes/origin/pr/*',
    ])
      mine.git('config', '--add', 'remote.origin.fetch', refspec);
    mine.git('update-ref', 'refs/remotes/origin/pr/1', 'origin/topic');
    expect(await act(mine, 'branches --all', 'delete', ['origin/pr/1'])).toMatch(
      /refs\/pull\/1\/head .* not a branch/,
    );
    expect(await act(mine, 'branches --all', 'delete', ['origin/topic'])).toMatch(
      /^Deleted branch other on origin/,
    );
  });

  test('undo brings back the local branch that went with its remote one, even after a garbage collection', async () => {
    const { mine } = shared();
    mine.git('branch', 'topic', 'origin/topic');
    expect(await act(mine, 'branches --all', 'delete', ['topic', 'origin/topic', 'origin/other'])).toMatch(
      /\. Deleted branch topic \(gitpick undo/,
    );
    collectGarbage(mine);
    await undoIn(mine);
    expect(mine.git('show', 'topic:b')).toBe('b');
  });

  test('a tag is deleted there only if it is the same as here', async () => {
    const { origin, mine } = shared();
    for (const repo of [origin, mine]) repo.git('tag', '-m', repo.path, 'v2', 'main');
    const tags = await list(mine, 'tags');
    await expect(tags.act('delete-on-remote', ['v2'])).rejects.toThrow('Did not delete tag v2 on origin');
    expect(await tags.act('delete-on-remote', ['v1'])).toMatch(/^Deleted tag v1 on origin/);
    expect(tags.asked).toContain('Undo cannot take back');
    expect([origin.git('tag'), mine.git('tag')]).toEqual(['v2', 'v1\nv2']);
  });
});
