// The forecast for a whole command line, as text for the terminal.
import { type Forecast, say, withLongLists } from '../../../pickers/previews/forecast-lines';
import { paintLine } from '../../../pickers/previews/paint';
import { type Line, parseLine } from '../../shell/command-line';
import type { Shell } from '../../shell/quote';
import { tokenize } from '../../shell/tokenize';
import { readGitLine, type Surroundings } from '../git-line';
import { forecastOfCommand } from './index';

const none = (text: string): Forecast => [{ text, tone: 'warning', isInexact: true }];

/** The forecast is for the command that the cursor is in. Outside a repository this throws. */
export async function forecastOfLine(
  shell: Shell,
  { left, right }: Line,
  around: Surroundings,
): Promise<Forecast> {
  const text = left + right;
  const commands = tokenize(shell, text)
    .filter(({ words }) => words.length > 0)
    .sort((a, b) => a.start - b.start);
  // A command in a substitution is part of a word of another.
  const whole = commands.filter(
    (one) => !commands.some(({ start, end }) => start < one.start && one.end <= end),
  );
  const command = whole.findLast(({ start }) => start <= left.length) ?? whole[0];
  const last = command?.words.at(-1);
  if (last?.openQuote) return none('No forecast: a quote on the line is still open.');
  const git = last && (await readGitLine(parseLine(shell, `${text.slice(0, last.end)} `), around));
  if (!git?.invocation.subcommand)
    return none('No forecast: there is no git command here that gitpick can read.');
  const { invocation, second, repo, isOptionValue } = git;
  await repo.locate();
  const doubt =
    (command !== whole[0] && 'it depends on the commands before it on the line') ||
    (isOptionValue && 'the last option has no value yet');
  const forecast = await forecastOfCommand(
    { ...invocation, unfollowed: doubt || invocation.unfollowed },
    git,
  );
  const name = ['git', invocation.subcommand, ...(second ? [second] : [])].join(' ');
  if (!forecast) return none(`There is no forecast for this ${name} command.`);
  return whole.length > 1 && !doubt
    ? [...say(`For the first command, ${name}:`, 'faint'), ...forecast]
    : forecast;
}

/** Each list has at most `pathsShown` paths. */
export const forecastText = (forecast: Forecast, pathsShown: number, color: boolean): string =>
  withLongLists(forecast, pathsShown)
    .map((line) => paintLine([line], { color }))
    .join('');
