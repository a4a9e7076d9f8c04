// The world of one generated case, and the copies of it that a twin and a kill take place in.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { hardWorld } from '../../fixtures/hard-world';
import { attempt, type Dice } from '../../fixtures/odd-world';
import { scratchDirectory } from '../../fixtures/sandbox';
import { exported } from '../pickers/driver';

const DATE = '1800000000 +0000';

const SETTINGS = {
  // Each commit would start two more gits, which find nothing to do in so small a repository.
  'maintenance.auto': 'false',
  'merge.tool': 'theirs',
  'mergetool.theirs.cmd': 'cp -- "$REMOTE" "$MERGED"',
  'mergetool.theirs.trustExitCode': 'true',
  'mergetool.writeToTemp': 'true',
};

function exportSettings(scratch: string) {
  // Git's own template has a dozen sample hooks, which every copy of the world would carry.
  const template = join(scratch, 'template');
  mkdirSync(join(template, 'info'), { recursive: true });
  const settings = Object.entries(SETTINGS).flatMap(([key, value], i) => [
    [`GIT_CONFIG_KEY_${i}`, key],
    [`GIT_CONFIG_VALUE_${i}`, value],
  ]);
  exported({
    ...Object.fromEntries(settings),
    GIT_CONFIG_COUNT: `${settings.length / 2}`,
    GIT_TEMPLATE_DIR: template,
    GIT_AUTHOR_DATE: DATE,
    GIT_COMMITTER_DATE: DATE,
    GIT_EDITOR: 'echo message >',
    GIT_SEQUENCE_EDITOR: "perl -pi -e 's/^pick/drop/ if $. == 1'",
  });
}

/** Few worlds would otherwise give some of the actions anything to do. Each step comes with its odds. */
const OPENINGS = [
  [
    4,
    (repo) => {
      const [path] = repo.git('diff', '-z', '--name-only', '--diff-filter=AM', 'HEAD~', 'HEAD').split('\0');
      repo.write(path, repo.git('show', `HEAD:./${path}`).replace(/^.*/, 'staged'));
      repo.git('--literal-pathspecs', 'add', '--', path);
    },
  ],
  [8, (repo) => repo.git('merge', '-q', '--no-edit', 'heads/other')],
  [8, (repo) => repo.git('worktree', 'lock', '../linked')],
  [2, (repo) => repo.git('-C', 'sub', 'commit', '-q', '--allow-empty', '-m', 'moved')],
  [2, (repo) => repo.git('config', 'pull.rebase', 'true')],
  [8, (repo) => repo.git('stash', 'drop', '-q')],
  [8, (repo) => repo.git('commit-tree', '-p', 'HEAD', '-m', 'lost', 'heads/topic^{tree}')],
  [8, (repo) => repo.git('hash-object', '-w', '../origin/.git/HEAD')],
];

export class World {
  readonly scratch = scratchDirectory();
  readonly path = join(this.scratch, 'world');
  readonly repo;
  readonly other;
  private copies = 0;

  constructor(dice: Dice) {
    exportSettings(this.scratch);
    ({ repo: this.repo, other: this.other } = hardWorld(this.path, dice));
    for (const [odds, step] of OPENINGS) if (dice.oneIn(odds)) attempt(() => step(this.repo));
  }

  /** Gives a copy of the world as it is now. A copy has other inodes, which git notices, so the world becomes one too. */
  save() {
    const copy = `${this.path}-${this.copies++}`;
    renameSync(this.path, copy);
    this.restore(copy);
    return copy;
  }

  /** Linked worktrees know their paths, so a copy can be used only in the world's own place. */
  restore(copy: string) {
    const script =
      'rm -rf "$1" && cp -pPR "$2" "$1" && cd "$3" && { git update-index -q --unmerged --refresh; :; }';
    execFileSync('sh', ['-c', script, 'sh', this.path, copy, this.repo.path], { stdio: 'ignore' });
  }
}
