// What fzf has gained since Debian's version, judged by what is printed.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { gitpick, open } from '../support/gitpick';

const PEOPLE = 'ann 31 Rome\nbob 45 Oslo\ncat 12 Bonn\n';

/** The keys are typed ahead, so each acts on the finished search before it. */
async function printed(options: string[], keys: string, env = {}) {
  const finder = open(['lines', '--reverse', '--multi', ...options], { input: PEOPLE, env });
  await finder.waitFor('3/3');
  finder.type(keys);
  return (await finder.result()).values;
}

test.each([
  ['x:print(first)+accept', 'x', ['first', 'ann 31 Rome']],
  ['x:transform(echo down+down)', 'x<enter>', ['cat 12 Bonn']],
  ['x:transform:[ {2} = 31 ] && echo last || echo accept', 'xx', ['cat 12 Bonn']],
  ['x:search(oslo)', 'x<enter>', ['bob 45 Oslo']],
  ['x:transform-search(echo bonn)', 'x<enter>', ['cat 12 Bonn']],
  ['x,y:down,z:trigger(x,y)', 'z<enter>', ['cat 12 Bonn']],
  ['x:trigger(x)+down', 'x<enter>', ['bob 45 Oslo']],
  ['x:trigger(enter)', 'oslox', ['bob 45 Oslo']],
  ['x:exclude', 'xx<enter>', ['cat 12 Bonn']],
  ['x:exclude-multi', '<tab><tab>x<enter>', ['cat 12 Bonn']],
  ['x:change-nth(3)', 'xb<enter>', ['cat 12 Bonn']],
  ['x:change-multi(1)', 'x<tab><tab><enter>', ['ann 31 Rome']],
  ['x:toggle-bind(y),y:down', 'yxy<bspace><enter>', ['bob 45 Oslo']],
  ['x:up-selected+become(echo {1})', '<tab><down>x', ['ann']],
  ['x:accept-or-print-query', 'qqx', ['qq']],
  ['x:backward-kill-subword+print-query', 'fooBarx', ['foo']],
  ['x:become(echo {q:2} {*1} {r3})', 'o nx', ['n ann cat Rome']],
  ['x:jump,jump:accept', 'xs', ['bob 45 Oslo']],
])('--bind %s', async (binding, keys, values) => {
  expect(await printed(['--bind', binding], keys)).toEqual(values);
});

test('a template shapes what is printed', async () => {
  expect(await printed(['--accept-nth', '{n}:{3}-{1}'], 'bob<enter>')).toEqual(['1:Oslo-bob']);
});

test('commands run in the shell that --with-shell names', async () => {
  const options = ['--with-shell', 'zsh -c', '--bind', 'x:become:echo $ZSH_NAME {1}'];
  expect(await printed(options, 'x')).toEqual(['zsh ann']);
});

test('commands are told the state of the finder', async () => {
  const names = 'QUERY MATCH_COUNT TOTAL_COUNT SELECT_COUNT POS KEY PROMPT CURRENT_ITEM LIST_LABEL'.split(
    ' ',
  );
  const binding = `ctrl-x:become:printenv ${names.map((name) => `FZF_${name}`).join(' ')}`;
  const options = ['--bind', binding, '--prompt=who?', '--list-label=people'];
  expect(await printed(options, "'a<tab><ctrl-x>")).toEqual([
    ...["'a", '2', '3', '1', '2', 'ctrl-x', 'who?', 'cat 12 Bonn', 'people'],
  ]);
});

test('a command in the background holds no key up, and can be stopped', async () => {
  const bindings = 'x:bg-transform-prompt(sleep 600; echo late),y:bg-cancel+bg-transform-prompt(echo soon)';
  const finder = open(['lines', '--bind', bindings], { input: PEOPLE });
  await finder.waitFor('3/3');
  finder.type('xbob');
  await finder.waitFor('1/3');
  finder.type('y');
  expect(await finder.waitFor('soon')).toContain('soonbob');
});

test('a git picker takes the newer options, and offers no key that they have taken', async () => {
  const repo = newRepo();
  repo.commit('start');
  const env = { FZF_DEFAULT_OPTS: '--track --bind ctrl-w:toggle-wrap --style full' };
  const screenWith = (option) => open(['branches', option], { cwd: repo.path, env }).waitFor('1/1 +T');
  expect(await screenWith('--footer=at the foot')).toMatch(/alt-f review[\s\S]*│ +at the foot/);
  expect(await screenWith('--expect=alt-f')).not.toContain('alt-f');
});

describe('matching', () => {
  const filter = (query, input, ...options) => gitpick(['lines', '-f', query, ...options], { input }).values;

  test("'word' matches between word boundaries, and an underscore is the weaker one", () => {
    expect(filter("'foo'", 'xfoo\n_foo_\nfoox\na-foo\n')).toEqual(['a-foo', '_foo_']);
  });

  test("the pathname criterion prefers a match in the file's name", () => {
    expect(filter('foo', 'a/foo/x\nlonger/foo\n', '--tiebreak=pathname')).toEqual(['longer/foo', 'a/foo/x']);
  });
});

describe('the walker', () => {
  async function walked(...options: string[]) {
    const cwd = scratchDirectory();
    for (const name of ['.hidden/f', '.git/f', 'a/b/f', 'c/b/f', 'node_modules/f']) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), '');
    }
    return (await open(['lines', '--filter=', ...options], { cwd }).result()).values.sort();
  }

  test('lists hidden files, but not .git or node_modules', async () => {
    expect(await walked()).toEqual(['.hidden/f', 'a/b/f', 'c/b/f']);
  });

  test('skips a directory by its path', async () => {
    expect(await walked('--walker=file', '--walker-skip=a/b')).toEqual(['c/b/f', 'node_modules/f']);
  });
});
