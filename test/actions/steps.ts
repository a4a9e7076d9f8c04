// What the tests of actions have in common.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { redo, undo } from '../../src/git/undo/journal';
import { exported, list, repoAt } from '../pickers/driver';
import { collectGarbage, snapshot } from './snapshot';

export const undoIn = (place) => undo(repoAt(place));
export const redoIn = (place) => redo(repoAt(place));
export const read = (repo, name) => readFileSync(join(repo.path, name), 'utf8');
export const status = (repo) => repo.git('status', '--porcelain', '-z', '-uall').split('\0').slice(0, -1);

/** Gives the message, be it good or bad. */
export const act = async (repo, picker, action, rows, options?) =>
  (await list(repo, picker)).act(action, rows, options).catch((error) => error.message);

export function hook(repo, name, script) {
  repo.write(`.git/hooks/${name}`, `#!/bin/sh\n${script}\n`);
  chmodSync(join(repo.path, '.git/hooks', name), 0o755);
}

/** `topic` changes `a` and adds `b`; `main` adds `c`. */
export function forked() {
  const repo = newRepo();
  repo.commit('base', { a: 'base\n', '.gitignore': '.env\ninner/\n' });
  repo.git('switch', '-qc', 'topic');
  repo.commit('topic work', { a: 'topic\n', b: 'b\n' });
  repo.git('switch', '-q', 'main');
  repo.commit('main work', { c: 'c\n' });
  return repo;
}

export const subjects = (repo, ...range) => repo.git('log', '--format=%s', ...range).split('\n');

/** Until the test ends, git's editor runs this script on the file `$1`. */
export function editorRuns(script, variable = 'GIT_EDITOR') {
  const file = join(scratchDirectory('editor'), 'editor');
  writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  exported({ [variable]: file });
}

/** Runs the steps, and checks that one undo after a garbage collection brings back all that they changed. */
export async function undoably(repo, steps, around = repo.path) {
  const before = snapshot(repo, around);
  const result = await steps();
  const after = snapshot(repo, around);
  expect(after, result).not.toEqual(before);
  collectGarbage(repo);
  await undoIn(repo);
  expect(snapshot(repo, around)).toEqual(before);
  await redoIn(repo);
  expect(snapshot(repo, around)).toEqual(after);
  return result;
}

/** A stash adds the line "more" to the file `long`, which has since become `renamed`. */
export function stashedBeforeRename() {
  const repo = forked();
  repo.commit('longer', { long: 'line\n'.repeat(20) });
  repo.write('long', `${'line\n'.repeat(20)}more\n`);
  repo.git('stash');
  repo.git('mv', 'long', 'renamed');
  repo.commit('rename');
  return repo;
}
