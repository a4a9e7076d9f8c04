// What undoing or redoing a record would bring back.

import { lstatSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { PreviewPane } from '../../src/finder/source';
import { showFilesApart } from '../../src/git/patches';
import { newestIn } from '../../src/git/ranges';
import { classifyRef } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { Contents } from '../../src/git/undo/contents';
import { presentCells } from '../../src/git/undo/interrupted';
import type { Move } from '../../src/git/undo/move';
import { readBlob } from '../../src/git/undo/objects';
import { laterSteps } from '../../src/git/undo/operation-steps';
import { contentIn, isDirectory } from '../../src/git/undo/parts/disk';
import { entriesIn, isConflict } from '../../src/git/undo/parts/index';
import { idIn, targetIn } from '../../src/git/undo/parts/refs';
import { onlyIn, stashId, stashMessage } from '../../src/git/undo/parts/stashes';
import { type Portion, portionsOf } from '../../src/git/undo/portions';
import { checkPlan, planReverse } from '../../src/git/undo/reverse';
import { isIncidental, Reader } from '../../src/git/undo/state';
import type { Stack, Stored } from '../../src/git/undo/store';
import type { Version1 } from '../../src/git/undo/version-1/record';
import { messageOf } from '../../src/system/failure';
import { temporaryPath } from '../../src/system/temporary';
import { encode } from '../../src/text/bytes';
import { counted } from '../actions/steps';
import type { Preview } from '../define';
import { previewObject } from './commit';
import { previewOnDisk } from './content';
import { heading, note, paintLine } from './paint';
import { previewPatch } from './patch';

const COMMITS_SHOWN = 20;

interface Context {
  top: Repo;
  root: string | undefined;
  contents: Contents;
  /** A submodule's path, with a slash. */
  prefix: string;
  pane: PreviewPane;
}

async function* savedObject(id: string, repo: Repo, pane: PreviewPane): Preview {
  if (await repo.resolve(`${id}^{object}`)) yield* previewObject(id, repo, pane);
  else yield note(`${id}, now only in the record`, pane);
}

async function* commitsOnlyIn(id: string, other: string, sign: '+' | '-', { top, pane }: Context): Preview {
  for (const line of await newestIn(top, [id, `^${other}`], COMMITS_SHOWN).catch(() => []))
    yield paintLine([{ text: `${sign} ${line}`, tone: sign === '+' ? 'good' : 'bad' }], pane);
}

async function* ref({ name, now, to }: Move, context: Context): Preview {
  const { top, pane } = context;
  const shown = classifyRef(name).name + (context.prefix && ` in ${context.prefix}`);
  const [from, id, target] = [idIn(now), idIn(to), targetIn(to)];
  if (target) return yield heading(`${shown} goes to ${classifyRef(target).name}`, pane);
  if (!id) return yield heading(`${shown} is deleted`, pane);
  yield heading(`${shown} ${now ? 'moves to' : 'comes back at'} ${id.slice(0, 10)}`, pane);
  if (!from) return yield* savedObject(id, top, pane);
  yield* commitsOnlyIn(id, from, '+', context);
  yield* commitsOnlyIn(from, id, '-', context);
}

async function* stashes({ now, to }: Move, { top, pane }: Context): Preview {
  for (const line of onlyIn(now, to)) yield heading(`The stash "${stashMessage(line)}" is dropped`, pane);
  for (const line of onlyIn(to, now)) {
    yield heading(`The stash "${stashMessage(line)}" comes back`, pane);
    yield* savedObject(stashId(line), top, pane);
  }
}

/** A file that holds this content, or an empty one. */
async function fileWith(id: string | undefined, { top, contents }: Context): Promise<string> {
  const copy = id && contents.copyOf(id);
  if (copy) return copy;
  const file = temporaryPath('blob');
  await writeFile(
    file,
    !id
      ? ''
      : contents.has(id)
        ? contents.read(id)
        : await readBlob(top, id).catch(() => '(now only in the record)\n'),
  );
  return file;
}

async function* file({ name, now, to }: Move, context: Context): Preview {
  const { top, root, pane } = context;
  yield heading(`${context.prefix}${name} ${to ? (now ? 'changes' : 'comes back') : 'is deleted'}`, pane);
  if (to?.startsWith('link ')) return yield note(`a symbolic link to ${to.slice('link '.length)}`, pane);
  const isFile = contentIn(now) && lstatSync(encode(`${root}/${name}`), { throwIfNoEntry: false })?.isFile();
  const present = isFile ? `${root}/${name}` : await fileWith(undefined, context);
  const files = [present, await fileWith(contentIn(to), context)];
  yield* previewPatch('show', () => showFilesApart(top, files, name, pane.signal), top, pane);
}

async function* entry({ name, now, to }: Move, context: Context): Preview {
  const { top, pane } = context;
  yield heading(
    `${context.prefix}${name}, in the index, ${isConflict(to) ? 'is in conflict again' : to ? 'changes' : 'is removed'}`,
    pane,
  );
  if (isConflict(to)) return;
  const files = await Promise.all([now, to].map((value) => fileWith(entriesIn(value)[0]?.id, context)));
  yield* previewPatch('show', () => showFilesApart(top, files, name, pane.signal), top, pane);
}

async function* portion(
  { record, directory, place, prefix }: Portion,
  { isAlone, isNext }: { isAlone: boolean; isNext: boolean },
  stack: Stack,
  pane: PreviewPane,
): Preview {
  const reader = new Reader(place);
  const plan = await planReverse(
    reader,
    await presentCells(reader, record),
    stack === 'undo' ? 'before' : 'after',
    directory,
  );
  if (record.running) yield note('This action has not ended, or was interrupted.', pane);
  if (plan.moves.length === 0 && isAlone) yield note('All of it is in place already.', pane);
  // The later steps of an operation go first, so what they have changed is no obstacle.
  if (isNext)
    yield await checkPlan(reader, record, plan, directory).then(
      () => '',
      (error) => paintLine([{ text: `Refused for now: ${messageOf(error)}`, tone: 'bad' }], pane),
    );
  const context = { ...place, contents: new Contents(directory), prefix, pane };
  const moves = plan.moves.filter((move) => move.from !== move.to && !isIncidental(move));
  const onDisk = new Set(moves.filter(({ part }) => part === 'files').map(({ name }) => name));
  for (const move of moves) {
    const { part, name, now, to } = move;
    if (part === 'refs') yield* ref(move, context);
    if (part === 'stashes') yield* stashes(move, context);
    if (part === 'index' && !onDisk.has(name)) yield* entry(move, context);
    if (part === 'files' && !isDirectory(to ?? now)) yield* file(move, context);
    if (part === 'worktrees')
      yield heading(`The worktree ${name} ${to ? 'comes back, with all that it held' : 'is removed'}`, pane);
    if (part === 'gitFiles' && !/(rebase-\w+|sequencer)\//.test(name))
      yield note(`git's ${name} ${to ? 'comes back' : 'is removed'}`, pane);
  }
}

async function* version1({ items }: Version1, directory: string, repo: Repo, pane: PreviewPane): Preview {
  for (const item of items) {
    yield heading('ref' in item ? item.ref : 'path' in item ? item.path : item.message, pane);
    if ('id' in item) yield* savedObject(item.id, repo, pane);
    else if (item.disk?.type === 'file') yield* previewOnDisk(`${directory}/${item.disk.copy}`, repo, pane);
    else
      yield note(item.disk ? `a symbolic link to ${item.disk.target}` : 'deleted from the work tree', pane);
  }
}

export async function* previewRecord(stored: Stored, stack: Stack, repo: Repo, pane: PreviewPane): Preview {
  const { record, directory } = stored;
  const steps = stack === 'undo' ? await laterSteps(repo, stored) : [];
  if (steps.length > 0)
    yield note(
      `This began an operation, so its ${counted(steps.length, 'later step')} would be taken back too.`,
      pane,
    );
  if (typeof record === 'object' && record.version === 1) yield* version1(record, directory, repo, pane);
  else if (typeof record === 'object') {
    const portions = await portionsOf(repo, record, directory);
    for (const one of portions)
      yield* portion(one, { isAlone: portions.length === 1, isNext: steps.length === 0 }, stack, pane);
  }
  yield `\n${note(directory, pane)}`;
}
