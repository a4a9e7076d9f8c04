// On a line of `git diff`, `log` or `show`, a row's preview is what that command would print with the row added.
import type { Preview } from '../../pickers/define';
import { previewObject } from '../../pickers/previews/commit';
import { previewLog } from '../../pickers/previews/log';
import { heading, note } from '../../pickers/previews/paint';
import { previewPatch } from '../../pickers/previews/patch';
import type { PreviewPane } from '../finder/source';
import { entryPathspec, pathspec } from '../git/location';
import { type PatchRequest, showDiff } from '../git/patches';
import type { Repo } from '../git/repo';
import type { GitLine } from './git-line';

interface Row {
  kind?: string;
  id?: string;
  path?: string;
}

/** A line's revisions are kept twice: as typed for the heading, and as ids for git. */
interface Revisions {
  typed: string[];
  ids: string[];
}

/** These options of `git diff` choose what is compared, or what counts as a change. */
const COMPARING =
  /^(-[Rwb]|--(cached|staged|merge-base|ignore-(all-space|space-change|space-at-eol|cr-at-eol|blank-lines)))$/;

/** This turns the names in a revision, `^a`, `a..b` or `a...b` into ids. Any other word gives undefined. */
async function withIds(repo: Repo, word: string): Promise<string | undefined> {
  const [, not = '', from, dots = '', to] = /^(\^)?(.*?)(?:(\.\.\.?)(.*))?$/s.exec(word) ?? [];
  const names = dots ? [from || 'HEAD', to || 'HEAD'] : [from];
  const ids = await Promise.all(names.map((name) => repo.resolve(`${name}^{commit}`).catch(() => undefined)));
  return ids.includes(undefined) ? undefined : not + ids.join(dots);
}

/** This finds the revisions that the operands start with. Paths may follow them without a `--`. */
async function revisionsOn({ operands, dashesAt, repo }: GitLine): Promise<Revisions> {
  const words = operands.slice(0, dashesAt);
  const found = await Promise.all(words.map((word) => withIds(repo, word)));
  const count = found.includes(undefined) ? found.indexOf(undefined) : found.length;
  return { typed: words.slice(0, count), ids: found.slice(0, count) as string[] };
}

async function* orNote(preview: Preview, text: string, pane: PreviewPane): Preview {
  let isEmpty = true;
  for await (const chunk of preview) {
    isEmpty &&= (typeof chunk === 'object' && 'draft' in chunk ? chunk.draft : chunk).length === 0;
    yield chunk;
  }
  if (isEmpty) yield note(text, pane);
}

/** This previews the line's command, limited to `file` if the row is one. A folder's path ends in a slash. */
async function* previewCommand(
  { repo, invocation: { subcommand }, options }: GitLine,
  { typed, ids }: Revisions,
  pane: PreviewPane,
  file?: { path: string; value: string },
): Preview {
  const isDiff = subcommand.startsWith('diff');
  const comparing = isDiff ? [...options.keys()].filter((name) => COMPARING.test(name)) : [];
  const pathspecs = file ? [(file.path.endsWith('/') ? pathspec : entryPathspec)(file.path)] : [];
  yield heading(
    ['git', subcommand, ...comparing, ...typed, ...(file ? ['--', file.value] : [])].join(' '),
    pane,
  );
  if (subcommand === 'show') {
    for (const id of ids) yield* orNote(previewObject(id, repo, pane, { pathspecs }), 'No change', pane);
  } else if (isDiff) {
    const limits: PatchRequest = { pathspecs, statWidth: file ? undefined : pane.width };
    const patcher = (request: PatchRequest): ReturnType<typeof showDiff> =>
      showDiff(repo, [...comparing, ...ids], { ...request, ...limits });
    yield* orNote(previewPatch('diff', patcher, repo, pane), 'No difference', pane);
  } else {
    const paths = file ? [pathspec(file.path)] : [];
    yield* orNote(previewLog({ revisions: ids, paths }, repo, pane), 'No commits', pane);
  }
}

async function forFile(
  line: GitLine,
  path: string,
  value: string,
  pane: PreviewPane,
): Promise<Preview | undefined> {
  const { invocation, options, word } = line;
  if (word.includes(':')) return undefined;
  const revisions = await revisionsOn(line);
  const isStaged =
    invocation.subcommand.startsWith('diff') && (options.has('--cached') || options.has('--staged'));
  // `git show` of a range prints many commits, which one preview cannot.
  const isMany = invocation.subcommand === 'show' && revisions.ids.some((id) => /\W/.test(id));
  return (revisions.ids.length > 0 || isStaged) && !isMany
    ? previewCommand(line, revisions, pane, { path, value })
    : undefined;
}

/** This previews a row as the other end of `git diff A..`, `git diff A ` or `git log A..`. */
async function forRevision(
  line: GitLine,
  id: string,
  value: string,
  pane: PreviewPane,
): Promise<Preview | undefined> {
  const {
    invocation: { subcommand, args },
    operands,
    word,
    repo,
  } = line;
  if (args.includes('--') || subcommand === 'show') return undefined;
  const [, start, dots] = /^([^:]*?)(\.\.\.?)(?![/.])/.exec(word) ?? [];
  const name = dots ? start || 'HEAD' : subcommand.startsWith('diff') && operands.length === 1 && operands[0];
  const from = name && (await repo.resolve(`${name}^{commit}`));
  if (!from) return undefined;
  const revisions = dots
    ? { typed: [name + dots + value], ids: [from + dots + id] }
    : { typed: [name, value], ids: [from, id] };
  return previewCommand(line, revisions, pane);
}

/** This gives the preview that takes the place of the row's own, if the line asks for one. */
export async function previewOfLine(
  line: GitLine,
  { kind, id, path }: Row,
  value: string,
  pane: PreviewPane,
): Promise<Preview | undefined> {
  if (!/^(diff|difftool|log|shortlog|show)$/.test(line.invocation.subcommand) || line.isOptionValue)
    return undefined;
  if (kind === 'file' && path) return forFile(line, path, value, pane);
  return id ? forRevision(line, id, value, pane) : undefined;
}
