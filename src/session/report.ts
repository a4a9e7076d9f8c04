// Runs a list for a command whose result is its output and its exit code.
import { spawnSync } from 'node:child_process';
import type { List } from '../finder/list/list';
import type { Options } from '../options/defaults';
import { caller } from '../system/caller';
import type { Command } from '../system/command';
import { print } from '../system/output';
import { printable } from '../text/printable';
import { present } from './present';
import { Terminals } from './terminals';

export const EXIT = { picked: 0, noMatch: 1, error: 2, cancelled: 130 };

const ROWS_PER_WRITE = 2000;

/** JSON leaves these characters as they are, but a terminal would act on them. */
const escapeControls = (json: string): string =>
  json.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const printLines = (lines: readonly string[], { print0 }: Options): void =>
  print(lines.map((line) => line + (print0 ? '\0' : '\n')).join(''));

type Printable = Pick<List, 'source' | 'behaviour'>;

function printValues(
  values: readonly string[],
  rows: readonly unknown[],
  { source, behaviour }: Printable,
  options: Options,
): void {
  const asJson = (value: string, i: number): string =>
    escapeControls(JSON.stringify({ value, ...(i < rows.length && source.record(rows[i])) }));
  // A pipe gets a repository's names byte for byte; a terminal must not obey them.
  const mustTame = behaviour.escapesValues && caller.isTerminal(1);
  printLines(options.json ? values.map(asJson) : mustTame ? values.map(printable) : values, options);
}

export const printRows = (rows: readonly unknown[], list: Printable, options: Options): void =>
  printValues(
    rows.map((row) => list.source.value(row)),
    rows,
    list,
    options,
  );

export async function reportMatches(list: List, options: Options): Promise<number> {
  await list.until();
  if (list.listing.fault) throw list.listing.fault;
  if (options.json) await list.source.findFacts?.(list.matches());
  if (options.printQuery) printLines([list.editor.text], options);
  for (let start = 0; start < list.matchCount; start += ROWS_PER_WRITE)
    printRows(list.matches(start, start + ROWS_PER_WRITE), list, options);
  return list.matchCount > 0 ? EXIT.picked : EXIT.noMatch;
}

/** The terminal that --tty-default names, or without it the one that standard error is on. */
function deviceOf({ ttyDevice }: Options): string | undefined {
  if (ttyDevice !== '' || caller.terminal !== '/dev/tty') return ttyDevice || caller.terminal;
  return (
    /^\/.*/.exec(spawnSync('tty', { stdio: [2, 'pipe', 'ignore'], encoding: 'utf8' }).stdout ?? '')?.[0] ??
    caller.terminal
  );
}

/** Node cannot replace itself, so it waits for the command and takes its exit code. */
const become = (command: Command): Promise<number> =>
  caller.run(command, { terminal: caller.terminal ?? '/dev/tty', output: 'caller' });

export async function reportPick(
  list: List,
  options: Options,
  terminals = new Terminals(false, '', deviceOf(options)),
): Promise<number> {
  const { outcome, list: last } = await present(list, options, terminals).finally(() => terminals.close());
  if (outcome.kind === 'become') return become(outcome.command);
  if (outcome.kind === 'query' || (outcome.kind === 'accepted' && options.printQuery))
    printLines([last.editor.text], options);
  if (outcome.kind !== 'accepted') return outcome.kind === 'query' ? EXIT.picked : EXIT.cancelled;
  if (options.json) await last.source.findFacts?.(outcome.rows);
  if (options.expect.size > 0) printLines([outcome.key ?? ''], options);
  printLines(outcome.printed ?? [], options);
  printValues(outcome.values, outcome.rows, last, options);
  return outcome.values.length > 0 ? EXIT.picked : EXIT.noMatch;
}
