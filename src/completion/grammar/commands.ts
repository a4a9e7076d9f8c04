// This table is git's grammar. It says what is valid for each subcommand, option and argument position.

import {
  EVER_TRACKED,
  OTHER_REFS,
  RECENT_FIRST,
  REFS,
  REVISIONS,
  revisionsOr,
  TEXT,
  TRACKED,
} from './common-lists';
import { CONTEXT, DIFFING, FETCHING, PATHSPEC_FILE, PEOPLE, REF_FILTERS, STRATEGY } from './options';
import { RARE_COMMANDS } from './rare-commands';
import { HISTORY, many, only, RESUMING } from './shapes';
import type { Form, GitCommand, ListNames } from './types';

const DIFF: GitCommand = {
  values: { [DIFFING]: TEXT },
  forms: [
    { when: '--no-index' },
    {
      when: '--cached --staged',
      args: [revisionsOr(['staged'])],
      rest: TRACKED,
      paths: [['staged'], ['filesOfDiff', 'tracked', 'directories']],
    },
    {
      args: [revisionsOr(['changed'])],
      rest: revisionsOr(TRACKED),
      paths: [['changed'], ['filesOfDiff', 'tracked', 'directories']],
      ranges: true,
      treePaths: true,
    },
  ],
};

const replaying = (rest: ListNames): GitCommand => ({
  values: { [`-m --mainline --cleanup --empty ${STRATEGY}`]: TEXT },
  forms: [RESUMING, { rest, ranges: true }],
});

const ONE_SIDE: Form[] = [
  { when: '--ours -2', rest: ['withOurs'] },
  { when: '--theirs -3', rest: ['withTheirs'] },
];

const STASH_VALUES = { [`-m --message ${PATHSPEC_FILE} ${CONTEXT}`]: TEXT };
const STASH_PATHS: [when: string | undefined, files: ListNames][] = [
  ['-a --all', ['stashable', 'untracked', 'ignored']],
  ['-u --include-untracked', ['stashable', 'cleanable']],
  ['-S --staged', ['staged']],
  [undefined, ['stashable']],
];

const REFLOG: GitCommand = {
  values: HISTORY.values,
  forms: [{ args: [['branches', 'remoteBranches']], paths: [EVER_TRACKED] }],
};
const REMOTE = only(['remotes']);
const UNLESS_LOCKED: GitCommand = {
  forms: [{ when: '-f --force', args: [['linkedWorktrees']] }, { args: [['unlockedWorktrees']] }],
};
const STASH = only(['stashes']);

export const COMMANDS: Record<string, GitCommand> = {
  ...RARE_COMMANDS,
  add: {
    values: { [`--chmod ${PATHSPEC_FILE} ${CONTEXT}`]: TEXT },
    forms: [
      { when: '--chmod --renormalize', rest: ['unstaged', 'untracked', 'tracked'] },
      { when: '-u --update -p --patch -e --edit', rest: ['unstaged'] },
      { when: '-N --intent-to-add', rest: ['untracked'] },
      { when: '-f --force', rest: ['unstaged', 'untracked', 'ignored'] },
      { rest: ['unstaged', 'untracked'] },
    ],
  },
  bisect: {
    subcommands: {
      start: {
        values: { '--term-new --term-bad --term-old --term-good': TEXT },
        forms: [{ rest: REVISIONS, paths: [EVER_TRACKED] }],
      },
      bad: only(REVISIONS),
      new: only(REVISIONS),
      good: many(REVISIONS),
      old: many(REVISIONS),
      skip: { forms: [{ rest: REVISIONS, ranges: true }] },
      reset: only(REVISIONS),
    },
  },
  blame: {
    values: {
      '-L -S -C= -M= --contents --date --encoding --ignore-revs-file --diff-algorithm': TEXT,
      '--ignore-rev': ['commitsOfHead'],
    },
    forms: [
      {
        args: [['present', ...REVISIONS], ['filesOfRevision']],
        paths: [['present'], ['filesOfRevision']],
        ranges: true,
      },
    ],
    plainPaths: true,
  },
  branch: {
    values: {
      '--sort --format': TEXT,
      [REF_FILTERS]: REVISIONS,
      '-u --set-upstream-to': ['remoteBranches', 'branches'],
    },
    forms: [
      { when: '-r --remotes', rest: ['remoteBranches'], plainNames: true },
      { when: '-d -D --delete', rest: ['freeBranches'] },
      { when: '-m -M --move -c -C --copy', args: [['branches']] },
      { when: '-u --set-upstream-to --unset-upstream --edit-description', args: [['branches']] },
      { when: `-l --list -a --all ${REF_FILTERS}`, rest: ['branches'] },
      { when: '-f --force', args: [['freeBranches'], REVISIONS] },
      { args: [TEXT, REVISIONS] },
    ],
  },
  checkout: {
    values: { [`-b --orphan --conflict ${PATHSPEC_FILE} ${CONTEXT}`]: TEXT, '-B': ['branches'] },
    forms: [
      { when: '-b -B --orphan -d --detach', args: [REVISIONS] },
      { when: '-t --track', args: [['remoteBranches']] },
      ...ONE_SIDE,
      {
        args: [['freeBranches', 'remoteOnlyBranches', 'remoteBranches', 'restorable', 'tags', 'commits']],
        rest: ['filesOfRevision'],
        paths: [['restorable'], ['filesOfRevision']],
      },
    ],
  },
  cherry: only(REFS, REFS, REVISIONS),
  'cherry-pick': replaying(['commitsNotOnHead']),
  clean: {
    values: { '-e --exclude': TEXT },
    forms: [
      { when: '-X', rest: ['ignored'] },
      { when: '-x', rest: ['cleanable', 'ignored'] },
      { rest: ['cleanable'] },
    ],
  },
  commit: {
    values: {
      '-m --message -F --file -t --template --date --trailer --cleanup -S= -u=': TEXT,
      [`${PATHSPEC_FILE} ${CONTEXT}`]: TEXT,
      '--author': ['authors'],
      '--fixup --squash': ['fixupTargets', 'commitsOfHead'],
      '-c -C --reedit-message --reuse-message': ['commits'],
    },
    forms: [{ when: '-a --all' }, { rest: ['changed'] }],
  },
  describe: { values: { '--match --exclude --candidates': TEXT }, ...many(REVISIONS) },
  diff: DIFF,
  difftool: { ...DIFF, values: { ...DIFF.values, '-t --tool -x --extcmd': TEXT } },
  fetch: {
    values: { [`${FETCHING} -j --jobs`]: TEXT, '--shallow-exclude --negotiation-tip': REFS },
    forms: [
      { when: '--all' },
      { when: '-m --multiple', rest: ['remotes'] },
      {
        args: [['remotes']],
        rest: ['branchesOfRemote', 'tags'],
        destination: ['freeBranches'],
        onRemote: true,
      },
    ],
    anyObject: true,
  },
  log: HISTORY,
  merge: {
    values: { [`-m --message -F --file --cleanup --into-name -s ${STRATEGY}`]: TEXT },
    forms: [RESUMING, { rest: [...OTHER_REFS, 'commitsNotOnHead'] }],
  },
  'merge-base': many(REVISIONS),
  mergetool: { values: { '-t --tool': TEXT }, ...many(['conflicted']) },
  mv: { forms: [{ args: [['present', 'directories']], rest: ['directories', 'present'] }], plainPaths: true },
  pull: {
    values: {
      [`${FETCHING} --cleanup -s ${STRATEGY} -j= -r=`]: TEXT,
      '--shallow-exclude --negotiation-tip': REFS,
    },
    forms: [{ args: [['remotes']], rest: ['branchesOfRemote'], destination: ['branches'], onRemote: true }],
  },
  push: {
    values: {
      '-o --push-option --receive-pack --exec --recurse-submodules': TEXT,
      '--repo': ['remotes'],
      '--force-with-lease=': ['branches'],
    },
    forms: [
      { when: '--all --branches --mirror', args: [['remotes']] },
      { when: '-d --delete', args: [['remotes']], rest: ['branchesOfRemote', 'tags'], onRemote: true },
      { args: [['remotes']], rest: ['branches', 'tags'], destination: ['branchesOfRemote'], onRemote: true },
    ],
    anyObject: true,
  },
  'range-diff': {
    values: { [`--creation-factor ${DIFFING}`]: TEXT },
    forms: [{ rest: REVISIONS, ranges: true }],
  },
  rebase: {
    values: { [`-x --exec -C -r= --whitespace --empty --trailer -s ${STRATEGY}`]: TEXT, '--onto': REVISIONS },
    forms: [
      RESUMING,
      { when: '--root', args: [['branchesHere']] },
      {
        when: '-i --interactive',
        args: [['recentCommits', ...OTHER_REFS, 'commitsOfHead'], ['branchesHere']],
      },
      { args: [[...OTHER_REFS, 'commitsOfHead'], ['branchesHere']] },
    ],
  },
  reflog: {
    implies: 'show',
    values: HISTORY.values,
    forms: [{ args: [['branches', 'remoteBranches', 'secondWords']], paths: [EVER_TRACKED] }],
    subcommands: {
      show: REFLOG,
      delete: many(['reflog']),
      exists: only(['fullRefs']),
      drop: many(['branches', 'remoteBranches']),
      write: only(['fullRefs'], REVISIONS, REVISIONS),
      list: {},
      expire: {
        values: { '--expire= --expire-unreachable=': TEXT },
        ...many(['branches', 'remoteBranches']),
      },
    },
  },
  remote: {
    subcommands: {
      rename: REMOTE,
      remove: REMOTE,
      rm: REMOTE,
      'get-url': REMOTE,
      'set-url': REMOTE,
      'set-head': only(['remotes'], ['branchesOfRemote']),
      'set-branches': { forms: [{ args: [['remotes']], rest: ['branchesOfRemote'] }] },
      show: many(['remotes']),
      prune: many(['remotes']),
      update: many(['remotes']),
    },
  },
  reset: {
    values: { [`${PATHSPEC_FILE} ${CONTEXT}`]: TEXT },
    forms: [
      { when: '--soft --hard --merge --keep', args: [REVISIONS] },
      {
        args: [['resettable', ...REVISIONS]],
        rest: ['resettable'],
        paths: [['resettable'], ['resettable', 'tracked']],
      },
    ],
  },
  restore: {
    values: { [`--conflict ${PATHSPEC_FILE} ${CONTEXT}`]: TEXT, '-s --source': REVISIONS },
    forms: [
      { when: '-s --source', rest: ['filesOfRevision'] },
      ...ONE_SIDE,
      { when: '-S --staged', and: '-W --worktree', rest: ['changed'] },
      { when: '-S --staged', rest: ['restorableInIndex'] },
      { when: '-m --merge --conflict', rest: ['unstaged'] },
      { rest: ['restorable'] },
    ],
  },
  revert: replaying(['commitsOfHead']),
  rm: { values: { [PATHSPEC_FILE]: TEXT }, ...many(TRACKED) },
  shortlog: {
    ...HISTORY,
    values: { '--group --since --after --until --before --grep': TEXT, '--author': PEOPLE['--author'] },
  },
  show: {
    values: HISTORY.values,
    forms: [
      {
        args: [RECENT_FIRST],
        rest: revisionsOr(['tracked']),
        paths: [EVER_TRACKED],
        ranges: true,
        treePaths: true,
      },
    ],
    anyObject: true,
  },
  stash: {
    implies: 'push',
    needsDashes: true,
    subcommands: {
      push: { values: STASH_VALUES, forms: STASH_PATHS.map(([when, rest]) => ({ when, rest })) },
      apply: STASH,
      pop: STASH,
      drop: STASH,
      show: STASH,
      branch: only(TEXT, ['stashes']),
    },
  },
  switch: {
    values: { '-c --create --orphan --conflict': TEXT, '-C --force-create': ['branches'] },
    forms: [
      { when: '--orphan' },
      { when: '-c --create -C --force-create -d --detach', args: [REVISIONS] },
      { when: '-t --track', args: [['remoteBranches']] },
      { when: '--no-guess', args: [['freeBranches']] },
      { args: [['freeBranches', 'remoteOnlyBranches']] },
    ],
  },
  tag: {
    values: {
      '-m --message -F --file -u --local-user --cleanup --trailer --sort --format -n=': TEXT,
      [REF_FILTERS]: REVISIONS,
    },
    forms: [
      { when: `-d --delete -v --verify -l --list -n ${REF_FILTERS}`, rest: ['tags'] },
      { when: '-f --force', args: [['tags'], REVISIONS] },
      { args: [TEXT, REVISIONS] },
    ],
    anyObject: true,
  },
  worktree: {
    subcommands: {
      add: {
        values: { '-b --reason': TEXT, '-B': ['branches'] },
        forms: [
          { when: '-b -B -d --detach', args: [TEXT, REVISIONS] },
          { args: [TEXT, ['freeBranches', 'remoteOnlyBranches', 'remoteBranches', 'tags', 'commits']] },
        ],
      },
      lock: { values: { '--reason': TEXT }, ...only(['unlockedWorktrees']) },
      unlock: only(['lockedWorktrees']),
      move: UNLESS_LOCKED,
      remove: UNLESS_LOCKED,
      repair: many(['linkedWorktrees']),
    },
  },
};
