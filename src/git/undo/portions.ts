// A command that goes on into submodules changes several repositories. The record then has a whole record for each
// submodule in its own directory, and all of them are checked before any is restored.
import { existsSync, readdirSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { Failure } from '../../system/failure';
import { encode } from '../../text/bytes';
import { Repo } from '../repo';
import type { ActionRecord } from './record';
import { readStored } from './store';
import { recordedWorkplace, type Workplace } from './workplace';

export interface Portion {
  record: ActionRecord;
  directory: string;
  place: Workplace;
  /** The submodule's path from the top, with a slash. It is empty for the repository itself. */
  prefix: string;
}

export const submodulesIn = (directory: string): string => `${directory}/submodules`;

/** A submodule that goes has no work tree afterwards, so git is started in its git directory. */
export function workplaceInside(outer: Workplace, gitDir: string, root: string | undefined): Workplace {
  const top = new Repo(['-C', root ?? gitDir, `--git-dir=${gitDir}`, '--work-tree=.']);
  return { top, root, gitDir, commonDir: outer.commonDir };
}

/** The record itself comes first. */
export async function portionsOf(repo: Repo, record: ActionRecord, directory: string): Promise<Portion[]> {
  const place = await recordedWorkplace(repo, record);
  const portions = [{ record, directory, place, prefix: '' }];
  const folder = submodulesIn(directory);
  for (const name of existsSync(encode(folder)) ? readdirSync(encode(folder)) : []) {
    const stored = await readStored(folder, name);
    if (!stored) continue;
    const { record: inner } = stored;
    if (typeof inner === 'string' || inner.version === 1) throw new Failure(`${stored.directory} is damaged`);
    const gitDir = resolve(place.commonDir, inner.gitDir);
    const root = inner.root && resolve(place.root ?? '', relative(record.root ?? '', inner.root));
    if (![gitDir, root ?? gitDir].every((path) => existsSync(encode(path))))
      throw new Failure(`the submodule ${inner.summary} has gone`);
    portions.push({
      record: inner,
      directory: stored.directory,
      place: workplaceInside(place, gitDir, root),
      prefix: `${inner.summary}/`,
    });
  }
  return portions;
}
