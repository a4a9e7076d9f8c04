// `gitpick lines`, which is also what gitpick is under the names fzf and fzf-tmux.

import { startsWithReload } from '../finder/options';
import type { Options } from '../options/defaults';
import { applyText } from '../options/layers';
import { fzfOptions, withArguments } from '../options/lines';
import { caller } from '../system/caller';
import { Failure } from '../system/failure';
import { print } from '../system/output';
import type { CommandSpec } from './command';

export interface LinesCall {
  /** It was started under one of fzf's names. */
  asFzf?: boolean;
  tmux?: Options['tmux'];
  /** For the help. Lines need neither git nor the table of commands otherwise. */
  commands(): Promise<readonly CommandSpec[]>;
}

/** Scripts compare this with the version that brought a feature they need. */
const FZF_VERSION = '0.74.3';

async function readOptions(args: readonly string[], { asFzf, tmux }: LinesCall): Promise<Options> {
  const options = fzfOptions();
  const { GITPICK_OPTS } = process.env;
  // A script that calls fzf does not expect gitpick's variable to change it.
  if (GITPICK_OPTS && !asFzf) {
    const [{ PICKERS }, { isRowAction }] = await Promise.all([
      import('../../pickers/index'),
      import('../options/settings'),
    ]);
    applyText('GITPICK_OPTS', GITPICK_OPTS, options, {
      isRowAction,
      flags: PICKERS.flatMap(({ flags }) => flags),
    });
  }
  if (tmux) options.tmux = tmux;
  return withArguments(options, args);
}

const needsRows = ({ ansi, withNth, acceptNth, headerLines, tail, json }: Options): boolean =>
  ansi || json || withNth !== undefined || acceptNth !== undefined || headerLines > 0 || tail < Infinity;

async function filterFast(query: string, options: Options): Promise<number> {
  const { filterLines } = await import('../session/filter-lines');
  const [readSeparator, printSeparator] = [options.read0, options.print0].map((nul) => (nul ? 0 : 10));
  if (options.printQuery) print(query + String.fromCharCode(printSeparator));
  return (await filterLines({ query, match: options, readSeparator, printSeparator })) > 0 ? 0 : 1;
}

async function answer(asks: NonNullable<Options['asks']>, call: LinesCall): Promise<number> {
  if (asks === 'version') print(`${FZF_VERSION} (gitpick ${VERSION})\n`);
  else if (asks === 'help')
    print(
      (await import('./help/text')).commandHelp(
        (await call.commands()).find(({ name }) => name === 'lines') as CommandSpec,
      ),
    );
  else if (asks === 'man') return (await import('./help/man')).showManPage(await call.commands());
  else print((await import('./init')).fzfKeysAlone(asks));
  return 0;
}

export async function runLines(args: readonly string[], call: LinesCall): Promise<number> {
  const options = await readOptions(args, call);
  const { filter, asks } = options;
  if (asks) return answer(asks, call);
  const piped = !caller.isTerminal(0) && (filter !== undefined || !startsWithReload(options));
  // With no input, the lines are paths.
  const startsItself = options.bindings.get('start')?.some(({ name }) => /^(reload|transform$)/.test(name));
  if (!piped && !startsItself && !options.hasOwnRanking) withArguments(options, ['--scheme=path']);
  if (options.bench !== undefined && filter === undefined) throw new Failure('--bench needs --filter');
  // The fast filter reads this process's own standard input.
  const isOwnInput = piped && caller.pid === process.pid;
  if (filter !== undefined && isOwnInput && !needsRows(options) && !options.bench)
    return filterFast(filter, options);
  const { LineListing, defaultListing } = await import('../finder/list/lines');
  const input = piped && caller.input();
  const listing = input ? new LineListing(() => input, options) : defaultListing(options, options.walk);
  const [{ List }, { reportMatches, reportPick }] = await Promise.all([
    import('../finder/list/list'),
    import('../session/report'),
  ]);
  if (filter === undefined) return reportPick(new List(listing, options, options.query), options);
  if (options.bench)
    return (await import('../session/bench')).timeFilter(listing, filter, options, options.bench);
  // As in fzf, --filter sorts a reversed list even when told not to.
  return reportMatches(
    new List(listing, { ...options, disabled: false, raw: false, sort: options.sort || options.tac }, filter),
    options,
  );
}
