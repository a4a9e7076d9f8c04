// gitpick leans on the insides of three libraries, so their versions are pinned. After an upgrade, a failure here
// names the part that has changed and the file that counts on it.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { simpleGit } from 'simple-git';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { PROJECT } from '../support/gitpick';

const require = createRequire(import.meta.url);
const sourceOf = (id: string) => readFileSync(require.resolve(id), 'utf8');
const versionIn = (directory: string) =>
  JSON.parse(readFileSync(join(PROJECT, directory, 'package.json'), 'utf8'));

const countedOnBy = (file: string) => (value: unknown, fact: string) =>
  expect(value, `${file} counts on this, which the upgrade has changed: ${fact}`);

test.each(['simple-git', 'neo-blessed', '@yao-pkg/pkg'])(
  '%s is pinned to the version that is installed',
  (name) => {
    expect(versionIn('.').devDependencies[name]).toBe(versionIn(`node_modules/${name}`).version);
  },
);

describe('simple-git', () => {
  const holds = countedOnBy('src/git/query.ts');

  test('its output can be taken over as bytes, and `errors` gets the exit code', async () => {
    const seen = { bytes: [], listeners: 0, result: undefined };
    const errors = (_error, result) => void Object.assign(seen, { result });
    const git = simpleGit({ baseDir: newRepo().path, completion: { onClose: true, onExit: false }, errors });
    git.outputHandler((_name, stdout) =>
      queueMicrotask(() => {
        seen.listeners = stdout.listenerCount('data');
        stdout.removeAllListeners('data').on('data', (chunk) => seen.bytes.push(chunk));
      }),
    );
    const kept = await git.raw(['rev-parse', '--git-dir', '--verify', 'absent']).catch(String);
    holds(seen.listeners, 'it listens to stdout within a microtask of outputHandler').toBeGreaterThan(0);
    holds(String(Buffer.concat(seen.bytes)), 'outputHandler gets stdout before any of it is read').toBe(
      '.git\n',
    );
    holds(kept, "it gathers output only by 'data' listeners, and `errors` can clear a failure").toBe('');
    holds(seen.result?.exitCode, '`errors` gets the exit code').toBe(128);
    holds(String(Buffer.concat(seen.result.stdErr)), '`errors` gets stderr as buffers').toContain('fatal');
  });

  test("the user's own settings and variables can be allowed all at once", async () => {
    const env = { ...process.env, GIT_EDITOR: 'mine', GIT_SSH_COMMAND: 'mine', PAGER: 'mine' };
    const unsafe = new Proxy({}, { get: () => true });
    const git = simpleGit({ baseDir: '.', allowConfig: ['*'], allowEnvironment: Object.keys(env), unsafe });
    const said = await git.env(env).raw(['-c', 'core.pager=mine', 'var', 'GIT_EDITOR']).catch(String);
    holds(said, 'it reads each permission as a property of `unsafe`').toBe('mine\n');
  });

  test('it starts git with `spawn` from `node:child_process`, and with no option but those that a spare sh can honour', () => {
    const holds = countedOnBy('src/system/spares.ts');
    holds(sourceOf('simple-git'), 'it takes `spawn` from that module').toMatch(/["']node:child_process["']/);
    holds(sourceOf('simple-git'), 'its options are cwd, env and windowsHide').toMatch(
      /\{cwd:this\.cwd,env:[^,]+,windowsHide:[^,{}]+\}/,
    );
  });

  test('it logs through the package `debug`', () => {
    countedOnBy('scripts/bundle.mjs')(sourceOf('simple-git'), 'its logger is `debug`').toMatch(
      /["']debug["']/,
    );
  });
});

describe('neo-blessed', () => {
  const holds = countedOnBy('src/screen/blessed.ts');
  const [Screen, Box] = ['screen', 'box'].map((name) => require(`neo-blessed/lib/widgets/${name}`));

  test('the methods that gitpick replaces or calls are there', () => {
    for (const name of ['enter', 'leave', 'draw', 'alloc', 'render'])
      holds(Screen.prototype[name], `Screen has ${name}`).toBeTypeOf('function');
    for (const name of ['parseContent', 'render', '_getCoords', 'focus', 'setBack', 'setFront'])
      holds(Box.prototype[name], `Box has ${name}`).toBeTypeOf('function');
  });

  test('a screen on a stand-in program takes no signals, and places, resizes and finds its panes', async () => {
    const { Pane, RootScreen } = await import('../../src/screen/blessed');
    const signals = () =>
      ['SIGINT', 'SIGTERM', 'SIGQUIT'].map((name) => EventEmitter.listenerCount(process, name));
    const before = signals();
    const screen = new RootScreen();
    holds(signals(), '`Screen._bound` keeps it from handling signals').toEqual(before);
    const seen = [];
    const [under, over] = ['under', 'over'].map((name) => {
      const pane = new Pane(screen, (box) => seen.push([name, box]));
      pane.on('keypress', () => seen.push(`key in ${name}`));
      pane.on('mouse', () => seen.push(`mouse on ${name}`));
      return pane;
    });
    under.inset([0, 0, 0, 0]);
    over.inset([1, 2, 3, 4]);
    screen.renderAt(40, 10);
    holds(seen.splice(0), "the program's `resize` renders, and `position` gives the geometry").toEqual([
      ['under', { x: 0, y: 0, width: 40, height: 10 }],
      ['over', { x: 4, y: 1, width: 34, height: 6 }],
    ]);
    under.focus();
    screen.sendKey({ kind: 'key', name: 'a', raw: 'a' });
    for (const x of [0, 5]) screen.sendMouse({ kind: 'mouse', button: 'left', x, y: 2 });
    holds(seen, 'keys go to the focus, and the mouse finds a pane by `lpos` and `index`').toEqual([
      'key in under',
      'mouse on under',
      'mouse on over',
    ]);
  });

  test('the modules that the bundle leaves out have the same names', () => {
    const source = sourceOf('neo-blessed/lib/widgets/screen');
    for (const name of ['../program', '../colors', '../unicode', './log'])
      countedOnBy('scripts/bundle.mjs')(source, `Screen requires ${name}`).toContain(`require('${name}')`);
  });
});

test('pkg has its builder of single executables where the build looks for it', () => {
  const holds = countedOnBy('scripts/build-binary.mjs');
  const id = '@yao-pkg/pkg/lib-es5/sea';
  holds(() => require.resolve(id), `${id} can be loaded`).not.toThrow();
  holds(require(id).default?.length, 'its default export takes an entry point and options').toBe(2);
  const source = sourceOf(id);
  for (const option of ['useLocalNode', 'signature', 'seaConfig', 'targets'])
    holds(source, `it has the option ${option}`).toContain(`opts.${option}`);
  holds(source, 'it runs `npx postject`').toContain('npx postject');
  holds(source, 'it works in the directory that TMPDIR names').toMatch(/tmpdir\)?\(\)/);
});
