// This file forecasts a whole command line, as text for the terminal.
import { type Forecast, say, withLongLists } from '../../../pickers/previews/forecast-lines';
import { paintLine } from '../../../pickers/previews/paint';
import { parseLine, type SplitLine } from '../../shell/command-line';
import type { Shell } from '../../shell/quote';
import { type SimpleCommand, tokenize } from '../../shell/tokenize';
import { readGitLine, type Surroundings } from '../git-line';
import { forecastOfCommand } from './index';

const none = (text: string): Forecast => [{ text, tone: 'warning', isInexact: true }];

/** This finds the command that the cursor is in, and whether it is the first. */
function commandAt(
  shell: Shell,
  { left, right }: SplitLine,
): [command: SimpleCommand | undefined, isFirst: boolean] {
  const commands = tokenize(shell, left + right)
    .filter(({ words }) => words.length > 0)
    .sort((a, b) => a.start - b.start);
  // A command in a substitution is part of a word of another.
  const whole = commands.filter(
    (one) => !commands.some(({ start, end }) => start < one.start && one.end <= end),
  );
  const command = whole.findLast(({ start }) => start <= left.length) ?? whole[0];
  return [command, command === whole[0]];
}

/** A forecast stays on the screen while the line is edited, so this says which command it was for. */
export function headingOf(shell: Shell, line: SplitLine): Forecast {
  const words = commandAt(shell, line)[0]?.words.filter(({ redirected }) => !redirected) ?? [];
  return words.length > 0 ? say(`Forecast for: ${words.map(({ raw }) => raw).join(' ')}`, 'head') : [];
}

/** The forecast is for the command that the cursor is in. Outside a repository this throws. */
export async function forecastOfLine(shell: Shell, line: SplitLine, around: Surroundings): Promise<Forecast> {
  const text = line.left + line.right;
  const [command, isFirst] = commandAt(shell, line);
  const last = command?.words.at(-1);
  if (last?.openQuote) return none('No forecast: a quote on the line is still open.');
  const git = last && (await readGitLine(parseLine(shell, `${text.slice(0, last.end)} `), around));
  if (!git?.invocation.subcommand)
    return none('No forecast: there is no git command here that gitpick can read.');
  const { invocation, second, repo, isOptionValue } = git;
  await repo.locate();
  const doubt =
    (!isFirst && 'it depends on the commands before it on the line') ||
    (isOptionValue && 'the last option has no value yet');
  const forecast = await forecastOfCommand(
    { ...invocation, unfollowed: doubt || invocation.unfollowed },
    git,
  );
  const name = ['git', invocation.subcommand, ...(second ? [second] : [])].join(' ');
  return forecast ?? none(`There is no forecast for this ${name} command.`);
}

/** This paints a forecast, whose lists of paths may grow to `room` lines. */
export const forecastText = (forecast: Forecast, room: number, color: boolean): string =>
  withLongLists(forecast, room)
    .map((line) => paintLine([line], { color }))
    .join('');
