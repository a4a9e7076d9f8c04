// The sentences and lists that forecasts are made of.

import type { Piece } from '../../src/finder/source';
import type { Doubt } from '../../src/git/forecast/doubt';
import { countCommits, newestIn, type Range } from '../../src/git/ranges';
import type { Repo } from '../../src/git/repo';
import type { Tone } from '../../src/text/tones';
import { counted } from '../actions/steps';

/** A sentence, or an item of a list. */
export interface ForecastLine extends Piece {
  /** The line stands for these paths, for which a preview has no room. */
  unlisted?: { paths: readonly string[]; tone?: Tone };
  /** The line says that there is no forecast, or no exact one. */
  isInexact?: boolean;
}

export type Forecast = ForecastLine[];

const COMMITS_SHOWN = 5;
const PATHS_SHOWN = 8;

export const say = (text: string, tone?: Tone): Forecast => [{ text, tone }];

export const doubted = ({ kind, reason }: Doubt): Forecast =>
  kind === 'refused'
    ? say(`Git would refuse, because ${reason}.`, 'bad')
    : [{ text: `No exact forecast: ${reason.replace(/\.$/, '')}.`, tone: 'warning', isInexact: true }];

const items = (texts: readonly string[], tone?: Tone): Forecast =>
  texts.map((text) => ({ text: `  ${text}`, tone }));

const more = (count: number, unlisted?: ForecastLine['unlisted']): Forecast =>
  count > 0 ? [{ text: `  and ${count} more`, tone: 'faint', unlisted }] : [];

export const pathItems = (paths: readonly string[], tone?: Tone, shown = PATHS_SHOWN): Forecast => [
  ...items(paths.slice(0, shown), tone),
  ...more(paths.length - shown, { paths: paths.slice(shown), tone }),
];

/** The same forecast with longer lists, which share `room` lines among them. */
export function withLongLists(forecast: Forecast, room: number): Forecast {
  const shown = Math.floor(room / forecast.filter(({ unlisted }) => unlisted).length);
  return forecast.flatMap((line) =>
    line.unlisted && shown > PATHS_SHOWN
      ? pathItems(line.unlisted.paths, line.unlisted.tone, shown - PATHS_SHOWN)
      : line,
  );
}

/** The paths under a sentence that is given their number, such as `2 files`. There are no lines if there is no path. */
export const files = (
  paths: readonly string[],
  sentence: (count: string) => string,
  tone?: Tone,
): Forecast =>
  paths.length > 0 ? [...say(sentence(counted(paths.length, 'file')), tone), ...pathItems(paths, tone)] : [];

export const losses = (paths: readonly string[]): Forecast =>
  files(paths, (count) => `The uncommitted changes to ${count} would be lost:`, 'bad');

export const overwrites = (paths: readonly string[], verb: 'would' | 'may' = 'would'): Forecast =>
  files(paths, (count) => `It ${verb} overwrite ${count} that git ignores:`, 'bad');

/** The commits of a range, under a sentence made from their number. */
export async function commits(
  repo: Repo,
  range: Range,
  sentence: (count: number) => Forecast,
  signal?: AbortSignal,
): Promise<Forecast> {
  const [count, shown] = await Promise.all([
    countCommits(repo, range, signal),
    newestIn(repo, range, COMMITS_SHOWN, signal),
  ]);
  return [...sentence(count), ...items(shown, 'faint'), ...more(count - shown.length)];
}
