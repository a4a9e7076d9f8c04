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
  'BISECT_START',
  'BISECT_LOG',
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

/** One sh asks all of these, since starting a process from Node costs more than the git that it starts. */
const QUESTIONS = [
  "for-each-ref --format='%(refname) %(objectname) %(symref)'",
  "log -g --date=raw --format='%H %gs %gd' refs/stash --",
  'config --local --list',
  'ls-files --stage -v',
  'status --porcelain=v2 --branch --ignore-submodules=dirty',
  'worktree list --porcelain',
]
  .map((question) => `git --no-optional-locks ${question}`)
  .join("; printf '\\0'; ");

/** `around` holds the repository's linked worktrees too. */
export function snapshot({ path }: { path: string }, around = path) {
  const [refs, stashes, config, index, status, worktrees] = decode(
    spawnSync('sh', ['-c', QUESTIONS], { cwd: path }).stdout,
  )
    .split('\0')
    .map((answer) => answer.split('\n').filter(Boolean));
  const gitDir = gitDirOf({ path });
  return {
    refs: refs.filter((ref) => !ref.startsWith('refs/stash ')),
    stashes,
    config: config.sort(),
    index,
    // Whether a file counts as edited also depends on the times that the index remembers. Its bytes are compared below.
    status: status
      .filter((line) => !line.startsWith('1 .M N'))
      .map((line) => line.replace(/^([12] .)M N/, '$1. N')),
    worktrees,
    underWay: Object.assign({}, ...OPERATIONS.map((name) => onDisk(gitDir, name))),
    disk: onDisk(around),
  };
}

/** Prunes every object that no ref and no stash has. */
export function collectGarbage(repo) {
  repo.git('-c', 'gc.reflogExpire=now', '-c', 'gc.reflogExpireUnreachable=now', 'gc', '-q', '--prune=now');
}
