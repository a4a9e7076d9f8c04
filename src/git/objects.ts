// Many objects through one git.
import { Failure } from '../system/failure';
import { NEWLINE } from '../system/records';
import { encode } from '../text/bytes';
import type { Repo } from './repo';

const BLOBS_AT_ONCE = 200;

export const asLines = (items: readonly string[]): Buffer =>
  encode(items.map((item) => `${item}\n`).join(''));

/** The object that each name means, if any. No name may hold a newline. */
export async function resolveAll(repo: Repo, names: readonly string[]): Promise<(string | undefined)[]> {
  if (names.length === 0) return [];
  const answers = await repo.text(['cat-file', '--batch-check=%(objectname)'], { input: asLines(names) });
  return answers.split('\n').map((answer) => (answer.includes(' ') ? undefined : answer));
}

/** The size of an object that the repository lacks is not a number. */
export async function objectSizes(repo: Repo, ids: readonly string[]): Promise<number[]> {
  if (ids.length === 0) return [];
  const answers = await repo.text(['cat-file', '--batch-check=%(objectsize)'], { input: asLines(ids) });
  return answers.split('\n').map(Number);
}

export async function* readBlobs(repo: Repo, ids: readonly string[]): AsyncGenerator<Buffer> {
  for (let start = 0; start < ids.length; start += BLOBS_AT_ONCE) {
    const input = asLines(ids.slice(start, start + BLOBS_AT_ONCE));
    const output = await repo.bytes(['cat-file', '--batch=%(objectsize)'], { input });
    for (let at = 0; at < output.length; ) {
      const begin = output.indexOf(NEWLINE, at) + 1;
      const header = output.toString('latin1', at, begin - 1);
      if (!/^\d+$/.test(header))
        throw new Failure(`the object ${header.split(' ')[0]} has gone from the repository`);
      at = begin + Number(header) + 1;
      yield output.subarray(begin, at - 1);
    }
  }
}
