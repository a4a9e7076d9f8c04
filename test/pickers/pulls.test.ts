// Pull requests, against bare repositories on the disk and the real gh with a mock behind it.
import { describe, expect, test } from 'vitest';
import { forked, subjects, undoably } from '../actions/steps';
import { open } from '../support/gitpick';
import { cloneOf, exported, list } from './driver';
import { HOST, mockGitHub } from './github-mock';

/** The pull request 10 was made after the clone, on a trunk that has moved on too. */
function forge() {
  const origin = cloneOf(forked(), '--bare');
  const [mine, theirs] = [cloneOf(origin), cloneOf(origin)];
  theirs.commit('newer trunk', { trunk: 'x\n' });
  theirs.git('push', '-q', 'origin', 'main', 'origin/topic:refs/pull/9/head', 'main:refs/pull/9/merge');
  const propose = (subject) => {
    theirs.commit(subject, { [subject]: 'x\n' });
    theirs.git('push', '-qf', 'origin', 'HEAD:refs/pull/10/head');
  };
  propose('fix');
  return { origin, mine, theirs, propose };
}

async function reviewed(pulls, number) {
  await pulls.act('review', [number]);
  return (await pulls.outcome.load()).values;
}

test("a remote's pull and merge requests are listed newest first, with the subjects that are known", async () => {
  const { origin, mine } = forge();
  origin.git('update-ref', 'refs/merge-requests/2/head', 'main~');
  const pulls = await list(mine, 'pulls');
  expect(pulls.values).toEqual(['10', '9', '2']);
  expect(pulls.lines.slice(1)).toEqual([
    expect.stringMatching(/^#9 .*topic work Ada$/),
    expect.stringMatching(/^!2 /),
  ]);
  expect(pulls.records[0]).toMatchObject({ kind: 'pull', number: 10, ref: 'refs/pull/10/head', title: null });
  expect([await pulls.preview('10'), await pulls.preview('9')]).toEqual([
    'Its commits have not been fetched.\n',
    expect.stringMatching(/^1 ahead of main/),
  ]);
  await expect(list(mine, 'pulls nope')).rejects.toThrow("there is no remote 'nope'");
  mine.git('remote', 'add', 'upstream', `${mine.path}/absent`);
  await expect(list(mine, 'pulls')).rejects.toThrow(/^cannot ask upstream: .*absent/);
});

test('ALT-F reviews only its own change, though the trunk here is old, and moves no ref', async () => {
  const { mine } = forge();
  const refs = mine.git('for-each-ref');
  expect(await reviewed(await list(mine, 'pulls'), '10')).toEqual(['fix']);
  expect(mine.git('for-each-ref')).toBe(refs);
});

test('ALT-S makes a branch that follows it, moves that branch only forwards, and can be undone', async () => {
  const { mine, theirs, propose } = forge();
  const pulls = await list(mine, 'pulls');
  const switchTo = () => pulls.act('switch', ['10']);
  expect(await undoably(mine, switchTo)).toBe('Switched to the new branch pr-10');
  expect(mine.git('config', 'branch.pr-10.merge')).toBe('refs/pull/10/head');
  propose('second');
  expect(await switchTo()).toBe('Brought pr-10 up to date with #10');
  mine.git('switch', '-q', 'main');
  propose('third');
  expect([await undoably(mine, switchTo), subjects(mine)[0]]).toEqual(['Switched to pr-10', 'third']);

  mine.commit('my own');
  mine.git('switch', '-q', 'main');
  expect([await switchTo(), subjects(mine)[0]]).toEqual(['Switched to pr-10', 'my own']);
  theirs.git('reset', '-q', '--hard', 'HEAD~');
  propose('forced');
  expect(await switchTo()).toMatch(/^Switched to the new branch pr-10-\w{7}$/);
  expect([subjects(mine)[0], subjects(mine, 'pr-10')[0]]).toEqual(['forced', 'my own']);
});

describe('with gh', () => {
  function hosted() {
    const { origin, mine } = forge();
    mine.git('config', `url.${origin.path}.insteadOf`, `http://${HOST}/ada/app`);
    mine.git('remote', 'set-url', 'origin', `http://${HOST}/ada/app`);
    const fix = {
      ...{
        number: 10,
        title: 'Mend the login',
        author: { id: 'user', login: 'grace' },
        body: 'Why it broke.',
      },
      ...{
        headRefName: 'fix',
        headRefOid: origin.git('rev-parse', 'refs/pull/10/head'),
        baseRefName: 'topic',
      },
      ...{ isDraft: true, updatedAt: '2024-01-02T03:04:05Z', url: `http://${HOST}/ada/app/pull/10` },
    };
    return { mine, fix };
  }

  test('all the open ones are listed with title and author, and each is reviewed against its own target', async () => {
    const { mine, fix } = hosted();
    const mock = await mockGitHub();
    mock.pulls = Array.from({ length: 101 }, (_, i) => ({ ...fix, number: 110 - i }));
    const pulls = await list(mine, 'pulls');
    expect(mock.requests[0]).toMatchObject({ owner: 'ada', repo: 'app', state: ['OPEN'] });
    expect(pulls.values).toEqual(mock.pulls.map(({ number }) => `${number}`));
    expect(pulls.records[100]).toMatchObject({
      title: fix.title,
      author: 'grace',
      base: 'topic',
      date: fix.updatedAt,
    });
    expect(await pulls.preview('10')).toMatch(/^Mend the login\ngrace: fix into topic\n\nWhy it broke/);
    expect(await reviewed(pulls, '10')).toEqual(['c', 'fix', 'trunk']);
  });

  test('the picker says that it waits for the network', async () => {
    const { mine, fix } = hosted();
    const mock = await mockGitHub();
    const picker = open(['pulls'], { cwd: mine.path });
    Object.assign(mock, { pulls: [fix], ready: picker.waitFor('Asking origin over the network') });
    expect(await picker.waitFor(/#10 .*draft Mend the login grace/)).not.toContain('Asking');
    picker.type('<enter>');
    expect((await picker.result()).values).toEqual(['10']);
  });

  test('if it fails, the refs are listed and the header says why', async () => {
    await mockGitHub();
    const pulls = await list(hosted().mine, 'pulls');
    expect([pulls.values, await pulls.source.notice()]).toEqual([
      ['10', '9'],
      expect.stringMatching(/^gh failed.*401/),
    ]);
  });

  test('a host that it has no login for is not asked, whatever token the environment has', async () => {
    const mock = await mockGitHub({ isLoggedIn: false });
    exported({ GH_TOKEN: 'made-up', GH_ENTERPRISE_TOKEN: 'made-up' });
    const pulls = await list(hosted().mine, 'pulls');
    expect([pulls.values, await pulls.source.notice(), mock.requests]).toEqual([['10', '9'], undefined, []]);
  });
});
