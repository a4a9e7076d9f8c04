import { NEWLINE, textRecords } from '../system/records';
import type { RefNames } from '../text/ref-names';
import { asLines } from './objects';
import type { Repo } from './repo';

export type RefType = 'branch' | 'remote-branch' | 'tag' | 'ref';

export interface Ref {
  type: RefType;
  /** In full, such as `refs/heads/main`. */
  ref: string;
  /** Without `refs/heads/`, `refs/remotes/`, `refs/tags/` or `refs/`. */
  name: string;
  /** The shortest name that git cannot take for another ref. */
  short: string;
  /** The object that the ref holds: for an annotated tag, the tag. */
  id: string;
  objectType: string;
  /** The same, or for an annotated tag the type of what it tags. */
  targetType: string;
  /** Seconds since 1970; 0 for a ref to a tree or a blob. */
  time: number;
  subject: string;
  current: boolean;
  /** Whether it is the branch of this or another worktree. */
  checkedOut: boolean;
  /** A branch's upstream, or empty. */
  upstream: string;
  /** Only where there is an upstream, and it has been counted. */
  track?: { ahead: number; behind: number; gone: boolean };
}

const PLACES: readonly (readonly [string, RefType])[] = [
  ['refs/heads/', 'branch'],
  ['refs/remotes/', 'remote-branch'],
  ['refs/tags/', 'tag'],
];

export function classifyRef(ref: string): { type: RefType; name: string } {
  const [place, type] = PLACES.find(([place]) => ref.startsWith(place)) ?? ['refs/', 'ref'];
  return { type, name: ref.startsWith(place) ? ref.slice(place.length) : ref };
}

const formatFor = ({ unambiguous }: RefQuery): string =>
  [
    ...['%(refname)', unambiguous ? '' : '%(refname:short)', '%(objectname)', '%(objecttype) %(type)'],
    // A worktree's path may hold a newline, so it is not printed.
    ...['%(creatordate:unix)', '%(symref)', '%(HEAD)', '%(if)%(worktreepath)%(then)+%(end)'],
    ...['%(upstream:short)', '%(subject)'],
  ].join('%00');

export interface RefQuery {
  /** Prefixes such as `refs/tags`; none lists every ref. */
  patterns: readonly string[];
  /** Further options of for-each-ref, such as `--sort=…` or `--merged`. */
  options?: readonly string[];
  /** The caller knows that no name could mean two refs, which git is slow to find out. */
  unambiguous?: boolean;
}

export const NEWEST_FIRST = '--sort=-creatordate';
const HIGHEST_FIRST = '--sort=-version:refname';

const refsCommand = (query: RefQuery): string[] => [
  'for-each-ref',
  `--format=${formatFor(query)}`,
  ...(query.options ?? []),
  '--',
  ...query.patterns,
];

/** Streams refs, without aliases such as `origin/HEAD`. */
export async function* listRefs(repo: Repo, query: RefQuery, signal?: AbortSignal): AsyncGenerator<Ref[]> {
  for await (const lines of textRecords(repo.stream(refsCommand(query), { signal }), NEWLINE)) {
    const refs = lines.flatMap((line) => parseRef(line) ?? []);
    await Promise.all([recodeSubjects(repo, refs, signal), partFromHashes(repo, refs, signal)]);
    yield refs;
  }
}

/** for-each-ref prints a subject in whichever encoding its commit has. `git log` converts it. */
async function recodeSubjects(repo: Repo, refs: readonly Ref[], signal?: AbortSignal): Promise<void> {
  const foreign = refs.filter(({ objectType, subject }) => objectType === 'commit' && /[^ -~]/.test(subject));
  if (foreign.length === 0) return;
  const input = asLines(foreign.map(({ id }) => id));
  const log = await repo.text(['log', '--no-walk', '--stdin', '-z', '--format=%H %s'], { input, signal });
  const subjects = new Map(
    log.split('\0').map((line) => [line.split(' ')[0], line.slice(line.indexOf(' ') + 1)]),
  );
  for (const ref of foreign) ref.subject = subjects.get(ref.id) ?? ref.subject;
}

/** Git warns of a name that is also the start of exactly one object's id. */
async function partFromHashes(repo: Repo, refs: readonly Ref[], signal?: AbortSignal): Promise<void> {
  const hexLike = refs.filter(({ short }) => /^[0-9a-f]{4,39}$/i.test(short));
  if (hexLike.length === 0) return;
  const ids = (
    await repo.text(['rev-parse', ...hexLike.map(({ short }) => `--disambiguate=${short}`)], { signal })
  ).split('\n');
  for (const ref of hexLike)
    if (new Set(ids.filter((id) => id.startsWith(ref.short.toLowerCase()))).size === 1)
      ref.short = ref.ref.slice('refs/'.length);
}

function parseRef(line: string): Ref | undefined {
  const [ref, short, id, types, time, symref, head, worktree, upstream, subject] = line.split('\0');
  const { type, name } = classifyRef(ref);
  const [objectType, tagged] = types.split(' ');
  if (symref && type === 'remote-branch') return undefined;
  return {
    type,
    ref,
    name,
    short: short || name,
    id,
    objectType,
    targetType: tagged || objectType,
    subject,
    upstream,
    time: Number(time),
    current: head === '*',
    checkedOut: worktree !== '',
  };
}

/** Full names alone come quickly, since no object is read. */
const REF_NAMES = ['for-each-ref', '--format=%(refname)', HIGHEST_FIRST];

const listNames = async (repo: Repo, signal?: AbortSignal): Promise<string[]> =>
  (await repo.text(REF_NAMES, { signal })).split('\n').filter(Boolean);

export interface TagNames {
  /** In full, the highest version first. */
  tags: string[];
  /** Whether no tag's name could mean another ref. */
  unambiguous: boolean;
}

export async function listTagNames(repo: Repo, signal?: AbortSignal): Promise<TagNames> {
  const names = await listNames(repo, signal);
  const tags = names.filter((name) => name.startsWith('refs/tags/'));
  const taken = new Set(
    names.flatMap((ref) =>
      ref.startsWith('refs/tags/') ? [] : classifyRef(ref).name.replace(/\/HEAD$/, ''),
    ),
  );
  // Capitals may name a file such as FETCH_HEAD.
  const isClear = (name: string): boolean =>
    !taken.has(name) && !/^([A-Z_]+$|(refs|heads|tags|remotes)\/)|\/HEAD$/.test(name);
  return { tags, unambiguous: tags.every((ref) => isClear(ref.slice('refs/tags/'.length))) };
}

/** A tag of which only the name is known. That name serves as its id. */
export const unreadTag = (ref: string): Ref =>
  parseRef([ref, '', ref, '', '0', '', '', '', '', ''].join('\0')) as Ref;

/** Highest version first. */
export async function* listTags(repo: Repo, signal?: AbortSignal, known?: TagNames): AsyncGenerator<Ref[]> {
  const { tags, unambiguous } = known ?? (await listTagNames(repo, signal));
  if (tags.length > 0)
    yield* listRefs(repo, { patterns: ['refs/tags'], options: [HIGHEST_FIRST], unambiguous }, signal);
}

/** This lists notes, the stash and other refs that are neither branches nor tags, by whole folders of `refs/`. */
export async function* listOtherRefs(
  repo: Repo,
  signal: AbortSignal,
  isWanted: (ref: string) => boolean,
): AsyncGenerator<Ref[]> {
  const others = (await listNames(repo, signal)).filter(
    (ref) => classifyRef(ref).type === 'ref' && isWanted(ref),
  );
  const patterns = [...new Set(others.map((ref) => ref.split('/', 2).join('/')))];
  if (patterns.length > 0) yield* listRefs(repo, { patterns }, signal);
}

/** The short name reads best in messages and reflogs, unless git could take it for something else. */
export const revisionOf = ({ short, ref }: Ref): string =>
  /^(-|@$|[0-9a-f]{40,}$)/i.test(short) ? ref : short;

export const namesOf = (ref: Ref): RefNames => ({
  type: ref.type,
  name: ref.name,
  revision: revisionOf(ref),
  full: ref.ref,
});
