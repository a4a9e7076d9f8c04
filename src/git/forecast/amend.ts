// What `git commit --amend` would put into the commit. Git stages it in a copy of the index to find that out.
import { pathList, statOf } from '../entries';
import { GitFailure } from '../failure';
import { resolveAll } from '../objects';
import type { Repo } from '../repo';
import { operationUnderWay } from '../under-way';
import { type Doubt, refused, unknown } from './doubt';
import { asForWholeTree } from './pathspecs';
import { Trial } from './trial';

export interface Amending {
  /** The content is what is staged, all changes to tracked files, or only the files that the pathspecs name. */
  takes: 'staged' | 'all' | 'only';
  pathspecs: readonly string[];
  allowsEmpty: boolean;
}

export interface Amended {
  head: string;
  /** These files would differ from the commit as it is. */
  paths: string[];
}

async function whyNotNow(repo: Repo): Promise<Doubt | undefined> {
  const [[merging, picking], operation, { gitDir }] = await Promise.all([
    resolveAll(repo, ['MERGE_HEAD', 'CHERRY_PICK_HEAD']),
    operationUnderWay(repo),
    repo.locate(),
  ]);
  if (merging || picking) return refused(`a ${merging ? 'merge' : 'cherry-pick'} is under way`);
  // Git leaves this file where a rebase has stopped so that the commit can be amended.
  if (!operation || operation.kind === 'bisect' || (await statOf(`${gitDir}/rebase-merge/amend`)))
    return undefined;
  return unknown(
    `a ${operation.kind} has stopped before its next commit, so this may change the commit before it`,
  );
}

async function newTree(trial: Trial, { takes, pathspecs }: Amending): Promise<string | Doubt> {
  const index = await trial.copiedIndex();
  if (takes !== 'only') {
    if (takes === 'all') await index(['add', '--update']);
    return (await index(['ls-files', '--unmerged']))
      ? refused('there are conflicts to resolve first')
      : index(['write-tree']);
  }
  if (pathspecs.length === 0) return 'HEAD';
  const listing = [
    'ls-files',
    '-z',
    '-t',
    '--full-name',
    '--error-unmatch',
    '--with-tree=HEAD',
    '--',
    ...asForWholeTree(pathspecs),
  ];
  const named = await index(listing, { place: trial.here }).catch((error) =>
    error instanceof GitFailure && error.exitCode === 1 ? undefined : Promise.reject(error),
  );
  if (named === undefined) return refused('a path on the line matches no file that git knows');
  const paths = named.split('\0').flatMap((entry) => (/^[^S] /.test(entry) ? entry.slice(2) : []));
  const partial = trial.emptyIndex();
  await partial(['read-tree', 'HEAD']);
  await partial(['update-index', '--add', '--remove', '-z', '--stdin'], { input: pathList(paths) });
  return partial(['write-tree']);
}

export async function amendedBy(
  repo: Repo,
  amending: Amending,
  signal?: AbortSignal,
): Promise<Amended | Doubt> {
  const [[head, parent, secondParent], doubt] = await Promise.all([
    resolveAll(repo, ['HEAD', 'HEAD^', 'HEAD^2']),
    whyNotNow(repo),
  ]);
  if (!head) return refused('there is no commit to amend');
  if (doubt) return doubt;
  return Trial.run(repo, signal, async (trial) => {
    const tree = await newTree(trial, amending);
    if (typeof tree !== 'string') return tree;
    const below = parent ?? (await trial.emptyIndex()(['write-tree']));
    if (!amending.allowsEmpty && !secondParent && (await trial.differences(below, tree)).size === 0)
      return refused('the commit would be empty');
    return { head, paths: [...(await trial.differences(head, tree)).keys()] };
  });
}
