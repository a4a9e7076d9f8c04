// Bringing lost work back. Each action only adds something, and refuses a name that is taken.
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { onDisk, statOf } from '../../src/git/entries';
import type { LostCommit } from '../../src/git/lost/commits';
import type { LostBlob } from '../../src/git/lost/objects';
import type { Lost, LostFile } from '../../src/git/lost/search';
import { newRef } from '../../src/git/operations';
import type { Repo } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';
import { encode } from '../../src/text/bytes';
import type { Action } from './action';
import { perform } from './perform';
import { listed, onlyOne, saying } from './steps';

export const asBranch: Action<LostCommit> = {
  name: 'recover-branch',
  label: 'Bring it back as a branch',
  group: 'ref',
  key: 'alt-n',
  hint: 'to branch',
  reloads: true,
  unavailable: onlyOne,
  async run([{ id, hash, branch }], ui, repo) {
    const name = (await ui.ask(`New branch at ${hash}`, branch ?? `recovered-${hash}`))?.trim();
    if (!name) return undefined;
    const ref = await newRef(repo, 'branch', name);
    return perform(repo, ui, {
      summary: `the creating of the branch ${name}`,
      footprint: () => ({ refs: [ref], verbs: ['branch'] }),
      run: (git) => git.repo.change(['branch', '--', name, id]),
      done: (difference) => difference.cell('refs', ref) && `Brought back ${hash} as the branch ${name}`,
    });
  },
};

export const asStash: Action<LostCommit> = {
  name: 'recover-stash',
  label: 'Bring it back as a stash',
  group: 'change',
  key: 'alt-s',
  hint: 'to stash',
  reloads: true,
  run: (stashes, ui, repo) =>
    perform(repo, ui, {
      summary: `the recovering of ${listed(stashes.map(({ subject }) => `stash "${subject}"`))}`,
      footprint: () => ({ stashes: true }),
      async run(git) {
        for (const { id, subject } of stashes.toSorted((a, b) => a.time - b.time))
          await git.repo.change(['stash', 'store', `--message=${subject}`, id]);
      },
      done: ({ newStashes }) =>
        saying(
          'Brought back as',
          newStashes.map((_, number) => `stash@{${number}}`),
        ),
    }),
};

/** A file's own path if that is free, and otherwise one beside it. Paths are from the top. */
async function freePath(row: LostBlob | LostFile, root: string, prefix: string): Promise<string> {
  const own = row.type === 'file' ? row.path : prefix + (row.name ?? `recovered-${row.id.slice(0, 7)}`);
  for (let count = 0; ; count++) {
    const path = count === 0 ? own : `${own}.recovered${count > 1 ? `-${count}` : ''}`;
    if (!(await statOf(`${root}/${path}`))) return path;
  }
}

async function create(repo: Repo, root: string, path: string, row: LostBlob | LostFile): Promise<void> {
  const { contentOf } = await import('../../src/git/lost/search');
  const content = await contentOf(repo, row);
  await mkdir(encode(dirname(`${root}/${path}`)), { recursive: true });
  await writeFile(encode(`${root}/${path}`), content, { flag: 'wx', mode: 'mode' in row ? row.mode : 0o666 });
}

export const asFile: Action<LostBlob | LostFile> = {
  name: 'recover-file',
  label: 'Bring it back as a file',
  group: 'change',
  key: 'alt-r',
  hint: 'to file',
  reloads: true,
  async run(rows, ui, repo) {
    const root = await repo.root();
    const { prefix = '' } = await repo.locate();
    const paths = await Promise.all(rows.map((row) => freePath(row, root, prefix)));
    if (rows.length === 1) {
      const answer = await ui.ask('New file', repo.fromHere(paths[0]));
      if (!answer) return undefined;
      paths[0] = relative(root, resolve(`${root}/${prefix}`, answer));
      if (isAbsolute(paths[0]) || /^(\.\.|$)(\/|$)|(^|\/)\.git(\/|$)/i.test(paths[0]))
        throw new Failure(`${answer} is not a file of the work tree`);
    }
    const twice = paths.find((path, i) => paths.indexOf(path) < i);
    if (twice)
      throw new Failure(`two of the rows are ${repo.fromHere(twice)}; bring them back one at a time`);
    const shown = (wanted: readonly string[]): string[] => wanted.map((path) => repo.fromHere(path));
    return perform(repo, ui, {
      summary: `the recovering of ${listed(shown(paths))}`,
      async footprint() {
        for (const path of paths)
          if (await onDisk(root, path))
            throw new Failure(`${repo.fromHere(path)} exists, and is never overwritten`);
        return { index: paths, files: paths };
      },
      writesOwnFiles: true,
      async run() {
        for (const [i, row] of rows.entries()) await create(repo, root, paths[i], row);
      },
      done: (difference) => saying('Brought back', shown(paths.filter((path) => difference.touches(path)))),
    });
  },
};

/** Lets an action serve a list of several kinds. */
export const forRows = <Row extends Lost>(
  fits: (row: Lost) => boolean,
  what: string,
  action: Action<Row>,
): Action<Lost> => ({
  ...(action as unknown as Action<Lost>),
  labelNow: async (rows) => (rows.every(fits) ? action.label : undefined),
  unavailable: (rows, ui) =>
    rows.every(fits) ? action.unavailable?.(rows as Row[], ui) : `takes only ${what}`,
});
