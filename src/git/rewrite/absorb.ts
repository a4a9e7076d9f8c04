// Which commit each staged change belongs in, and the fixup commits that carry it there.

import { currentBranch } from '../branches';
import { changeIndex } from '../entries';
import { findTrunk } from '../merged';
import { commitsIn } from '../ranges';
import type { Repo } from '../repo';
import { type Span, type StagedFile, stagedOwners } from './owners';
import { withScratchIndex } from './scratch-index';

export interface Absorbed {
  file: StagedFile;
  /** None for a change to the file as a whole. */
  span?: Span;
  /** The commit that it goes into, or else why it stays staged. */
  target?: string;
  reason?: string;
}

export interface AbsorbPlan {
  changes: Absorbed[];
  /** Oldest first. */
  targets: string[];
}

/** `ages` has the commits that can take a change, the newest first. */
function judge({ owners, neighbours }: Span, ages: readonly string[]): Pick<Absorbed, 'target' | 'reason'> {
  const [target, ...others] = new Set(owners.map(({ id }) => id));
  if (others.length > 0 && owners.some(({ id }) => ages.includes(id)))
    return { reason: 'its lines come from several commits' };
  if (!ages.includes(target)) return { reason: 'no commit of this branch wrote its lines' };
  // Git takes changes to neighbouring lines for a conflict.
  const isLater = ({ id }: { id: string }): boolean => ages.slice(0, ages.indexOf(target)).includes(id);
  return neighbours.some(isLater) ? { reason: 'a later commit changed the line next to it' } : { target };
}

/** A branch's own commits are those that the trunk lacks. On the trunk, they are those that its remote lacks. */
export async function planAbsorb(repo: Repo): Promise<AbsorbPlan> {
  const [trunk, branch] = await Promise.all([findTrunk(repo), currentBranch(repo)]);
  const older = (trunk?.refs ?? []).filter((ref) => ref !== `refs/heads/${branch}`);
  const [files, ages] = await Promise.all([
    stagedOwners(repo, older),
    commitsIn(repo, '--topo-order', '--no-merges', 'HEAD', '--not', ...older),
  ]);
  const changes = files.flatMap((file): Absorbed[] =>
    file.spans.length > 0
      ? file.spans.map((span) => ({ file, span, ...judge(span, ages) }))
      : [{ file, reason: 'it is not a change to lines of text' }],
  );
  return { changes, targets: ages.filter((id) => changes.some(({ target }) => target === id)).reverse() };
}

/** HEAD's text with these of the staged changes, which are in the file's order. */
async function textWith(repo: Repo, { ids }: StagedFile, spans: readonly Span[]): Promise<Buffer> {
  const [old, staged] = await Promise.all(
    ids.map(async (id) => (await repo.bytes(['cat-file', 'blob', id])).toString('latin1').split(/(?<=\n)/)),
  );
  let [text, at] = ['', 0];
  for (const { from, to } of spans) {
    text += old.slice(at, from[0]).join('') + staged.slice(to[0], to[0] + to[1]).join('');
    at = from[0] + from[1];
  }
  return Buffer.from(text + old.slice(at).join(''), 'latin1');
}

/** Puts a fixup for each target on top of HEAD, and gives their ids. The index stays, so the rest is still staged. */
export async function commitFixups(
  repo: Repo,
  head: string,
  { changes, targets }: AbsorbPlan,
): Promise<string[]> {
  const top = await repo.atTop();
  const ids: string[] = [];
  await withScratchIndex(top, head, async (index) => {
    for (const [i, id] of targets.entries()) {
      const due = changes.filter(({ target }) => targets.slice(0, i + 1).includes(target as string));
      for (const file of new Set(due.filter(({ target }) => target === id).map(({ file }) => file))) {
        const input = await textWith(
          top,
          file,
          due.flatMap((change) => (change.file === file && change.span) || []),
        );
        const blob = await top.text(['hash-object', '-w', '--stdin'], { input });
        await changeIndex(
          top,
          [{ path: file.path, from: [], to: [{ mode: file.mode, id: blob, stage: 0 }] }],
          index.file,
        );
      }
      ids.push(await index.commit(ids.at(-1) ?? head, `fixup! ${id}`));
    }
  });
  await top.change(['update-ref', '-m', 'rebase (fixups): absorb', 'HEAD', ids[ids.length - 1], head]);
  return ids;
}
