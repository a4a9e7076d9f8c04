// What the tests of typed commands share.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newRepo } from '../../fixtures/repo';

/** These variables switch recording on, as the setting in a user's own config does. */
export const RECORDING = {
  GIT_CONFIG_COUNT: '1',
  GIT_CONFIG_KEY_0: 'gitpick.recordCommands',
  GIT_CONFIG_VALUE_0: 'true',
};

export function editedRepo() {
  const repo = newRepo();
  repo.commit('first', { a: 'a\n', b: 'b\n' });
  repo.write('a', 'edited\n');
  return repo;
}

/** The command line of each undo record, the latest first. */
export function recordsIn({ path }: { path: string }) {
  const store = join(path, '.git/gitpick/undo');
  const names = existsSync(store) ? readdirSync(store).filter((name) => /^\d+$/.test(name)) : [];
  return names
    .sort()
    .reverse()
    .map((name) => JSON.parse(readFileSync(join(store, name, 'record.json'), 'utf8')).command);
}
