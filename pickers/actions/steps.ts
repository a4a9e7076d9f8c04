// The steps that actions are made of: checking rows, lending the terminal, and wording the result.
import type { ActionUi } from '../../src/finder/source';
import type { Command } from '../../src/system/command';
import { Failure } from '../../src/system/failure';

export const onlyOne = (rows: readonly unknown[]): string | undefined =>
  rows.length > 1 ? 'takes one row, and several are marked' : undefined;

/** `a`, `a, b` or `a, b, c and 4 more`. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, 3).join(', ');
  return names.length > 3 ? `${shown} and ${names.length - 3} more` : shown;
}

/** `Staged a, b`, or undefined if there are no names. */
export const saying = (verb: string, names: readonly string[]): string | undefined =>
  names.length > 0 ? `${verb} ${listed(names)}` : undefined;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export async function runProgram(ui: ActionUi, command: Command, name: string): Promise<void> {
  const { code } = await ui.runInTerminal(command);
  if (code === 126 || code === 127) throw new Failure(`cannot run ${name}`);
  if (code !== 0) throw new Failure(`${name} failed with exit code ${code}`);
}
