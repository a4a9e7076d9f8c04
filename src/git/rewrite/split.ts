// Moves some of a commit's changes into a new commit after it.
import { Failure } from '../../system/failure';
import { encode } from '../../text/bytes';
import { describeCommit } from '../commits';
import { changeIndex, headEntries } from '../entries';
import { type Part, patchOf } from '../hunk-parts';
import type { Repo } from '../repo';
import { type ScratchIndex, withScratchIndex } from './scratch-index';
import type { TodoEdit } from './todo';

/** The changes are either those to whole files, or parts of hunks. */
export type ChangesToMove = { paths: readonly string[] } | { parts: readonly Part[] };

/** A first commit is compared with the empty tree. */
export const treeBefore = async (repo: Repo, id: string): Promise<string> =>
  (await repo.resolve(`${id}^^{tree}`)) ??
  repo.text(['hash-object', '-t', 'tree', '--stdin'], { input: Buffer.alloc(0) });

async function takeOutFiles(
  top: Repo,
  id: string,
  paths: readonly string[],
  index: ScratchIndex,
): Promise<void> {
  const [before, after] = await Promise.all([
    headEntries(top, paths, await treeBefore(top, id)),
    headEntries(top, paths, id),
  ]);
  const changes = paths.map((path) => ({ path, from: after.get(path) ?? [], to: before.get(path) ?? [] }));
  await changeIndex(top, changes, index.file);
}

async function takeOutParts(top: Repo, parts: readonly Part[], { env }: ScratchIndex): Promise<void> {
  const placesIn = (hunk: Part['hunk']): number[] =>
    parts.flatMap((part) => (part.hunk === hunk ? part.places : []));
  const hunks = [...new Set(parts.map(({ hunk }) => hunk))].sort((a, b) => a.newStart - b.newStart);
  const patch = [...new Set(hunks.map(({ file }) => file.path))]
    .map((path) => hunks.flatMap((hunk) => (hunk.file.path === path ? { hunk, places: placesIn(hunk) } : [])))
    .map((own) => patchOf(own, true))
    .join('');
  const args = ['apply', '--cached', '--unidiff-zero', '--whitespace=nowarn', '--no-ignore-whitespace'];
  await top.change(args, { input: encode(patch), env });
}

/** One new commit takes the changes out, as a fixup. The other puts them back, under the same author and a new message. */
export async function splitEdit(repo: Repo, id: string, chosen: ChangesToMove): Promise<TodoEdit> {
  const top = await repo.atTop();
  const without = await withScratchIndex(top, id, async (index) => {
    await ('paths' in chosen
      ? takeOutFiles(top, id, chosen.paths, index)
      : takeOutParts(top, chosen.parts, index));
    return index.commit(id, 'take out a part');
  });
  if ((await top.resolve(`${without}^{tree}`)) === (await treeBefore(top, id)))
    throw new Failure('that is all that the commit changes, so there is nothing to split');
  const [name, email, date, subject] = (await describeCommit(top, id, '%an%n%ae%n%aI%n%s')).split('\n');
  const rest = await top.text(
    [
      '-c',
      'i18n.commitEncoding=UTF-8',
      'commit-tree',
      '--no-gpg-sign',
      '-p',
      without,
      '-m',
      `Part of: ${subject}`,
      `${id}^{tree}`,
    ],
    { env: { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_AUTHOR_DATE: date } },
  );
  return new Map([
    [
      id,
      [
        ['keep', id],
        ['fixup', without],
        ['reword', rest],
      ],
    ],
  ]);
}
