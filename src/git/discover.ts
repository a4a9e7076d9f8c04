// This file finds repositories on the disk, where there is none for git to be asked about.
import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { nextTurn } from '../system/streams';
import { decode, encode } from '../text/bytes';
import { GitFailure } from './failure';
import type { Repo } from './repo';

const MAX_DEPTH = 4;
/** A search of a whole home directory must end soon. */
const MAX_DIRECTORIES = 20_000;
const DIRECTORIES_IN_TURN = 50;
/** These folders are large, and the repositories in them are not the user's own. */
const SKIPPED = /^(\.|node_modules$|Library$)/;

function hasDotGitAbove(): boolean {
  for (let directory = process.cwd(); ; directory = dirname(directory)) {
    if (existsSync(`${directory}/.git`)) return true;
    if (directory === dirname(directory)) return false;
  }
}

/** Whether git finds no repository here. Git is not started where there is a `.git`, so the usual case costs nothing. */
export async function isOutsideRepository(repo: Repo): Promise<boolean> {
  if (process.env.GIT_DIR || !existsSync('.') || hasDotGitAbove()) return false;
  return repo.locate().then(
    () => false,
    (error) => error instanceof GitFailure,
  );
}

function entriesOf(directory: string): { name: string; isDirectory: boolean }[] {
  try {
    return readdirSync(encode(directory || '.'), { withFileTypes: true, encoding: 'buffer' }).map(
      (entry) => ({
        name: decode(entry.name),
        isDirectory: entry.isDirectory(),
      }),
    );
  } catch {
    // A walk of a home directory always meets some folders that may not be read.
    return [];
  }
}

/** This streams the work trees below the current directory, the nearest first. It enters none, and follows no link. */
export async function* findRepositories(signal: AbortSignal): AsyncGenerator<string[]> {
  const pending = [''];
  let found: string[] = [];
  for (let at = 0; at < Math.min(pending.length, MAX_DIRECTORIES); at++) {
    const directory = pending[at];
    const entries = entriesOf(directory);
    if (directory && entries.some(({ name }) => name === '.git')) found.push(directory.slice(0, -1));
    else if (directory.split('/').length <= MAX_DEPTH)
      for (const { name, isDirectory } of entries.sort((a, b) => (a.name < b.name ? -1 : 1)))
        if (isDirectory && !SKIPPED.test(name)) pending.push(`${directory}${name}/`);
    if ((at + 1) % DIRECTORIES_IN_TURN > 0) continue;
    yield found;
    found = [];
    await nextTurn();
    signal.throwIfAborted();
  }
  yield found;
}
