// All that a repository is, in a form that two can be compared by.
import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { decode, encode } from '../../src/text/bytes';

const OPERATIONS = [
  'MERGE_HEAD',
  'CHERRY_PICK_HEAD',
  'REVERT_HEAD',
  'MERGE_AUTOSTASH',
  'rebase-merge',
  'rebase-apply',
  'sequencer',
];

/** Every file, link and folder under a path, other than git's own, with its mode and bytes. */
export function onDisk(path: string, name = '.', found = {}) {
  const file = encode(join(path, name));
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return found;
  if (stats.isSymbolicLink()) found[name] = `-> ${readlinkSync(file)}`;
  else found[name] = `${stats.mode.toString(8)} ${stats.isFile() ? readFileSync(file, 'latin1') : ''}`;
  if (!stats.isDirectory()) return found;
  for (const inner of readdirSync(file, 'buffer').map(decode))
    if (inner !== '.git') onDisk(path, join(name, inner), found);
  return found;
}

/** A linked worktree and a submodule have a file that names their git directory. */
export function gitDirOf({ path }: { path: string }) {
  const file = join(path, '.git');
  const isFile = lstatSync(file, { throwIfNoEntry: false })?.isFile();
  return isFile ? resolve(path, readFileSync(file, 'utf8').slice('gitdir: '.length, -1)) : file;
}

/** `around` holds the repository's linked worktrees too. */
export function snapshot({ path }: { path: string }, around = path) {
  const git = (...args) =>
    decode(spawnSync('git', ['--no-optional-locks', ...args], { cwd: path }).stdout)
      .split('\n')
      .filter(Boolean);
  const gitDir = gitDirOf({ path });
  return {
    refs: git('for-each-ref', '--format=%(refname) %(objectname) %(symref)').filter(
      (ref) => !ref.startsWith('refs/stash '),
    ),
    stashes: git('stash', 'list', '--date=raw', '--format=%H %gs %gd'),
    config: git('config', '--local', '--list').sort(),
    index: git('ls-files', '--stage', '-v'),
    // Whether a file counts as edited also depends on the times that the index remembers. Its bytes are compared below.
    status: git('status', '--porcelain=v2', '--branch', '--ignore-submodules=dirty')
      .filter((line) => !line.startsWith('1 .M N'))
      .map((line) => line.replace(/^([12] .)M N/, '$1. N')),
    worktrees: git('worktree', 'list', '--porcelain'),
    underWay: Object.assign({}, ...OPERATIONS.map((name) => onDisk(gitDir, name))),
    disk: onDisk(around),
  };
}

/** Prunes every object that no ref and no stash has. */
export function collectGarbage(repo) {
  repo.git('-c', 'gc.reflogExpire=now', '-c', 'gc.reflogExpireUnreachable=now', 'gc', '-q', '--prune=now');
}
