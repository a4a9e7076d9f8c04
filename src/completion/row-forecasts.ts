// On a git line, a row's preview starts with what that command would do to it.
import type { Forecast } from '../../pickers/previews/forecast-lines';
import { paragraph } from '../../pickers/previews/paint';
import { previewSettings } from '../../pickers/previews/settings';
import type { Source } from '../finder/source';
import { pathspec } from '../git/location';
import type { Repo } from '../git/repo';
import { toneStyle } from '../text/tones';
import type { GitLine } from './git-line';
import { previewOfLine } from './line-previews';

/** A forecast reads these fields of a row's record. */
interface Row {
  kind?: string;
  id?: string;
  ref?: string;
  name?: string;
  path?: string;
}

/** This gives the operand that stands for exactly this row, if the command takes such a row at the cursor. */
function operandFor({ invocation, operands }: GitLine, row: Row, value: string): string | undefined {
  const { subcommand, args } = invocation;
  const { kind, id, ref, name, path } = row;
  if (kind === 'file')
    return path && /^(clean|restore|checkout|commit)$/.test(subcommand) ? pathspec(path) : undefined;
  if (args.includes('--') || kind === 'worktree') return undefined;
  const isBranch = kind === 'branch' || kind === 'remote-branch';
  if (subcommand === 'push' || subcommand === 'pull') {
    if (operands.length === 0) return kind === 'remote' ? name : undefined;
    if (subcommand === 'push') return kind === 'branch' ? ref : undefined;
    return isBranch ? name?.replace(`${operands[0]}/`, '') : undefined;
  }
  if (subcommand === 'stash') return kind === 'stash' ? value : undefined;
  if (subcommand === 'branch') return isBranch ? name : undefined;
  if (/^(clean|restore|commit)$/.test(subcommand)) return undefined;
  // `switch` and `checkout` take the plain name of a local branch, or of a remote branch to make a local one from.
  if (/^(switch|checkout)$/.test(subcommand) && isBranch) return kind === 'branch' ? name : value;
  return ref ?? id;
}

async function forecastFor(line: GitLine, row: Row, value: string, signal: AbortSignal): Promise<Forecast> {
  const { invocation, operands, dashesAt, wordAt, word, isOptionValue } = line;
  const isPlain = !isOptionValue && !/^[-^]|(?<![/.])\.\.(?![/.])|:/.test(word);
  const operand = isPlain ? operandFor(line, row, value) : undefined;
  if (operand === undefined) return [];
  const isBeforeDashes = dashesAt !== undefined && !invocation.args.includes('--');
  const { forecastOfCommand } = await import('./forecast/index');
  const forecast = await forecastOfCommand(invocation, {
    ...line,
    operands: operands.toSpliced(wordAt, 0, operand),
    dashesAt: isBeforeDashes ? dashesAt + 1 : dashesAt,
    row: operand,
    signal,
  });
  return forecast ?? [];
}

/**
 * This adds forecasts to a source's previews. `line` is undefined for any command but git, and `own` is the
 * repository whose rows the source lists.
 */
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
        const forecast = await forecastFor(git, row, source.value(item), pane.signal);
        const lines = forecast.flatMap(({ text, tone }) =>
          paragraph(text, pane.color ? toneStyle(tone) : {}, text[0] === ' ' ? Infinity : pane.width),
        );
        if (lines.length > 0) yield [...lines, ...paragraph('', {}, 1)];
      }
      yield* preview.call(source, item, pane);
    },
  };
}
