// This table holds the grammar of the commands that are seldom typed, and that take a ref, a path or a setting.
import { EVER_TRACKED, ON_DISK, RECENT_FIRST, REFS, REVISIONS, revisionsOr, TEXT } from './common-lists';
import { DIFFING, REF_FILTERS } from './options';
import { HISTORY, many, only, RESUMING } from './shapes';
import type { GitCommand, ListNames } from './types';

const IN_INDEX: ListNames = ['tracked', 'directories'];
const EVERYTHING: ListNames = ['changed', 'untracked', ...IN_INDEX];

/** A command of this shape opens files by their names. */
const readingFiles = (values = ''): GitCommand => ({
  values: { [values]: TEXT },
  ...many(ON_DISK),
  plainPaths: true,
});
const anyObject = (...args: ListNames[]): GitCommand => ({
  forms: [{ args, treePaths: true }],
  anyObject: true,
});
/** A command of this shape takes a tree, and then paths in that tree. */
const inTree = (values: string): GitCommand => ({
  values: { [values]: TEXT },
  forms: [{ args: [REVISIONS], rest: ['filesOfRevision'], paths: [IN_INDEX, ['filesOfRevision']] }],
});
const each = (names: string, command: GitCommand): Record<string, GitCommand> =>
  Object.fromEntries(names.split(' ').map((name) => [name, command]));

const CONFIG_VALUES = { '-f --file --blob -t --type --default --value --comment --url': TEXT };
const SUBMODULE_VALUES = { '-b --branch --reference --depth -j --jobs -n --summary-limit': TEXT };

export const RARE_COMMANDS: Record<string, GitCommand> = {
  ...each('rev-list whatchanged fast-export replay', HISTORY),
  ...each('hash-object interpret-trailers merge-file mailsplit', readingFiles('-t -L --path --trailer')),
  ...each('show-branch name-rev merge-tree', many(REVISIONS)),
  ...each('check-ignore check-attr', { ...many([...ON_DISK, 'directories']), plainPaths: true }),
  ...each('checkout-index update-index', { ...many(['changed', 'tracked', 'untracked']), plainPaths: true }),
  ...each('diff-index diff-tree', {
    values: { [DIFFING]: TEXT },
    forms: [{ args: [REVISIONS], rest: revisionsOr(['tracked']), paths: [IN_INDEX] }],
  }),
  am: { ...readingFiles('-p -C --directory --exclude --include'), forms: [RESUMING, { rest: ON_DISK }] },
  annotate: { forms: [{ args: [['present'], REVISIONS] }], plainPaths: true },
  apply: readingFiles('-p -C --directory --exclude --include --whitespace'),
  archive: inTree('-o --output --format --prefix --remote --exec --add-file'),
  bundle: {
    subcommands: {
      create: { forms: [{ args: [TEXT], rest: REFS, ranges: true }] },
      ...each('verify list-heads unbundle', readingFiles()),
    },
  },
  'cat-file': { forms: [{ args: [REVISIONS, REVISIONS], treePaths: true }], anyObject: true },
  'check-mailmap': many(['authors']),
  'commit-tree': { values: { '-m -F': TEXT, '-p': REVISIONS }, ...anyObject(REVISIONS) },
  config: {
    values: CONFIG_VALUES,
    forms: [
      { when: '-l --list -e --edit --rename-section --remove-section' },
      { when: '--get --get-all --unset --unset-all --replace-all', args: [['setSettings']] },
      { args: [['settings']] },
    ],
    subcommands: {
      set: { values: CONFIG_VALUES, ...only(['settings']) },
      ...each('get unset', { values: CONFIG_VALUES, ...only(['setSettings']) }),
    },
  },
  'diff-files': { values: { [DIFFING]: TEXT }, ...many(['unstaged']) },
  'for-each-ref': {
    values: { '--sort --format --count': TEXT, [REF_FILTERS]: REVISIONS },
    ...many(['fullRefs']),
  },
  'format-patch': {
    values: {
      [`-o --output-directory -v --reroll-count --to --cc --subject-prefix --in-reply-to ${DIFFING}`]: TEXT,
      '--base --interdiff --range-diff': REVISIONS,
    },
    forms: [{ rest: RECENT_FIRST, paths: [EVER_TRACKED], ranges: true }],
  },
  grep: {
    values: { '-e -f -A -B -C -m --max-count --max-depth --threads -O=': TEXT },
    forms: [
      { when: '-e -f', rest: revisionsOr(IN_INDEX), paths: [IN_INDEX] },
      { args: [TEXT], rest: revisionsOr(IN_INDEX), paths: [IN_INDEX] },
    ],
  },
  help: only(['commands']),
  'ls-files': {
    values: { '-x --exclude -X --exclude-from --format': TEXT, '--with-tree': REVISIONS },
    ...many([...IN_INDEX, 'untracked']),
  },
  'ls-remote': { forms: [{ args: [['remotes']], rest: ['branchesOfRemote', 'tags'], onRemote: true }] },
  'ls-tree': { ...inTree('--format'), plainPaths: true },
  notes: {
    values: { '--ref': TEXT },
    subcommands: {
      ...each('add append edit show list', {
        values: { '-m --message -F --file': TEXT, '-c -C': REVISIONS },
        ...only(RECENT_FIRST),
      }),
      ...each('copy remove', many(RECENT_FIRST)),
    },
  },
  'read-tree': { values: { '--prefix --index-output': TEXT }, ...many(REVISIONS) },
  replace: anyObject(REVISIONS, REVISIONS),
  'request-pull': only(REVISIONS, ['remotes'], REVISIONS),
  rerere: { subcommands: { forget: many(['conflicted', 'changed']) } },
  'rev-parse': { forms: [{ rest: REVISIONS, ranges: true, treePaths: true }], anyObject: true },
  'send-email': {
    values: { '--to --cc --bcc --from --subject --in-reply-to': TEXT },
    forms: [{ rest: [...REVISIONS, 'untracked'], ranges: true }],
    plainPaths: true,
  },
  'show-ref': many(REFS),
  'sparse-checkout': { subcommands: each('set add', { ...many(['directories']), plainPaths: true }) },
  status: { values: { '-u=': TEXT }, ...many(EVERYTHING) },
  submodule: {
    subcommands: each('status init deinit update set-branch set-url summary sync absorbgitdirs', {
      values: SUBMODULE_VALUES,
      ...many(['submodules']),
    }),
  },
  'symbolic-ref': { values: { '-m': TEXT }, ...only(['fullRefs'], ['fullRefs']) },
  'update-ref': { values: { '-m': TEXT }, ...only(['fullRefs'], REVISIONS, REVISIONS) },
  'verify-commit': many(RECENT_FIRST),
  'verify-tag': { ...many(['tags']), anyObject: true },
};
