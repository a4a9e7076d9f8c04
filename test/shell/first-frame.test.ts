// Each process that starts before the first frame delays it. strace sees them all, from the shell to the standby.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { PATH_WITH_GITPICK } from '../support/script';
import { directoryFor, stopStandby, waitingStandby } from '../support/standby';
import { TestTerminal } from '../support/terminal';
import { COUNT, initLine, SHELLS } from './session';
import { shellCommand } from './start-up';

const BRANCHES = ['git config', 'git for-each-ref', 'git log'];

/** Each way has the line that is typed, the keys that open the picker, and the programs that may start besides gitpick. */
const WAYS = [
  ['', '<ctrl-g>b', BRANCHES],
  ['', '<ctrl-g>t', ['git config', 'git for-each-ref', 'git for-each-ref']],
  ['', '<ctrl-g>h', ['git config', 'git log', 'git show-ref']],
  ['', '<ctrl-g>f', ['git config', 'git ls-files', 'git rev-parse', 'git status']],
  ['git log ', '<ctrl-space>', BRANCHES],
  ['git merge ', '<ctrl-space>', BRANCHES],
  ['git switch ', '<ctrl-space>', BRANCHES],
  ['git add ', '<ctrl-space>', ['git config', 'git status', 'git ls-files', 'git rev-parse']],
  [
    'git commit --a',
    '<ctrl-space>',
    ['git config', 'git --list-cmds', 'git --man-path', 'git commit', 'git commit'],
  ],
  ['', '<ctrl-r>', []],
  ['gitpick branches | cat', '<enter>', ['cat', ...BRANCHES]],
  ['seq 10 | gitpick lines', '<enter>', ['seq']],
] as const;

/** A shell forks for gitpick, and for the other side of its pipe. */
const MOST_FORKS = 2;

/** These gits start only when the list of branches is late, as it can be under strace. */
const WHEN_LATE = /"symbolic-ref"|"for-each-ref".*"refs\/heads\/main"/;

function nameOf(call: string) {
  const [file, , ...args] = [...call.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, word]) => word);
  const command = args.find((word, i) => word !== '-c' && args[i - 1] !== '-c');
  return basename(file) === 'git' ? `git ${command.split('=')[0]}` : basename(file);
}

/** With `-z`, strace logs each call that has succeeded on one line. */
function startedIn(log: string, standby: number) {
  const calls = log.slice(0, log.indexOf('\\33[?2026h')).split('\n');
  const programs = calls.filter((call) => / execve\(/.test(call) && !WHEN_LATE.test(call));
  const forks = calls.filter((call) => / (clone3?|v?fork)\(/.test(call) && !call.includes('CLONE_THREAD'));
  const byStandby = forks.filter((call) => Number.parseInt(call, 10) === standby).length;
  return { programs: programs.map(nameOf), byShells: forks.length - byStandby, byStandby };
}

const beyond = (allowed: readonly string[], names: string[]) =>
  allowed.reduce((left, name) => (left.includes(name) ? left.toSpliced(left.indexOf(name), 1) : left), names);

afterEach(() => stopStandby());

describe.each(SHELLS)('%s', (name) => {
  test('no way into a picker starts more processes before its first frame than it needs', async () => {
    process.env.XDG_RUNTIME_DIR = scratchDirectory('run');
    const repo = newRepo();
    repo.commit('first', { a: '', b: '' });
    for (const ref of ['heads/one', 'heads/two', 'tags/v1']) repo.git('update-ref', `refs/${ref}`, 'HEAD');
    for (const file of ['a', 'b']) repo.write(file, 'changed\n');
    const file = join(scratchDirectory(), 'log');
    const log = () => readFileSync(file, 'latin1');
    const { args, env } = shellCommand(name, [initLine(name, '--fzf-keys')]);
    const tracing = ['-D', '-fz', '--seccomp-bpf', '-s999', '-o', file, '-e', 'trace=%process,write'];
    const shell = new TestTerminal('strace', [...tracing, name, ...args], {
      cwd: repo.path,
      env: { ...env, PATH: PATH_WITH_GITPICK },
    });
    await shell.waitFor('$');
    shell.type('echo some history<enter>');
    let standby = 0;
    for (const [index, [line, keys, allowed]] of WAYS.entries()) {
      await expect.poll(() => directoryFor().current?.pid).not.toBe(standby);
      standby = await waitingStandby();
      const typed = line || `args ${index} `;
      shell.type(`<ctrl-u><ctrl-l>${typed}`);
      await shell.waitFor((screen) => screen === `$ ${typed}`.trimEnd());
      const from = log().length;
      shell.type(keys);
      await shell.waitFor(COUNT);
      await expect.poll(() => log().includes('\\33[?2026h', from)).toBe(true);
      const { programs, byShells, byStandby } = startedIn(log().slice(from), standby);
      const way = `${line}${keys}`;
      expect.soft(beyond(allowed, programs), way).toEqual(['gitpick']);
      expect.soft(byShells, way).toBeLessThanOrEqual(MOST_FORKS);
      expect.soft(byStandby, `${way}: a git that is not a spare sh`).toBe(0);
      shell.type('<ctrl-c>');
      await shell.waitFor((screen) => !COUNT.test(screen) && /^\$/m.test(screen));
    }
  }, 180_000);
});
