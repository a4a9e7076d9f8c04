// `gitpick forecast git ARGS…`.
import { forecastOfLine, forecastText } from '../completion/forecast/finished-line';
import type { Repo } from '../git/repo';
import { quoteAlways } from '../shell/quote';
import { caller } from '../system/caller';
import { Failure } from '../system/failure';
import { print } from '../system/output';

const NO_EXACT_FORECAST = 1;

export async function runForecast(args: readonly string[], repo: Repo): Promise<number> {
  if (args.length < 2 || !/(^|\/)git$/.test(args[0]))
    throw new Failure('forecast takes a git command, as in: gitpick forecast git clean -fd');
  const left = args.map((word) => quoteAlways('bash', word)).join(' ');
  const forecast = await forecastOfLine('bash', { left, right: '' }, { aliases: new Map(), repo });
  print(forecastText(forecast, Infinity, caller.isTerminal(1) && !process.env.NO_COLOR));
  return forecast.some(({ isInexact }) => isInexact) ? NO_EXACT_FORECAST : 0;
}
