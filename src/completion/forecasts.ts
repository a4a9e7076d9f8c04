// On a git line, a row's preview starts with what that command would do to it.
import {
  type Forecast,
  forecastDeletion,
  forecastOutcome,
  forecastPush,
  forecastReset,
} from '../../pickers/previews/forecast';
import { paragraph } from '../../pickers/previews/paint';
import { previewSettings } from '../../pickers/previews/settings';
import type { Source } from '../finder/source';
import { currentBranch } from '../git/branches';
import type { Verb } from '../git/forecast/outcome';
import type { Repo } from '../git/repo';
import { messageOf } from '../system/failure';
import { toneStyle } from '../text/tones';
import type { GitLine } from './git-line';
import { previewOfLine } from './line-previews';

/** What a forecast needs of a row's record. */
interface Row {
  kind?: string;
  id?: string;
  ref?: string;
  name?: string;
  path?: string;
}

/** Options that leave the outcome as it is, or that the forecast follows. */
const UNDERSTOOD =
  /^(-[qvenSx]|--(quiet|verbose|(no-)?(edit|verify|stat|progress|gpg-sign|signoff|log|ff|autostash|guess|track)|ff-only|message|mainline|detach|interactive)|-[midtcbCB]|--create)$/;

async function outcome(
  verb: Verb,
  { options, operands, repo }: GitLine,
  id: string,
  signal: AbortSignal,
): Promise<Forecast> {
  const given = [...options.keys()];
  // For a switch -m merges, and for a rebase -x runs a command.
  const isOdd = (name: string): boolean =>
    !UNDERSTOOD.test(name) ||
    (verb === 'switch' && name === '-m') ||
    (verb === 'rebase' && name === '-x') ||
    (name === '-n' && verb !== 'merge');
  const odd = given.find(isOdd);
  const isReordered = verb === 'rebase' && given.some((name) => /^(-i|--interactive)$/.test(name));
  const inexact =
    (odd && `${odd} is on the line`) ||
    (operands.length > 0 && `${operands[0]} is on the line too`) ||
    (isReordered && 'it depends on what you do in the editor') ||
    undefined;
  const question = {
    verb,
    id,
    ff: verb === 'merge' ? given.findLast((name) => /^--(no-)?ff/.test(name)) : undefined,
    mainline:
      verb === 'merge' ? undefined : Number(options.get('-m') ?? options.get('--mainline')) || undefined,
    autostash: options.has('--autostash') || (options.has('--no-autostash') ? false : undefined),
  };
  return forecastOutcome(repo, question, signal, inexact);
}

async function push({ options, operands, repo }: GitLine, row: Row, signal: AbortSignal): Promise<Forecast> {
  const isRemote = row.kind === 'remote';
  const [remote, branch] = isRemote
    ? [row.name, await currentBranch(repo)]
    : [operands[0], row.kind === 'branch' && row.name];
  const id = branch && (await repo.resolve(`refs/heads/${branch}`));
  if (
    !remote ||
    !branch ||
    !id ||
    [...options.keys()].some((name) => /^(-d|--(delete|all|branches|mirror|tags))$/.test(name))
  )
    return [];
  const config = await repo.config();
  const unknown = (reason: string): Forecast => [{ text: `No exact forecast: ${reason}.`, tone: 'warning' }];
  if (!config.has(`remote.${remote}.fetch`)) return unknown(`nothing is fetched from ${remote}`);
  const odd = ['push', 'pushurl', 'mirror']
    .map((key) => `remote.${remote}.${key}`)
    .find((key) => config.has(key));
  const style = await repo.setting('push.default');
  if (odd || (isRemote && /^(matching|nothing)$/.test(style ?? '')))
    return unknown(`${odd ?? 'push.default'} is set`);
  const upstream =
    /^(upstream|tracking)$/.test(style ?? '') && (await repo.setting(`branch.${branch}.merge`));
  return forecastPush(repo, id, remote, upstream ? upstream.replace('refs/heads/', '') : branch, signal);
}

async function forecastFor(line: GitLine, row: Row, signal: AbortSignal): Promise<Forecast> {
  const { invocation, options, repo, word } = line;
  const { subcommand, args } = invocation;
  if (args.includes('--') || /\.\.|:|^\^/.test(word)) return [];
  if (subcommand === 'push') return push(line, row, signal);
  const id = row.id && row.kind !== 'worktree' && (await repo.resolve(`${row.id}^{commit}`));
  if (!id || line.isOptionValue) return [];
  const has = (...names: string[]): boolean => names.some((name) => options.has(name));
  if (/^(merge|rebase|cherry-pick|revert)$/.test(subcommand))
    return outcome(subcommand as Verb, line, id, signal);
  if (subcommand === 'switch' || subcommand === 'checkout')
    return line.operands.length === 0 ? outcome('switch', line, id, signal) : [];
  if (subcommand === 'stash' && row.kind === 'stash' && /^(apply|pop)$/.test(args[0]))
    return outcome('stash', line, id, signal);
  if (subcommand === 'reset' && line.operands.length === 0 && !has('-p', '--patch'))
    return forecastReset(repo, id, has('--hard'), signal);
  if (subcommand === 'branch' && row.ref && has('-d', '-D', '--delete'))
    return forecastDeletion(
      repo,
      { ref: row.ref, id },
      line.operands.map((name) => `refs/heads/${name}`),
      signal,
    );
  return [];
}

/** `line` is undefined for any command but git. `own` is the repository whose rows the source lists. */
export function withForecasts<Item>(
  source: Source<Item>,
  line: Promise<GitLine | undefined>,
  own: Repo,
): Source<Item> {
  const { preview, inside } = source;
  if (!preview) return source;
  return {
    ...source,
    get opensAt() {
      return source.opensAt;
    },
    inside:
      inside &&
      ((rows) => {
        const inner = inside(rows);
        return inner && withForecasts(inner, line, own);
      }),
    // The lists that an action leads to have forecasts too.
    actions: (item) =>
      source.actions(item).map((action) => ({
        ...action,
        run: (rows, ui) =>
          action.run(rows, {
            ...ui,
            enter: (other) => ui.enter(withForecasts(other, line, own)),
            replace: (other) => ui.replace(withForecasts(other, line, own)),
          }),
      })),
    async *preview(item, pane) {
      const git = await line;
      if (git?.repo === own && (await previewSettings(own)).forecast) {
        const row: Row = source.record(item);
        const asAsked = await previewOfLine(git, row, source.value(item), pane);
        if (asAsked) return yield* asAsked;
        const forecast = await forecastFor(git, row, pane.signal).catch((error): Forecast => {
          pane.signal.throwIfAborted();
          return [{ text: `No exact forecast: ${messageOf(error)}`, tone: 'warning' }];
        });
        const lines = forecast.flatMap(({ text, tone }) =>
          paragraph(text, pane.color ? toneStyle(tone) : {}, text[0] === ' ' ? Infinity : pane.width),
        );
        if (lines.length > 0) yield [...lines, ...paragraph('', {}, 1)];
      }
      yield* preview.call(source, item, pane);
    },
  };
}
