// The stack of stashes is one cell, with a line of id and message for each, the newest first.
import { collect } from '../../records';
import { listStashes } from '../../reflog';
import type { Repo } from '../../repo';
import type { Move } from '../move';

export const STACK = 'stack';

export const stashesIn = (value: string | undefined): string[] => value?.split('\n').slice(0, -1) ?? [];
export const stashId = (line: string): string => line.slice(0, line.indexOf(' '));
const asValue = (lines: readonly string[]): string | undefined =>
  lines.map((line) => `${line}\n`).join('') || undefined;

/** The stashes that the first value has and the second lacks. */
export const onlyIn = (value: string | undefined, other: string | undefined): string[] =>
  stashesIn(value).filter((line) => !other?.includes(`${line}\n`));

export async function readStashes(top: Repo): Promise<Map<string, string>> {
  const value = asValue((await collect(listStashes(top))).map(({ id, message }) => `${id} ${message}`));
  return new Map(value ? [[STACK, value]] : []);
}

/** Stashes made since stay on top, and those dropped since stay dropped. */
export function wantedStack({ from, now, to }: Move): string | undefined {
  const newer = onlyIn(asValue(onlyIn(now, from)), to);
  const older = stashesIn(to).filter((line) => now?.includes(`${line}\n`) || !from?.includes(`${line}\n`));
  return asValue([...new Set([...newer, ...older])]);
}

/** Git can only push and drop. A stash that must lie higher is pushed again before it is dropped, so none is lost. */
export async function writeStashes(top: Repo, { now, to }: Move): Promise<void> {
  const wanted = stashesIn(to);
  const unwanted: number[] = [];
  for (const [number, line] of [...stashesIn(now).entries()].reverse()) {
    if (line === wanted.at(-1)) wanted.pop();
    else unwanted.push(number);
  }
  for (const line of wanted.toReversed()) {
    const message = line.slice(line.indexOf(' ') + 1) || 'gitpick: undo';
    await top.change(['update-ref', '--create-reflog', '-m', message, 'refs/stash', stashId(line)]);
  }
  for (const number of unwanted)
    await top.change(['stash', 'drop', '--quiet', `refs/stash@{${number + wanted.length}}`]);
}
