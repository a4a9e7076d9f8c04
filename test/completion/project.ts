// A repository with one of everything that git's commands ask for.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { gitpick } from '../support/gitpick';

export function newProject() {
  const repo = newRepo();
  const names = ['clean.txt', 'edited.txt', 'staged.txt', 'both.txt', 'gone.txt', 'src/deep.txt', 'old.txt'];
  const first = repo.commit('start', {
    ...Object.fromEntries(names.map((name) => [name, name])),
    '.gitignore': '*.log',
  });
  repo.git('tag', 'v1');
  repo.git('switch', '-qc', 'feature');
  const side = repo.commit('work aside', { 'side.txt': 'side' });
  repo.git('switch', '-q', 'main');
  repo.git('rm', '-q', 'old.txt');
  const second = repo.commit('go on');

  // The remotes are never contacted.
  for (const remote of ['origin', 'team/up']) repo.git('remote', 'add', remote, join(repo.path, 'nowhere'));
  for (const name of ['origin/main', 'origin/lone', 'origin/twice', 'team/up/twice', 'team/up/far/away'])
    repo.git('update-ref', `refs/remotes/${name}`, first);
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/main');

  const [open, locked] = ['open tree', 'locked'].map((name) => join(scratchDirectory(), name));
  repo.git('worktree', 'add', '-q', '--detach', open);
  repo.git('worktree', 'add', '-q', '--detach', '--lock', locked);

  for (const message of ['older', 'newer']) {
    repo.write('clean.txt', message);
    repo.git('stash', 'push', '-qm', message);
  }
  for (const name of ['staged.txt', 'both.txt']) repo.write(name, 'staged');
  repo.git('add', '.');
  for (const name of ['edited.txt', 'both.txt', 'my file.txt', 'run.log']) repo.write(name, 'changed');
  rmSync(join(repo.path, 'gone.txt'));
  return Object.assign(repo, { first, second, side, open, locked });
}

/** Runs `gitpick complete` on a line that has `▌` for the cursor, or the cursor at its end. */
export function complete(line: string, mode: string, { shell = 'bash', ...options } = {}) {
  const [left, right = ''] = line.split('▌');
  return gitpick(
    ['complete', '--shell', shell, '--left', left, '--right', right, ...mode.split(' ')],
    options,
  );
}
