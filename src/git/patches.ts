// Uncoloured patches to be read by a person.
import { pathspec } from './location';
import type { Repo } from './repo';

export interface PatchRequest {
  /** Limits the patch to these paths from the top. */
  paths?: readonly string[];
  /** Starts with a stat of this width. */
  statWidth?: number;
  signal?: AbortSignal;
}

export type Patch = AsyncIterable<Buffer>;

const PLAIN = ['--patch', '--no-color', '--no-ext-diff', '--find-renames', '--submodule=log'];

const stat = ({ statWidth }: PatchRequest): string[] => (statWidth ? [`--stat=${statWidth}`] : []);

function patch(repo: Repo, command: string[], revisions: readonly string[], request: PatchRequest): Patch {
  const paths = request.paths?.map(pathspec) ?? [];
  const args = [...command, ...PLAIN, ...stat(request), ...revisions, '--', ...paths];
  return repo.stream(args, { signal: request.signal, startsPrograms: true });
}

/** Commits or tags with their messages. A merge is compared with its first parent. */
export const showObjects = (repo: Repo, ids: readonly string[], request: PatchRequest): Patch =>
  patch(repo, ['show', '--pretty=medium', '--no-decorate', '--diff-merges=first-parent'], ids, request);

/** What a commit did, under its hash and subject alone. */
export const showChange = (repo: Repo, id: string, request: PatchRequest): Patch =>
  patch(repo, ['show', '--format=commit %h %s', '--diff-merges=first-parent'], [id], request);

/** Between two commits; from one to the work tree; or, given none, from the index to the work tree. */
export const showDiff = (repo: Repo, ids: readonly string[], request: PatchRequest): Patch =>
  patch(repo, ['diff'], ids, request);

export const showStaged = (repo: Repo, request: PatchRequest): Patch =>
  patch(repo, ['diff', '--cached'], [], request);

export function showStash(repo: Repo, id: string, request: PatchRequest): Patch {
  const args = ['stash', 'show', '--include-untracked', ...PLAIN, ...stat(request), id];
  return repo.stream(args, { signal: request.signal, startsPrograms: true });
}

/** Between two files anywhere, without the header that would name them. */
export async function* showHunksBetween(repo: Repo, from: string, to: string, signal: AbortSignal): Patch {
  const args = ['diff', '--no-index', '--no-color', '--no-ext-diff', '--no-textconv', '--', from, to];
  const whole = await repo.bytes(args, { signal, accept: [1] });
  const start = whole.indexOf('\n@@');
  if (start >= 0) yield whole.subarray(start + 1);
  else if (whole.includes('\nBinary files ')) yield Buffer.from('A binary file\n');
}

/** The escape sequence for a colour setting such as `color.diff.new`, if the user has set it. */
export async function configuredColor(repo: Repo, key: string): Promise<string | undefined> {
  return (await repo.config()).has(key) ? repo.text(['config', '--get-color', key]) : undefined;
}

/** The shell command that git would use. */
export const configuredProgram = (repo: Repo, variable: 'GIT_EDITOR' | 'GIT_PAGER'): Promise<string> =>
  repo.text(['var', variable]);
