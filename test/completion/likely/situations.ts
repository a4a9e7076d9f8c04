// One small project, in each of the states in which people type git commands every day.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { newRepo, TestRepo } from '../../../fixtures/repo';
import { scratchDirectory } from '../../../fixtures/sandbox';

const FILES =
  `.editorconfig .github/ci.yml README.md docs/guide.md package.json src/api.ts src/app.ts src/cart.ts
  src/search.ts src/session.ts test/app.test.ts`.split(/\s+/);

/** The remotes are never contacted, so a push or a fetch is a change of the remote-tracking branch. */
const publish = (repo: TestRepo, name: string, revision = 'HEAD') =>
  repo.git('update-ref', `refs/remotes/${name}`, revision);

function track(repo: TestRepo, branch: string, remote = 'origin') {
  repo.git('config', `branch.${branch}.remote`, remote);
  repo.git('config', `branch.${branch}.merge`, `refs/heads/${branch}`);
}

function commitByBob(repo: TestRepo, subject: string, file: string) {
  repo.write(file, subject);
  repo.git('add', '-A');
  repo.git('commit', '-qm', subject, '--author=Bob <bob@example.com>');
}

/**
 * Ada is on feature/login, which has three commits, of which two are pushed. She came from main, which is one commit
 * behind origin/main. fix/typo is merged, and fix/crash was squashed and deleted on the remote. feature/search is
 * unfinished, and Bob has pushed bob/payments since.
 */
function newProject() {
  const repo = newRepo();
  for (const name of ['backup', 'origin']) repo.git('remote', 'add', name, join(repo.path, 'nowhere'));
  repo.commit('Start', Object.fromEntries(FILES.map((name) => [name, `${name}\n`])));
  repo.git('tag', 'v1.9.0');
  publish(repo, 'backup/main');
  repo.git('switch', '-qc', 'fix/typo');
  repo.commit('Mend a typo', { 'docs/guide.md': 'mended\n' });
  publish(repo, 'origin/fix/typo');
  repo.git('switch', '-qc', 'fix/crash', 'main');
  repo.commit('Stop the crash', { 'src/cart.ts': 'safe\n' });
  repo.git('switch', '-q', 'main');
  repo.git('merge', '-q', '--no-ff', '-m', 'Merge fix/typo', 'fix/typo');
  repo.commit('Stop the crash (#7)', { 'src/cart.ts': 'safe\n' });
  repo.git('tag', 'v1.10.0');
  commitByBob(repo, 'Update the packages', 'package.json');

  repo.git('switch', '-qc', 'feature/search');
  repo.commit('Begin the search', { 'src/search.ts': 'begun\n' });
  repo.git('switch', '-q', 'main');
  repo.git('switch', '-qc', 'feature/login');
  repo.commit('Add the login form', { 'src/login.ts': 'form\n' });
  repo.commit('Keep the session', { 'src/session.ts': 'kept\n' });
  publish(repo, 'origin/feature/login');
  repo.commit('Check the password', { 'src/login.ts': 'form\ncheck\n' });
  repo.write('src/session.ts', 'an idea\n');
  repo.git('stash', 'push', '-qm', 'an idea for the session');

  // Bob works in another clone, so his commits leave no trace in Ada's reflog.
  const commitOn = (parent: string, subject: string) =>
    repo.git(
      '-c',
      'user.name=Bob',
      '-c',
      'user.email=bob@example.com',
      'commit-tree',
      '-p',
      parent,
      '-m',
      subject,
      `${parent}^{tree}`,
    );
  publish(repo, 'origin/main', commitOn('main', 'Speed up the build'));
  publish(repo, 'origin/bob/payments', commitOn('origin/main', 'Take payments'));
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/main');
  for (const branch of ['main', 'feature/login', 'fix/typo', 'fix/crash']) track(repo, branch);
  return repo;
}

const STEPS = {
  /** Ada has nothing uncommitted on feature/login. */
  feature() {},
  /** On feature/login, session.ts is staged, login.ts is edited and notes.txt is new. */
  editing(repo: TestRepo) {
    repo.write('src/session.ts', 'kept longer\n');
    repo.git('add', '-A');
    repo.write('src/login.ts', 'form\ncheck\nmore\n');
    repo.write('notes.txt');
  },
  /** Ada has finished feature/login, and has just switched to main. */
  trunk(repo: TestRepo) {
    repo.git('switch', '-q', 'main');
  },
  /** Ada has stashed something on feature/search too, and has come straight back to feature/login. */
  juggling(repo: TestRepo) {
    repo.git('switch', '-q', 'feature/search');
    repo.write('src/search.ts', 'half done\n');
    repo.git('stash', 'push', '-qm', 'half of the search');
    repo.git('switch', '-q', 'feature/login');
  },
  /** Ada is on feature/search, which she has never pushed. */
  unpushed(repo: TestRepo) {
    repo.git('switch', '-q', 'feature/search');
  },
  /** origin is Ada's fork of the project, which is the remote upstream. */
  fork(repo: TestRepo) {
    repo.git('remote', 'remove', 'backup');
    repo.git('remote', 'add', 'upstream', join(repo.path, 'nowhere'));
    publish(repo, 'upstream/main', 'origin/main');
    publish(repo, 'upstream/next', 'origin/bob/payments');
    publish(repo, 'origin/main', 'main');
    repo.git('symbolic-ref', 'refs/remotes/upstream/HEAD', 'refs/remotes/upstream/main');
    track(repo, 'main', 'upstream');
  },
  /** A merge of main into feature/login has stopped at session.ts, and Ada has edited README.md meanwhile. */
  conflict(repo: TestRepo) {
    repo.git('switch', '-q', 'main');
    repo.commit('Drop the session', { 'src/session.ts': 'dropped\n', 'src/api.ts': 'new\n' });
    repo.git('switch', '-q', 'feature/login');
    try {
      repo.git('merge', '-q', 'main');
    } catch {
      repo.write('README.md', 'edited\n');
    }
  },
  /** Ada has left feature/login to look at an old release. */
  detached(repo: TestRepo) {
    repo.git('switch', '-q', '--detach', 'v1.9.0');
  },
};

export type Situation = keyof typeof STEPS;

/** This makes a repository for each situation. */
export function newSituations() {
  const project = newProject();
  const entries = Object.entries(STEPS).map(([name, step]) => {
    const repo = new TestRepo(scratchDirectory(name));
    cpSync(project.path, repo.path, { recursive: true });
    repo.clock = project.clock;
    // Copied files have new times, which git would take for changes.
    repo.git('update-index', '-q', '--refresh');
    step(repo);
    return [name, repo];
  });
  return Object.fromEntries(entries) as Record<Situation, TestRepo>;
}
