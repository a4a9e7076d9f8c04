// CTRL-G i and `gitpick forecast`. Whether the forecasts are true is tested in test/completion.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { forecastOfLine, forecastText } from '../../src/completion/forecast/finished-line';
import { cloneOf, repoAt } from '../pickers/driver';
import { gitpick } from '../support/gitpick';
import { ALL_SHELLS, aliasLine, startShell } from './session';

function untidy() {
  const origin = newRepo();
  origin.commit('first', { a: 'old\n', b: 'old\n' });
  const repo = cloneOf(origin);
  repo.write('a', 'stashed\n');
  repo.git('stash', '-qm', 'an idea');
  origin.commit('news', { c: 'new\n' });
  repo.git('fetch', '-q');
  for (const name of ['a', 'junk', 'build/out']) repo.write(name);
  return repo;
}

test.each(ALL_SHELLS)(
  'in %s, the chord shows the forecast and leaves the line and its cursor',
  async (name) => {
    const { path } = untidy();
    const shell = await startShell(name, { cwd: path, after: aliasLine(name, 'tidy', 'git clean') });
    shell.type('tidy -fd<left><ctrl-g>i');
    await shell.waitFor(
      /Forecast for: tidy -fd\nIt would delete 1 file and 1 whole folder:\n {2}build\/\n {2}junk\n/,
    );
    await shell.lineIs('tidy -fd');
    shell.type('x');
    await shell.lineIs('tidy -fxd');
    expect(existsSync(join(path, 'junk'))).toBe(true);
  },
);

test("the menu offers the forecast, and a user's own picker keeps its chord and its name", async () => {
  const repo = untidy();
  repo.git('config', 'gitpick.picker.forecast.list', 'echo sunny');
  repo.git('config', 'gitpick.picker.forecast.chord', 'i');
  expect(gitpick(['forecast', '--filter', ''], { cwd: repo.path }).values).toEqual(['sunny']);
  const shell = await startShell('zsh', { cwd: repo.path });
  shell.type('git restore a <ctrl-g>?');
  await shell.waitFor('What the git command on the line will do');
  shell.type(`${'<down>'.repeat(30)}<enter>`);
  await shell.waitFor('would be lost');
  await shell.lineIs('git restore a');
  await shell.pick('<ctrl-g>i', 'sunny');
  await shell.lineIs('git restore a sunny');
});

test('the command prints every path, and its exit code says whether there is an exact forecast', () => {
  const repo = untidy();
  for (let i = 0; i < 30; i++) repo.write(`more ${i}\x1b`);
  const run = (line, cwd = repo.path) => gitpick(['forecast', ...line.split(' ')], { cwd });
  const clean = run(`git -C ${repo.path} clean -f`, '/');
  expect([clean.code, clean.values.length, clean.values[2]]).toEqual([0, 32, '  more 0␛']);
  expect(run('git status')).toMatchObject({
    code: 1,
    stdout: 'There is no forecast for this git status command.\n',
  });
  expect(run('clean')).toMatchObject({ code: 2, stderr: expect.stringContaining('takes a git command') });
  expect(run('git pull', '/')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not a git repository'),
  });
});

test('each line gets its forecast, or the reason why it has none', async () => {
  const repo = untidy();
  repo.git('config', 'alias.oops', 'commit --amend a');
  repo.write('?');
  repo.git('add', '-N', ':(literal)?');
  repo.git('tag', 'main');
  const aliases = new Map([['both', 'git stash; git pull']]);
  for (const [left, pattern] of [
    ["git restore '?'", /^No exact forecast: \? is both a pattern and the name of a file/],
    ['git switch -c new main', /^No exact forecast: main is both a branch and a tag/],
    ['git checkout HEAD .', /^The uncommitted changes to 1 file would be lost:\n {2}a\n$/],
    ['git restore a b', /^The uncommitted changes to 1 file would be lost:\n {2}a\n$/],
    ['git checkout -- b', /^Nothing would change/],
    [
      'git restore -s origin/main b c',
      /^No uncommitted change would be lost.\nIt would write 1 file:\n {2}c\n$/,
    ],
    [
      'git stash drop',
      /^It would drop stash@\{0\}: On main: an idea\nThat stash has changes to 1 file:\n {2}a\n$/,
    ],
    [
      'git oops',
      /^It would replace \w+ first\nThat commit is on origin\/main.*\nIt would add .* 1 file:\n {2}a\n$/,
    ],
    ['git pull', /^As last fetched, this is a merge of origin\/main.\nA fast-forward.\nIt brings 1 commit/],
    ['git clean', /^Git would refuse, because it needs -f.\nWith -f, it would delete 1 file:/],
    ["git clean -f '*nk'", /^It would delete 1 file/],
    ['git clean -f \\*nk', /^It would delete 1 file/],
    ['git clean -f *nk', /^No exact forecast: the shell has yet to expand \*nk/],
    ['git restore $(touch ran)', /yet to expand \$\(touch ran\)/],
    ['git clean -f --no-dry-run', /^No exact forecast: --no-dry-run is on the line/],
    ['git -c core.excludesFile=x clean -f', /-c is on the line/],
    ['GIT_INDEX_FILE=x git clean -f', /GIT_INDEX_FILE is set on the line/],
    ['cd build && git clean -f', /depends on the commands before it/],
    ['both', /the alias both runs several commands/],
    ["git commit --amend -m 'open", /a quote on the line is still open/],
    ['git commit -a', /^There is no forecast for this git commit command/],
    ['git reset a', /^There is no forecast/],
    ['ls', /no git command/],
    ['', /no git command/],
  ]) {
    const forecast = await forecastOfLine('bash', { left, right: '' }, { aliases, repo: repoAt(repo) });
    expect(forecastText(forecast, 20, false), left).toMatch(pattern);
  }
  expect(['junk', 'ran'].map((name) => existsSync(join(repo.path, name)))).toEqual([true, false]);
});
