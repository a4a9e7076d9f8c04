// The two sides of a conflict that is not in a text's lines.
import { SNIFFED_BYTES } from './attributes';
import { describeCommit } from './commits';
import type { ConflictSide } from './conflict-markers';
import { type ConflictedFile, isPlainFile, MAX_MARKED_MIB } from './conflicts';
import { type Entry, SUBMODULE_MODE, statOf } from './entries';
import { Repo } from './repo';
import { readBlob } from './trees';

async function holdsBinary(repo: Repo, entry: Entry | undefined): Promise<boolean> {
  if (!isPlainFile(entry)) return false;
  for await (const chunk of readBlob(repo, entry.id)) return chunk.subarray(0, SNIFFED_BYTES).includes(0);
  return false;
}

/** Says why a file that both sides have shows no markers. It is undefined if git marked the file, and someone resolved it. */
export async function whyUnmarked(repo: Repo, file: ConflictedFile): Promise<string | undefined> {
  const { base, ours, theirs } = file.stages;
  const { mergeDriver } = file.attributes;
  if (ours?.mode === SUBMODULE_MODE) return 'The submodule is at two different commits.';
  if (!isPlainFile(ours) || !isPlainFile(theirs)) return 'Git does not merge symbolic links.';
  if (mergeDriver === 'binary') return 'The merge attribute tells git not to merge its lines.';
  if (mergeDriver) return `It goes through the merge driver ${mergeDriver}, and has no conflict markers.`;
  if ((await Promise.all([base, ours, theirs].map((entry) => holdsBinary(repo, entry)))).includes(true))
    return 'Git does not merge binary files.';
  if (ours.mode !== theirs.mode && ![ours.mode, theirs.mode].includes(base?.mode ?? ''))
    return 'It is executable on only one side.';
  if (file.lines) return undefined;
  return (await statOf(`${await repo.root()}/${file.path}`))?.isFile()
    ? `It is over ${MAX_MARKED_MIB} MiB, and was not searched for conflict markers.`
    : 'The file is not in the work tree.';
}

/** The side whose content the file in the work tree has, if just one has it. */
export async function sideOnDisk(
  repo: Repo,
  { path, stages, lines }: ConflictedFile,
): Promise<ConflictSide | undefined> {
  if (!lines || stages.ours?.id === stages.theirs?.id) return undefined;
  const id = await (await repo.atTop()).text(['hash-object', '--', path], { startsPrograms: true });
  return (['ours', 'theirs'] as const).find((side) => stages[side]?.id === id);
}

/** One line on what a side has at the path, and whether git has a text to show of it. */
export async function describeSide(
  repo: Repo,
  { path, stages, attributes }: ConflictedFile,
  side: ConflictSide,
): Promise<{ text: string; isReadable?: boolean }> {
  const entry = stages[side] as Entry;
  const { id, mode } = entry;
  if (mode === SUBMODULE_MODE) {
    const inner = new Repo([`--git-dir=${await repo.root()}/${path}/.git`]);
    // The submodule may not be checked out, or may not have fetched the commit.
    return { text: `Commit ${await describeCommit(inner, id).catch(() => id)}` };
  }
  if (!isPlainFile(entry)) return { text: `Symbolic link to ${await repo.text(['cat-file', 'blob', id])}` };
  const isBinary = attributes.isBinary ?? (await holdsBinary(repo, entry));
  const kind = `${isBinary ? 'Binary file' : 'File'}${mode === '100755' ? ', executable' : ''}`;
  return {
    text: `${kind}, ${await repo.text(['cat-file', '-s', id])} bytes, blob ${id.slice(0, 7)}`,
    isReadable: !isBinary || Boolean(attributes.textconv),
  };
}
