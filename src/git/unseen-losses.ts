// The work that git would destroy although `git status` does not show it, so that a question can name it.
import { temporaryPath } from '../system/temporary';
import { withCheckedOut } from './checked-out';
import { headEntries, indexEntries, parentsOf, SUBMODULE_MODE } from './entries';
import { changedPaths, pathsBetween } from './footprint';
import { flaggedPaths, touchedPaths } from './hidden-edits';
import { pathspec } from './location';
import { recursesByDefault, recursionsOf } from './recursion';
import type { Repo } from './repo';
import { Spellings, statAt } from './spellings';
import { contentIn, Disk, SMALL_FILE_BYTES } from './undo/parts/disk';

/** Those of the paths that `git status` calls unchanged, and whose files are not as a checkout would write them. */
export async function hiddenEdits(repo: Repo, paths: readonly string[]): Promise<string[]> {
  const [top, disk] = [await repo.atTop(), new Disk(await repo.root())];
  const shown = new Set(paths.length > 0 ? await changedPaths(top) : []);
  const candidates = [...new Set(paths)].filter((path) => !shown.has(path));
  const [committed, files] = await Promise.all([headEntries(top, candidates), disk.read(candidates)]);
  const contentOf = (path: string): string | undefined =>
    contentIn(files.get(disk.respelled.get(path) ?? path));
  const unlike = candidates.filter(
    (path) => contentOf(path) && committed.get(path)?.some(({ id }) => id !== contentOf(path)),
  );
  if (unlike.length === 0) return [];
  // A filter or a change of line endings may be all the difference. Smudging a large file would take too long.
  const small = unlike.filter((path) => disk.sizeOf(path) <= SMALL_FILE_BYTES);
  const clean = await withCheckedOut(top, 'HEAD', small, temporaryPath('checkout'), (directory) =>
    new Disk(directory).read(small),
  );
  const edited = small.filter((path) => contentIn(clean.get(path)) !== contentOf(path));
  for (const path of unlike.filter((path) => disk.sizeOf(path) > SMALL_FILE_BYTES))
    if (
      (await top.text(['hash-object', '--', path], { startsPrograms: true })) !== committed.get(path)?.[0].id
    )
      edited.push(path);
  return edited;
}

/** What the index does not have, and stands at, above or below a file that git has to write. Ignored files count too. */
async function inTheWay(repo: Repo, written: readonly string[], target: string): Promise<string[]> {
  const [top, root] = [await repo.atTop(), await repo.root()];
  const [wanted, index] = await Promise.all([headEntries(top, written, target), indexEntries(top, written)]);
  const spellings = new Spellings(root);
  const tracked = new Set([...index.keys()].map((path) => spellings.of(path)));
  const found = new Set<string>();
  for (const path of written.filter((path) =>
    wanted.get(path)?.some(({ mode }) => mode !== SUBMODULE_MODE),
  )) {
    const blocker = [...parentsOf(path), path].find((step) => !statAt(`${root}/${step}`)?.isDirectory());
    if (blocker) {
      if (statAt(`${root}/${blocker}`) && !tracked.has(spellings.of(blocker)))
        found.add(spellings.of(blocker));
    } else if (statAt(`${root}/${path}/.git`)) found.add(`${path}/`);
    else {
      const others = await top.text(['ls-files', '-z', '--others', '--', pathspec(`${path}/`)]);
      for (const name of others.split('\0').filter(Boolean)) found.add(name);
    }
  }
  return [...found];
}

/**
 * The paths from the top that `git reset --hard <target>` would destroy beyond the changes to tracked files that
 * `git status` lists: hidden edits, untracked and ignored files in its way, and the changes in submodules that it enters.
 */
export async function unseenLosses(repo: Repo, target: string, recurses?: boolean): Promise<string[]> {
  const [written, touched, { assumedUnchanged, skipped }, recursions] = await Promise.all([
    repo.resolve('HEAD').then((head) => pathsBetween(repo, head, target)),
    touchedPaths(repo),
    flaggedPaths(repo),
    (recurses ?? (await recursesByDefault(repo))) ? recursionsOf(repo, target) : [],
  ]);
  const spared = new Set(skipped);
  const rewritten = [...written, ...touched, ...assumedUnchanged].filter((path) => !spared.has(path));
  const lost = (await Promise.all([hiddenEdits(repo, rewritten), inTheWay(repo, written, target)])).flat();
  for (const { path, inner, id } of recursions) {
    const commit = inner && (await inner.resolve(id ? `${id}^{commit}` : 'HEAD'));
    if (!inner || !commit) continue;
    for (const name of [...(await changedPaths(inner)), ...(await unseenLosses(inner, commit, true))])
      lost.push(`${path}/${name}`);
  }
  return [...new Set(lost)];
}
