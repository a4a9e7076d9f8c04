// What the tests of actions have in common.
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newRepo } from '../../fixtures/repo';
import { redo, undo } from '../../src/git/undo/journal';
import { list, repoAt } from '../pickers/driver';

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
