// What `git restore` or `git checkout -- PATH` would do to each file. Git restores a copy of the index to find that out.
import { Failure } from '../../system/failure';
import { encode } from '../../text/bytes';
import { headEntries, indexEntries, onDisk, pathList, SUBMODULE_MODE } from '../entries';
import { GitFailure } from '../failure';
import type { Repo } from '../repo';
import { type Doubt, isDoubt, refused, unknown } from './doubt';
import { asForWholeTree, patternThatIsName } from './pathspecs';
import { type OnIndex, Trial } from './trial';

export interface Restoring {
  /** A tree. Without one, the files come from the index. */
  source?: string;
  toIndex: boolean;
  toDisk: boolean;
  /** Files that the source lacks are left alone. */
  isOverlay: boolean;
  pathspecs: readonly string[];
}

/** Each list has paths from the top. */
export interface Restored {
  /** Their uncommitted content, staged or not, would be nowhere afterwards. */
  lost: string[];
  written: string[];
  removed: string[];
  inIndex: string[];
  /** The pathspecs match these submodules. Git enters them only if it is told to. */
  submodules: string[];
}

interface Listed {
  /** Its mode and id, or `UNMERGED`. */
  version: string;
  /** Git does not look whether such a file has changed, but overwrites it all the same. */
  isAssumed: boolean;
  /** It is outside a sparse checkout, and git leaves its file alone. */
  isSkipped: boolean;
}

type Listing = Map<string, Listed>;

const UNMERGED = 'unmerged';
/** The id of an empty file, by either hash. `git add -N` stages one, which nobody would miss. */
const EMPTY = / (e69de29bb2d1|473a0f4c3be8)/;

async function listing(index: OnIndex, place: Repo, words: readonly string[]): Promise<Listing> {
  const text = await index(['ls-files', '-z', '--stage', '-v', '--full-name', ...words], { place });
  return new Map(
    [...text.matchAll(/(.) (\d+ \w+) (\d)\t([^\0]*)\0/g)].map(([, tag, version, stage, path]) => [
      path,
      {
        version: stage === '0' ? version : UNMERGED,
        isAssumed: /[a-z]/.test(tag),
        isSkipped: /s/i.test(tag),
      },
    ]),
  );
}

interface Entries {
  /** These are the entries that the pathspecs match, now and as the source has them. */
  before: Listing;
  after: Listing;
  /** Git sees that these files differ from their entries. */
  modified: Set<string>;
}

async function entriesOf(
  trial: Trial,
  { source, isOverlay, pathspecs }: Restoring,
): Promise<Entries | Doubt> {
  const [index, place] = [await trial.copiedIndex(), trial.here];
  const matching = ['--', ...asForWholeTree(pathspecs)];
  const [before, changed] = await Promise.all([
    listing(index, place, matching),
    index(['ls-files', '-z', '--full-name', '--modified', ...matching], { place }),
  ]);
  const overlay = isOverlay ? '--overlay' : '--no-overlay';
  const trying = source
    ? ['restore', '--staged', `--source=${source}`, overlay, '--no-recurse-submodules']
    : ['ls-files', '--error-unmatch'];
  const failure = await index([...trying, ...matching], { place }).then(
    () => undefined,
    (error) => (error instanceof GitFailure && error.exitCode === 1 ? error : Promise.reject(error)),
  );
  if (failure) return refused(failure.message.replace(/(?<=known to git).*/s, ''));
  const after = source ? await listing(index, place, matching) : before;
  const unmerged = [...after].find(([, { version }]) => version === UNMERGED);
  if (unmerged)
    return source ? unknown(`${unmerged[0]} has a conflict`) : refused(`${unmerged[0]} is unmerged`);
  const skipped = [...after.values()].filter(({ isSkipped }) => isSkipped).length;
  if (!source && skipped > 0 && (skipped === after.size || pathspecs.length > 1))
    return unknown('git may refuse the paths that are marked skip-worktree');
  return { before, after, modified: new Set(changed.split('\0')) };
}

/** Those of the paths at which there is a file or a link. Git would remove a folder that is in the way, with all in it. */
async function presentAmong(
  root: string,
  paths: readonly string[],
  isWritten: boolean,
): Promise<string[] | Doubt> {
  const present: string[] = [];
  for (const path of paths) {
    try {
      if (await onDisk(root, path)) present.push(path);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (isWritten)
        return unknown(`a file and a folder clash at ${path}, and git may delete whatever is there`);
    }
  }
  return present;
}

/** The mode and id that `git add` would give each of these files. The entries in `known` tell git of modes and line ends. */
async function versionsOnDisk(trial: Trial, paths: readonly string[], known: Listing): Promise<Listing> {
  if (paths.length === 0) return new Map();
  const index = trial.emptyIndex();
  const entries = paths.flatMap((path) => {
    const version = known.get(path)?.version ?? UNMERGED;
    return version === UNMERGED ? [] : `${version}\t${path}\0`;
  });
  await index(['update-index', '-z', '--index-info'], { input: encode(entries.join('')) });
  const hashing = ['-c', 'core.safecrlf=false', 'update-index', '--add', '--info-only', '-z', '--stdin'];
  await index(hashing, { input: pathList(paths) });
  return listing(index, trial.top, []);
}

async function restored(trial: Trial, restoring: Restoring): Promise<Restored | Doubt> {
  const { source, isOverlay, toIndex, toDisk, pathspecs } = restoring;
  const entries = await entriesOf(trial, restoring);
  if (isDoubt(entries)) return entries;
  const { before, after, modified } = entries;
  const all = [...new Set([...before.keys(), ...after.keys()])].sort();
  const pattern = patternThatIsName(pathspecs, (await trial.here.locate()).prefix ?? '', new Set(all));
  if (pattern) return unknown(`${pattern} is both a pattern and the name of a file`);
  const differing = all.filter((path) => before.get(path)?.version !== after.get(path)?.version);
  const added = differing.filter((path) => !before.has(path));
  const displaced = [...(await indexEntries(trial.top, added)).keys()].find((path) => !before.has(path));
  if (displaced)
    return unknown(`a file and a folder clash at ${displaced}, and git may delete whatever is there`);
  const entryOf = (path: string): Listed => (after.get(path) ?? before.get(path)) as Listed;
  const submodules = all.filter((path) => entryOf(path).version.startsWith(SUBMODULE_MODE));
  const isDiffering = new Set(differing);
  const suspects = all.filter((path) => {
    const { version, isAssumed, isSkipped } = entryOf(path);
    const isSuspect = isDiffering.has(path) || modified.has(path) || isAssumed;
    return isSuspect && !isSkipped && !version.startsWith(SUBMODULE_MODE);
  });
  const inSource = source && isOverlay ? await headEntries(trial.top, suspects, source) : undefined;
  const files = suspects.filter((path) => inSource?.has(path) ?? true);
  const present = await presentAmong(await trial.top.root(), files, toDisk);
  if (isDoubt(present)) return present;
  const [disk, head] = await Promise.all([
    versionsOnDisk(trial, present, before),
    headEntries(trial.top, files),
  ]);
  const result: Restored = {
    lost: [],
    written: [],
    removed: [],
    inIndex: toIndex ? differing : [],
    submodules,
  };
  for (const path of files) {
    const [staged, wanted, onDisk] = [before, after, disk].map((side) => side.get(path)?.version);
    const committed = head.get(path)?.map(({ mode, id }) => `${mode} ${id}`)[0];
    // A filter or a change of line ends can hide an edit from the id. Git overwrites the file all the same.
    const isFilteredOut = modified.has(path) && onDisk !== undefined && onDisk === staged;
    const isTouched = toDisk && (onDisk !== wanted || isFilteredOut);
    const kept = [undefined, committed, toIndex ? wanted : staged, toDisk ? wanted : onDisk];
    const losesFile = isTouched && (isFilteredOut || !kept.includes(onDisk));
    const losesEntry = !kept.includes(staged) && staged !== UNMERGED && !EMPTY.test(staged ?? '');
    if (losesFile || losesEntry) result.lost.push(path);
    if (isTouched) result[wanted ? 'written' : 'removed'].push(path);
  }
  return result;
}

export const restoredBy = (
  repo: Repo,
  restoring: Restoring,
  signal?: AbortSignal,
): Promise<Restored | Doubt> => Trial.run(repo, signal, (trial) => restored(trial, restoring));
