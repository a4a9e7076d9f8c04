import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { gitpick, open, PROJECT } from '../support/gitpick';
import { complete } from './project';

const rule = (regexpLeft, stmt, more = {}) => ({ regexpLeft, cmdGroups: [{ stmt }], ...more });
const saying = (word) => [rule('', `echo ${word}`)];

/** A home directory with these files; a list is written as JSON, which YAML reads too. */
function homeWith(files) {
  const HOME = scratchDirectory('home');
  const write = (name, content) => {
    mkdirSync(dirname(join(HOME, name)), { recursive: true });
    writeFileSync(join(HOME, name), Array.isArray(content) ? JSON.stringify(content, null, 2) : content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (line, mode, { env = {}, ...options } = {}) =>
    complete(line, mode, { cwd: HOME, env: { HOME, ...env }, ...options });
  return {
    HOME,
    write,
    run,
    list: (line, options) => run(line, '--list', options).values,
    first: (line, options) => run(line, '--first', options).values[0],
    open: (left, env = {}) =>
      open(['complete', '--shell', 'zsh', '--left', left], { cwd: HOME, env: { HOME, ...env } }),
  };
}
const withRules = (...rules) => homeWith({ '.pmy/rules/pmy_rules.json': rules });

describe.each(['json', 'yaml'])('the sample rules in %s', (format) => {
  const samples = join(PROJECT, 'fixtures/rules');
  const env = { PMY_RULE_PATH: join(samples, format), PMY_SNIPPET_PATH: join(samples, 'snippets') };
  const { list, first } = homeWith({});

  test('merge their groups, and give each line to its own after', () => {
    expect(list('deploy ', { env })).toEqual(['paris', 'zürich', 'canary', 'nightly']);
    expect(first('deploy --now nigh▌ && ls', { env })).toBe('deploy --now nightly && ls');
  });

  test('rewrite both sides of the cursor', () => {
    expect(first('3.fix', { env, shell: 'fish' })).toBe('git switch -c fix/3- main');
    expect(first('3.fix▌ x', { env })).toBeUndefined();
  });

  test('read a snippet', () => {
    expect(list('tool build ', { env })).toEqual(['--fast', '--quiet']);
  });
});

describe('finding rules', () => {
  test("a command's file comes before any global one, and the search path before the home directory", () => {
    const home = homeWith({});
    const env = { PMY_RULE_PATH: `${home.HOME}/one:~/two/` };
    const lastToFirst = [
      '.pmy/rules/_.yml',
      'two/pmy_rules.yaml',
      'one/a/b/pmy_rules.json',
      '.pmy/rules/go_pmy_rules.json',
      'two/tools/go.yml',
      'one/go_pmy_rules.yml',
    ];
    for (const name of lastToFirst) {
      home.write(name, saying(name));
      expect(home.list('go ', { env })).toEqual([name]);
    }
    expect(home.list('make && A=1 go ', { env })).toEqual(['one/go_pmy_rules.yml']);
    expect(home.list('gone ', { env })).toEqual(['one/a/b/pmy_rules.json']);
  });

  test("a user's rule comes before the grammar, which serves where none fits", () => {
    const repo = newRepo();
    repo.write('new');
    const home = homeWith({ '.pmy/rules/git.yml': [rule('^git clean $', 'echo mine')] });
    expect(home.list('git clean ', { cwd: repo.path })).toEqual(['mine']);
    expect(home.list('git add ', { cwd: repo.path })).toEqual(['new']);
  });

  test('the directory that one is in supplies neither rules nor snippets', () => {
    const here = homeWith({
      '_.yml': saying('no'),
      'rules/_.yml': saying('no'),
      '.pmy/rules/_.yml': saying('no'),
      'a.txt': 'no',
    });
    const options = { cwd: here.HOME, env: { PMY_RULE_PATH: '.::rules', PMY_SNIPPET_PATH: '.' } };
    expect(homeWith({}).run('ls ', '--list', options)).toMatchObject({ code: 1, stdout: '' });
    expect(withRules(rule('', '%a%')).run('ls ', '--list', options).stderr).toMatch(/no snippet a.txt/);
    expect(complete('ls ', '--list', { cwd: here.HOME, env: { HOME: '' } }).code).toBe(1);
  });

  test('linked folders are followed, once', () => {
    const home = homeWith({ 'dotfiles/_.yml': saying('linked'), '.pmy/rules/notes.md': '' });
    symlinkSync('../../dotfiles', join(home.HOME, '.pmy/rules/mine'));
    symlinkSync('.', join(home.HOME, 'dotfiles/loop'));
    expect(home.run('ls ', '--list')).toMatchObject({ values: ['linked'], stderr: '' });
  });

  test('a snippet has either name and any line ends, and captured text cannot lead elsewhere', () => {
    const home = withRules(rule('^(?P<name>\\S+) $', '%<name>%'));
    home.write('.pmy/snippets/a_pmy_snippet.txt', '\ufeffone\r\ntwo');
    home.write('secret.txt', 'no');
    expect(home.list('a ')).toEqual(['one', 'two']);
    expect(home.run('../../secret ', '--list')).toMatchObject({ code: 2, stdout: '' });
  });

  test('an edit counts at once, and a damaged or impossible cache does no harm', () => {
    const home = withRules(...saying('aaa'));
    expect(home.list('ls ')).toEqual(['aaa']);
    home.write('.pmy/rules/pmy_rules.json', saying('bbb'));
    expect(home.list('ls ')).toEqual(['bbb']);
    const [entry] = readdirSync(join(home.HOME, '.cache/gitpick/rules'));
    home.write(`.cache/gitpick/rules/${entry}`, '{"origin":');
    expect(home.list('ls ')).toEqual(['bbb']);
    expect(home.run('ls ', '--list', { env: { XDG_CACHE_HOME: '/dev/null' } })).toMatchObject({
      values: ['bbb'],
      stderr: '',
    });
  });
});

describe('running rules', () => {
  test('captured text is data in statements, in after and in the finder command', () => {
    const groups = [{ stmt: `echo <x> "<x>" '<x>'`, after: 'cat; echo "<x>"' }];
    const home = withRules({
      regexpLeft: '^say (?P<x>.*)',
      cmdGroups: groups,
      fuzzyFinderCmd: 'fzf --prompt "$HOME<x>" --header=<x>',
    });
    const text = `a;touch ran;$(touch ran)'"\`touch ran\``;
    expect(home.list(`say ${text}`)).toEqual([[text, text, text, text].join(' ')]);
    expect(existsSync(join(home.HOME, 'ran'))).toBe(false);
  });

  test('a leading ~ means home', () => {
    const home = withRules(rule('^cat (?P<path>.*/)$', 'ls <path>', { bufferLeft: 'cat <path>' }));
    home.write('my notes/todo', '');
    expect(home.first('cat ~/my\\ notes/', { cwd: '/' })).toBe('cat ~/my\\ notes/todo');
  });

  test("statements run in the user's zsh, else in bash", () => {
    const home = withRules(rule('', 'echo "${ZSH_VERSION:+zsh}${BASH_VERSION:+bash}"'));
    expect(['zsh', 'bash', 'fish'].flatMap((shell) => home.list('a', { shell }))).toEqual([
      'zsh',
      'bash',
      'bash',
    ]);
  });

  test('groups with no tag keep their own after, also one that reads a single line', () => {
    const cmdGroups = [
      { stmt: "printf 'a 1\\nb 2'", after: 'head -1 | cut -c1' },
      { stmt: "printf '\\033[31mc 3\\033[m\\n'", after: 'cut -c3' },
    ];
    expect(withRules({ regexpLeft: '', cmdGroups, fuzzyFinderCmd: 'fzf --ansi' }).list('x')).toEqual([
      'a',
      'b',
      '3',
    ]);
  });

  test('a broken rule is reported, and the others work', () => {
    const home = withRules(rule('(', 'echo no'), rule('^ls', 'echo yes'));
    const stderr = expect.stringMatching(
      /^gitpick: .*pmy_rules.json:3: regexpLeft .*missing closing \).*\n$/,
    );
    expect(home.run('ls ', '--list')).toMatchObject({ code: 0, values: ['yes'], stderr });
    expect(home.run('cat ', '--list')).toMatchObject({ code: 1, stderr });
  });

  test('a failing statement is reported with its rule', () => {
    const failing = { stmt: 'echo "no \x1b[2Jluck" >&2; false' };
    const home = withRules(
      { name: 'half', regexpLeft: '^a', cmdGroups: [failing, { stmt: 'echo fine' }] },
      { regexpLeft: '^b', cmdGroups: [failing] },
      rule('^c', 'grep x /dev/null'),
    );
    expect(home.run('a', '--list')).toMatchObject({
      code: 0,
      values: ['fine'],
      stderr: expect.stringMatching(/json:2: half: no ␛\[2Jluck/),
    });
    expect(home.run('b', '--list')).toMatchObject({ code: 2, stderr: expect.stringMatching(/json:14: no /) });
    expect(home.run('c', '--list')).toMatchObject({ code: 1, stderr: '' });
  });

  test('doctor checks every file', () => {
    const home = homeWith({
      '.pmy/rules/a.yml': '- regexp-left: x\n',
      '.pmy/rules/b/b.json': [
        rule('', '%lost%'),
        rule('(?P<q>.*)', 'ls', { fuzzyFinderCmd: 'fzf -q <q> --no-such' }),
      ],
    });
    const { stdout } = gitpick(['doctor'], { env: { HOME: home.HOME, PMY_RULE_PATH: 'rules' } });
    for (const problem of [
      /a.yml:1: cmd-groups/,
      /b.json:2: no snippet lost.txt/,
      /b.json:10: .*--no-such/,
      /PMY_RULE_PATH: rules/,
    ])
      expect(stdout).toMatch(problem);
  });
});

describe('finder commands', () => {
  const fruit = (fuzzyFinderCmd) =>
    withRules(
      rule('^eat (?P<q>.*)', "printf '%s\\n' apple banana cherry", { fuzzyFinderCmd, bufferLeft: 'eat ' }),
    );

  test("fzf is gitpick's own finder, and several picks stand side by side", async () => {
    const home = fruit('fzf -m --prompt "$WHO> " -q <q>');
    home.write('bin/fzf', '#!/bin/sh\nexit 2');
    const finder = home.open('eat ', { WHO: 'ada', PATH: `${home.HOME}/bin:${process.env.PATH}` });
    await finder.waitFor(/3\/3[\s\S]*ada>|ada>[\s\S]*3\/3/);
    finder.type('app<tab><ctrl-u>che<tab><enter>');
    expect((await finder.result()).values).toEqual(['eat apple cherry']);
  });

  test('captured text is data in a preview too', async () => {
    const home = fruit(`fzf --preview 'echo "[<q>]" {}'`);
    const finder = home.open('eat "$(touch ran)";');
    expect(await finder.waitFor('] apple')).toContain('["$(touch ran)";] apple');
    expect(existsSync(join(home.HOME, 'ran'))).toBe(false);
  });

  test('what follows fzf in a pipe gets its output', () => {
    expect(fruit('fzf -q "<q>" | tr a-z A-Z').first('eat ban')).toBe('eat BANANA');
  });

  test('any other finder runs as given, from the rule or the environment', async () => {
    expect((await fruit('grep -F "<q>"').open('eat err').result()).values).toEqual(['eat cherry']);
    expect(
      (await fruit('').open('eat ', { PMY_FUZZY_FINDER_DEFAULT_CMD: 'sed -n 2p' }).result()).values,
    ).toEqual(['eat banana']);
    expect(await fruit('false').open('eat ').result()).toMatchObject({ code: 130, stdout: '' });
    expect(await fruit('no-such-finder').open('eat ').result()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/no-such-finder/),
    });
  });
});
