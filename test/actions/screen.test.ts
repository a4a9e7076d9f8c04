// Questions, marks and output, on a real terminal.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gitpick, open } from '../support/gitpick';
import { expectEnded, pidIn } from '../support/processes';
import { snapshot } from './snapshot';
import { act, forked, hook, status, undoIn } from './steps';

async function walk(terminal, ...steps) {
  for (const [keys, shown] of steps) {
    terminal.type(keys);
    await terminal.waitFor(shown);
  }
}

function withChanges(options = {}) {
  const repo = forked();
  for (const name of ['a', 'c', 'new']) repo.write(name, 'edited\n');
  return { repo, picker: open(['files', '--changed', '--no-preview'], { cwd: repo.path, ...options }) };
}

test('marks end with the action that used them, and stay if it is called off', async () => {
  const { repo, picker } = withChanges();
  await walk(
    picker,
    ['', '3/3'],
    ['<tab><tab><alt-s>', 'Staged a, c'],
    ['new', '1/3'],
    ['<ctrl-x>', 'Discard untracked new?'],
  );
  await walk(
    picker,
    ['n<ctrl-u>', '3/3'],
    ['<tab>new', '1/3 (1)'],
    ['<ctrl-x>', 'Marked, and hidden by the query: a'],
  );
  await walk(picker, ['n', /files> new\n.*\(1\)/]);
  expect(status(repo)).toEqual(['M  a', 'M  c', '?? new']);
});

test('an Enter that comes with the y picks nothing, and a word that starts with y agrees to nothing', async () => {
  const { repo, picker } = withChanges();
  await walk(
    picker,
    ['', '3/3'],
    ['<ctrl-x>', '[y/N]'],
    ['yarn', /files>\n/],
    ['<down><ctrl-x>', 'Discard changes to c?'],
  );
  await walk(picker, ['y<enter>', /2\/2[\s\S]*Discarded changes to c/], ['new', '1/2']);
  expect([picker.running, status(repo)]).toEqual([true, [' M a', '?? new']]);
});

test('a question wider than the pane keeps its keys, and stands whole below them', async () => {
  const repo = forked();
  repo.git('branch', `${'long-'.repeat(12)}end`);
  const picker = open(['branches', '--query=long', '--no-preview'], { cwd: repo.path, cols: 40 });
  await walk(picker, ['', '1/3'], ['<ctrl-x>', /Delete branch long.*… \[y\/N\]/]);
  expect(picker.screen.replace(/\s/g, '')).toContain(`${'long-'.repeat(12)}end?`);
});

test('all that a hook printed on success can be scrolled through', async () => {
  const repo = forked();
  hook(repo, 'post-checkout', 'seq -f "said %g." 100');
  const picker = open(['branches', '--query=topic'], { cwd: repo.path });
  await walk(picker, ['', '1/2'], ['<alt-s>', 'Switched to topic']);
  expect(picker.screen).not.toContain('alt-i');
  await walk(picker, ['<alt-i>', 'said 1.'], ['<end>', 'said 100.'], ['<esc>', 'branches> topic']);
  expect(picker.screen).not.toContain('said');
});

test('undo and redo are keys in a picker, even an empty one, and commands outside', async () => {
  const repo = forked();
  repo.write('new');
  const picker = open(['files', '--changed'], { cwd: repo.path });
  await walk(
    picker,
    ['', '1/1'],
    ['<ctrl-x>y', '0/0'],
    ['<alt-,>', /1\/1[\s\S]*Restored untracked new/],
    ['<alt-,>', 'Nothing to undo'],
  );
  await walk(picker, ['<alt-.>', /0\/0[\s\S]*Removed untracked new again/]);
  const run = (...args) => gitpick(args, { cwd: repo.path });
  expect(run('redo')).toMatchObject({ code: 1, stderr: 'gitpick: nothing to redo\n' });
  run('undo');
  expect([run('redo', '--pick', '--filter=').stdout, run('redo').code, status(repo)]).toEqual([
    'untracked new\n',
    0,
    [],
  ]);
  repo.git('config', 'gitpick.picker.redo.list', 'echo own');
  expect(run('redo', '--filter=').stdout).toBe('own\n');
});

test('the menu names its rows, and Enter on its first entry changes nothing', async () => {
  const repo = forked();
  const before = snapshot(repo);
  const picker = open(['branches', '--no-preview'], { cwd: repo.path });
  await walk(
    picker,
    ['', '2/2'],
    ['<down><f1>', /For topic \w+ topic work\n.*\n▌ +Go back/],
    ['<enter>', /^branches>/m],
    ['<ctrl-t><f1>', 'For 2 marked: main, topic'],
  );
  expect(snapshot(repo)).toEqual(before);
});

test('the cursor follows a commit that is moved, and the commit that a bisect asks about', async () => {
  const repo = forked();
  for (const name of ['1', '2', '3', '4', '5']) repo.commit(`step ${name}`, { [name]: name });
  const picker = open(['hashes', '--all', '--no-preview', '--bind=f2:move-earlier'], { cwd: repo.path });
  await walk(
    picker,
    ['', '8/8'],
    ['<f2>', /Moved "step 5"[\s\S]*▌.*step 5/],
    ['<f2>', /step 3[\s\S]*▌.*step 5/],
  );
  repo.git('bisect', 'start', 'main', 'main~6');
  await walk(picker, ['<alt-g>', /Is \w+ step 2 good or bad/], ['g<enter>', /Went on[\s\S]*▌.*HEAD.*step 3/]);
  picker.type('<alt-g>');
  expect(await picker.waitFor('good or bad')).toMatch(/Is \w+ step 3 good/);
});

test('a tag that has to be signed is not offered as a lightweight one', async () => {
  const repo = forked();
  repo.git('config', 'tag.gpgSign', 'true');
  const picker = open(['hashes', '--no-preview', '--bind=f2:create-tag'], { cwd: repo.path });
  await walk(picker, ['', '2/2'], ['<f2>', 'New tag'], ['v1<enter>', 'Message of the signed tag']);
  expect(picker.screen).not.toContain('lightweight');
});

test.each(['undo', 'abort-operation'])(
  'after the terminal is closed during fixup-now, %s brings everything back',
  async (way) => {
    const repo = forked();
    repo.commit('last', { last: '' });
    repo.write('.git/info/exclude', 'c\n');
    repo.git('rm', '-q', '--cached', 'c');
    repo.write('c', 'ignored now\n');
    repo.write('a', 'unstaged\n');
    // The hook runs as the rebase checks out its base, when the branch has its fixup and the ignored file is aside.
    hook(repo, 'post-checkout', 'rm "$0"; echo $PPID >.git/rebasing; sleep 60');
    const before = snapshot(repo);
    const picker = open(['hashes', '--no-preview', '--bind=f2:fixup-now'], { cwd: repo.path });
    await walk(picker, ['', '3/3'], ['<f2>', '']);
    const git = await pidIn(`${repo.path}/.git/rebasing`);
    const store = `${repo.path}/.git/gitpick/undo`;
    const name = readdirSync(store).find((name) => /^\d+$/.test(name));
    const { running } = JSON.parse(readFileSync(`${store}/${name}/record.json`, 'utf8'));
    picker.kill('SIGHUP');
    await picker.exited;
    for (const pid of [git, running.pid]) await expectEnded(pid);
    await (way === 'undo' ? undoIn(repo) : act(repo, 'files', way, []));
    expect(snapshot(repo)).toEqual(before);
  },
);
