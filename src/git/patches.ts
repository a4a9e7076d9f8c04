// Uncoloured patches to be read by a person. The user's `diff.*` settings and diff drivers apply to them.
import { GitFailure } from './failure';
import { entryPathspec } from './location';
import type { Repo } from './repo';

export interface PatchRequest {
  /** Limits the patch to these files, by their paths from the top. */
  paths?: readonly string[];
  /** Limits it by pathspecs, which may name folders. */
  pathspecs?: readonly string[];
  /** Starts with a stat of this width. */
  statWidth?: number;
  /** Further options of git diff, which come last. */
  options?: readonly string[];
  /** Settings for this git alone, as `name=value`. */
  settings?: readonly string[];
  signal?: AbortSignal;
}

export type Patch = AsyncIterable<Buffer>;

/** Lets the one who shows a patch ask for it in the way that it needs. */
export type Patcher = (request: PatchRequest) => Patch;

async function* patch(
  repo: Repo,
  command: string[],
  revisions: readonly string[],
  request: PatchRequest,
): Patch {
  const { paths = [], pathspecs = [], statWidth, options = [], settings = [], signal } = request;
  const args = [
    ...settings.flatMap((setting) => ['-c', setting]),
    ...[...command, '--patch', '--no-color'],
    ...((await repo.setting('diff.submodule')) ? [] : ['--submodule=log']),
    ...(statWidth ? [`--stat=${statWidth}`] : []),
    ...[...options, ...revisions],
    ...(command[0] === 'stash' ? [] : ['--', ...paths.map(entryPathspec), ...pathspecs]),
  ];
  yield* repo.stream(args, { signal, startsPrograms: true });
}

/** Commits or tags with their messages and notes. A merge is compared with its first parent. */
export const showObjects = (repo: Repo, ids: readonly string[], request: PatchRequest): Patch =>
  patch(
    repo,
    ['show', '--pretty=medium', '--notes', '--no-decorate', '--diff-merges=first-parent'],
    ids,
    request,
  );

/** What a commit did, under its hash and subject alone. */
export const showChange = (repo: Repo, id: string, request: PatchRequest): Patch =>
  patch(repo, ['show', '--format=commit %h %s', '--diff-merges=first-parent'], [id], request);

/** A commit's fields, by their placeholders, and each file that it changes, as `M path`. No file's content is read. */
export async function showNames(
  repo: Repo,
  id: string,
  placeholders: readonly string[],
  signal?: AbortSignal,
): Promise<{ fields: string[]; changes: string[] }> {
  const args = [
    ...['show', `--format=${placeholders.join('%x00')}%x00`, '--date=iso', '--no-notes'],
    ...['--name-status', '--no-renames', '--diff-merges=first-parent', `${id}^{commit}`, '--'],
  ];
  const fields = (await repo.text(args, { signal })).split('\0');
  const lines = (fields.pop() ?? '').split('\n').filter(Boolean);
  return { fields, changes: lines.map((line) => line.replace('\t', ' ')) };
}

/** Between two commits; from one to the work tree; or, given none, from the index to the work tree. */
export const showDiff = (repo: Repo, ids: readonly string[], request: PatchRequest): Patch =>
  patch(repo, ['diff'], ids, request);

export const showStaged = (repo: Repo, request: PatchRequest): Patch =>
  patch(repo, ['diff', '--cached'], [], request);

export async function* showStash(repo: Repo, id: string, request: PatchRequest): Patch {
  const part = (option: string): Patch => patch(repo, ['stash', 'show', option], [id], request);
  try {
    yield* part('--include-untracked');
  } catch (error) {
    // Git cannot join the two where a file was stashed after `git rm --cached`.
    if (!(error instanceof GitFailure)) throw error;
    yield* part('--no-include-untracked');
    yield* part('--only-untracked');
  }
}

/** Between two files anywhere, under the name `path`. */
export async function* showFilesApart(
  repo: Repo,
  [from, to]: string[],
  path: string,
  signal: AbortSignal,
): Patch {
  const args = ['diff', '--no-index', '--no-color', '--no-ext-diff', '--no-textconv', '--', from, to];
  const whole = await repo.bytes(args, { signal, accept: [1] });
  const start = Math.max(whole.indexOf('\n@@'), whole.indexOf('\nBinary files '));
  const name = path.replace(/[\0-\x1f"]/g, '?');
  if (start >= 0) yield Buffer.concat([Buffer.from(`diff --git a/${name} b/${name}`), whole.subarray(start)]);
}

/** A file of the work tree as if it were new, so that its lines are those that git's diff would compare. */
export async function* showAsNew(repo: Repo, path: string, signal: AbortSignal): Patch {
  // A lone dash would be standard input.
  const args = [
    'diff',
    '--no-index',
    '--no-color',
    '--no-ext-diff',
    '--',
    '/dev/null',
    path.replace(/^-$/, './-'),
  ];
  yield* (await repo.atTop()).stream(args, { signal, accept: [1], startsPrograms: true });
}

/** The escape sequence for a colour setting such as `color.diff.new`, if the user has set it. */
export async function configuredColor(repo: Repo, key: string): Promise<string | undefined> {
  return (await repo.config()).has(key) ? repo.text(['config', '--get-color', key]) : undefined;
}

/** The shell command that git would use. */
export const configuredProgram = (repo: Repo, variable: 'GIT_EDITOR' | 'GIT_PAGER'): Promise<string> =>
  repo.text(['var', variable]);
