import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { hook } from '../actions/steps';
import { GITPICK, PROJECT } from '../support/gitpick';
import { PATH_WITH_GITPICK, script } from '../support/script';
import { Tmux } from '../support/tmux';

let tmux: Tmux;
beforeEach(() => {
  process.env.PATH = PATH_WITH_GITPICK;
  tmux = new Tmux();
});
afterEach(() => tmux.stop());

function repoWithTopic(name = 'topic') {
  const repo = newRepo();
  repo.commit('first', { 'a.txt': 'a\n' });
  repo.git('branch', name);
  return repo;
}

const pane = () => tmux.run('capture-pane', '-p');
const layout = () => tmux.run('display-message', '-p', '#{window_layout} #{window_zoomed_flag} #{pane_id}');

/** The popup's top left corner and width on the client's screen. */
function popupOn(client) {
  const y = client.lines.findIndex((line: string) => line.includes('┌'));
  const [x, right] = ['┌', '┐'].map((corner) => client.lines[y].indexOf(corner));
  return {
    x,
    y,
    width: right - x + 1,
    height: client.lines.findIndex((line: string) => line.includes('└')) - y + 1,
  };
}

test("a finder with a border of its own opens in a popup, which drops tmux's border from 3.3 on", async () => {
  const client = await tmux.attach(scratchDirectory());
  client.type('seq 9 | gitpick lines --tmux --border rounded<enter>');
  const screen = await client.waitFor('9/9');
  expect(pane()).not.toContain('9/9');
  expect(screen).toContain('╭');
  expect(screen.includes('┌')).toBe(tmux.run('display-message', '-p', '#{version}').startsWith('3.2'));
});

test('in a popup, directory, environment, input, output and exit code are as without one', async () => {
  const cwd = scratchDirectory();
  mkdirSync(join(cwd, 'sub dir'));
  const client = await tmux.attach(cwd);
  client.type(
    `cd 'sub dir'; export LATE=yes; seq 9 | gitpick lines --tmux --preview 'echo "$LATE in \${PWD##*/}"' | sed 's/^/got /'<enter>`,
  );
  await client.waitFor('yes in sub dir');
  expect(pane()).not.toContain('9/9');
  client.type('7<enter>');
  await client.waitFor((screen) => screen.includes('got 7') && !screen.includes('┌'));
  for (const [keys, code] of [
    ['<esc>', 130],
    ['x<enter>', 1],
  ]) {
    client.type('clear; seq 9 | gitpick lines --tmux; echo "code $?"<enter>');
    await client.waitFor('9/9');
    client.type(keys);
    await client.waitFor((screen) => screen.includes(`code ${code}`) && !screen.includes('┌'));
  }
});

test.each([
  ['center,50%,50%', { x: 29, width: 60, height: 15 }],
  ['top,10', { x: 0, y: 0, width: 120, height: 10 }],
  ['bottom,80%,12', { y: 18, width: 96, height: 12 }],
  ['left,40', { x: 0, y: 0, width: 40, height: 30 }],
  ['right,25%', { x: 90, width: 30, height: 30 }],
])('--tmux %s is placed as asked', async (placement, box) => {
  const client = await tmux.attach(scratchDirectory());
  client.type(`seq 9 | gitpick lines --tmux ${placement}<enter>`);
  await client.waitFor(/9\/9[\s\S]*┘/);
  expect(popupOn(client)).toMatchObject(box);
});

test.each([
  [24, 22],
  [50, 35],
])("in a window of %i rows, a git picker's popup has %i", async (rows, height) => {
  const client = await tmux.attach(repoWithTopic().path, { cols: 80, rows });
  client.type('gitpick branches --tmux<enter>');
  await client.waitFor(/2\/2[\s\S]*┘/);
  expect(popupOn(client).height).toBe(height);
});

test("a command in a popup has the popup as its terminal, and gitpick's variables", async () => {
  const client = await tmux.attach(scratchDirectory());
  tmux.run('set-environment', '-g', 'STALE', 'stale');
  const command = 'printf "ask [$STALE$LATE] " >/dev/tty; read answer </dev/tty; echo "$answer" >answer';
  client.type(
    `clear; export LATE=late; seq 9 | gitpick lines --tmux --bind 'f1:execute:${command}'; cat answer<enter>`,
  );
  await client.waitFor('9/9');
  client.type('<f1>');
  await client.waitFor('│ask [late]');
  client.type('secret<enter>');
  await client.waitFor('9/9');
  client.type('<enter>');
  expect(await client.waitFor(/^1\nsecret/m)).not.toContain('9/9');
});

test('previews and commands, also in a popup, can call a function that bash exports', async () => {
  const client = await tmux.attach(scratchDirectory());
  const options = "--tmux --preview 'show {}' --bind 'enter:execute(show {} >ran)+accept'";
  client.type(
    `show() { echo "row $1"; }; export -f show; seq 3 | SHELL=$BASH gitpick lines ${options}; cat ran<enter>`,
  );
  await client.waitFor('│ row 1');
  client.type('2<enter>');
  await expect.poll(pane).toMatch(/^2\nrow 2$/m);
});

test("a git action in a popup runs its hook there, and shows git's error", async () => {
  const repo = repoWithTopic();
  repo.git('switch', '-q', 'topic');
  repo.commit('second', { 'a.txt': 'b\n' });
  repo.git('switch', '-q', 'main');
  repo.write('a.txt', 'unsaved\n');
  const client = await tmux.attach(repo.path);
  client.type('gitpick branches --tmux -q topic<enter>');
  await client.waitFor('1/2');
  client.type('<f1>switch<enter>');
  await client.waitFor(/branches> topic[\s\S]*local changes/);
  expect(repo.git('branch', '--show-current')).toBe('main');
});

test('a popup uses the repository of GIT_DIR and GIT_WORK_TREE', async () => {
  const repo = repoWithTopic();
  const client = await tmux.attach(scratchDirectory());
  client.type(`GIT_DIR=${repo.path}/.git GIT_WORK_TREE=${repo.path} gitpick hashes --tmux<enter>`);
  expect(await client.waitFor(/Ada 20\d\d-/)).toContain('1/1');
});

test('a popup follows a resize, and closing it from outside cancels', async () => {
  const client = await tmux.attach(scratchDirectory());
  client.type('seq 9 | gitpick lines --tmux 100%; echo "code $?"<enter>');
  await client.waitFor('9/9');
  client.resize(60, 15);
  await client.waitFor(() => /^│ +9\/9 ─{51} │/.test(client.lines[12]));
  tmux.run('display-popup', '-C');
  expect(await client.waitFor(/code \d/)).toContain('code 130');
});

test('an inline picker follows a resize, and leaves nothing on the screen', async () => {
  const client = await tmux.attach(repoWithTopic().path, { cols: 120, rows: 60 });
  client.type('gitpick branches<enter>');
  await expect.poll(pane).toMatch(/^branches>.*╭/m);
  client.resize(100, 60);
  await expect.poll(pane).toMatch(/^─{100}$/m);
  client.type('<enter>');
  await expect.poll(() => pane().trimEnd()).toMatch(/^(\$ gitpick branches\n)?main\n\$$/);
});

test.each(['up', 'down', 'left', 'right,30'])(
  '--tmux-pane %s splits, and restores the layout',
  async (side) => {
    const client = await tmux.attach(scratchDirectory());
    tmux.run('split-window', '-h', '-d', '-l', '23', ';', 'split-window', '-v', '-d', '-l', '7');
    if (side === 'down') tmux.run('resize-pane', '-Z');
    const before = layout();
    client.type(`echo "got $(seq 9 | gitpick lines --tmux-pane ${side})"<enter>`);
    await client.waitFor('9/9');
    expect(tmux.run('list-panes').split('\n')).toHaveLength(4);
    client.type('4<enter>');
    await client.waitFor('got 4');
    expect(layout()).toBe(before);
  },
);

test('it draws inline outside tmux, with no client, and when told not to use tmux', async () => {
  const outside = script('seq 9 | gitpick lines --tmux');
  await outside.waitFor('9/9');
  const client = await tmux.attach(scratchDirectory());
  client.type('seq 9 | gitpick lines --tmux --no-tmux<enter>');
  await expect.poll(pane).toContain('9/9');
  tmux.run('new-session', '-d', '-s', 'unwatched', 'seq 5 | gitpick lines --tmux');
  await expect.poll(() => tmux.run('capture-pane', '-p', '-t', 'unwatched')).toContain('5/5');
  expect(client.screen).not.toContain('5/5');
});

test('started inside a popup it draws in place, and from a tmux key it opens one', async () => {
  const client = await tmux.attach(scratchDirectory());
  tmux.run('bind-key', '-n', 'F1', 'display-popup', '-E', 'seq 9 | gitpick lines --tmux');
  tmux.run('bind-key', '-n', 'F2', 'run-shell', '-b', 'tmux send-keys "$(seq 5 | gitpick lines --tmux)"x');
  client.type('<f1>');
  await client.waitFor('9/9');
  client.type('<enter>');
  await client.waitFor((screen) => !screen.includes('┌'));
  client.type('<f2>');
  await client.waitFor('5/5');
  client.type('3<enter>');
  await expect.poll(pane).toContain('$ 3x');
});

test("the tmux key opens the menu in the pane's directory, and pastes the quoted pick", async () => {
  const repo = repoWithTopic("a$(b)'c");
  const links = scratchDirectory('with space');
  symlinkSync(join(PROJECT, 'gitpick.tmux'), join(links, 'plugin.tmux'));
  const client = await tmux.attach(repo.path);
  tmux.run('run-shell', `'${links}/plugin.tmux'`);
  client.type('printf "[%s]\\n" <ctrl-b>g');
  await client.waitFor('worktrees');
  client.type('b');
  await client.waitFor('2/2');
  client.type('(b)<enter>');
  await expect.poll(pane).toMatch(/" \S*a\S*c/);
  await client.waitFor((screen) => !screen.includes('┌'));
  client.type('<enter>');
  await client.waitFor("[a$(b)'c]");
});

test('under the name fzf-tmux it takes layout flags, and splits below by default', async () => {
  const cwd = scratchDirectory();
  symlinkSync(GITPICK, join(cwd, 'fzf-tmux'));
  const client = await tmux.attach(cwd);
  const size = () =>
    tmux.run('display-message', '-p', '#{pane_left},#{pane_top} #{pane_width}x#{pane_height}');
  for (const [flags, expected] of [
    ['', '0,15 120x15'],
    ['-l30% -- --reverse', '0,0 36x30'],
    ['-u 8 -d:', '0,0 120x8'],
    ['-r', '60,0 60x30'],
  ]) {
    client.type(`clear; echo "got $(seq 9 | ./fzf-tmux ${flags})"<enter>`);
    await client.waitFor('9/9');
    expect(size()).toBe(expected);
    client.type('<enter>');
    await client.waitFor('got 1');
  }
  client.type('seq 9 | ./fzf-tmux -p 80%,60%<enter>');
  await client.waitFor(/9\/9[\s\S]*┘/);
  expect(popupOn(client)).toMatchObject({ width: 96, height: 18 });
});

test('in a popup, a hook asks its question, GPG_TTY is the popup, and a daemon holds nothing up', async () => {
  const repo = repoWithTopic();
  const gate = join(scratchDirectory(), 'gate');
  const asking =
    'printf "Go on? "; read answer </dev/tty; printf "Passphrase: " >"$GPG_TTY"; read word <"$GPG_TTY"';
  hook(repo, 'post-checkout', `${asking}; mkfifo ${gate}; cat ${gate} & test "$answer $word" = "yes open"`);
  const client = await tmux.attach(repo.path);
  client.type('export GPG_TTY=$(tty); gitpick branches --tmux --query topic<enter>');
  for (const [shown, keys] of [
    ['1/2', '<alt-s>'],
    ['Go on? ', 'yes<enter>'],
    ['Passphrase: ', 'open<enter>'],
  ]) {
    await client.waitFor(shown);
    client.type(keys);
  }
  await client.waitFor(/Switched to topic +│/);
  expect(pane()).not.toMatch(/Go on|Passphrase/);
  writeFileSync(gate, '');
});
