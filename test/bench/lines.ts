// `gitpick lines` beside fzf: queries, memory, the echo of keys and --filter.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Corpus } from '../../src/match/corpus';
import { DEFAULT_MATCH_OPTIONS } from '../../src/match/query/options';
import { search } from '../../src/match/search';
import { FINDERS, forEachFinder, readingFrom } from './programs';
import { peakMemory, Session } from './session';
import { alternate, printRow, quantile } from './table';

/** Common, long, of two terms, exact, and nearly absent. None starts like another, so no cache serves two. */
export const QUERIES = ['fix', 'mergebranch', 'test leak', "'config", 'zqxj'];
const SIZES = [100_000, 1_000_000];
const TOP_ROWS = 5;
const FRAME_MS = 16;
const KEY_INTERVAL_MS = 30;

const prefixesOf = (query) => Array.from(query, (_, i) => query.slice(0, i + 1));
const showsQuery = (screen, query) => screen.trimEnd().endsWith(`\n> ${query}`.trimEnd());

/** For each query, a test that the screen has its prompt, its count and its top rows. Both finders must pass. */
async function settledScreens(file, queries) {
  const corpus = new Corpus();
  corpus.feed(readFileSync(file), 10);
  const screens = new Map();
  for (const query of queries) {
    const ranking = await search(corpus, query, DEFAULT_MATCH_OPTIONS);
    // The date and the hash tell a row, and no line is scrolled so far as to hide them.
    const top = Array.from({ length: Math.min(ranking.count, TOP_ROWS) }, (_, rank) =>
      corpus.text(ranking.rowAt(rank)).slice(0, 19),
    );
    screens.set(query, (screen) => {
      const [, count, ...rows] = screen.split('\n').reverse();
      const counted = count.includes(` ${ranking.count}/${corpus.length}`);
      return showsQuery(screen, query) && counted && top.every((start, rank) => rows[rank].includes(start));
    });
  }
  return screens;
}

/** One session that enters every query, in the steps that `stepsOf` gives, each after the last has settled. */
function enterQueries(command, file, screens, stepsOf) {
  return new Session(readingFrom(file, [...command, '--no-hscroll'])).use(async (session) => {
    const figures = { load: (await session.shows(screens.get(''))) - session.started, all: 0 };
    for (const query of QUERIES) {
      await session.rest();
      figures[query] = 0;
      let entered = '';
      for (const step of stepsOf(query)) {
        const settled = screens.get(step);
        // A trailing space changes nothing that can be seen.
        if (!settled(session.screen)) {
          figures[query] += await session.time(step.slice(entered.length), settled);
          entered = step;
        }
      }
      figures.all += figures[query];
      await session.time('\x15', screens.get(''));
    }
    return { ...figures, memory: peakMemory(session.pid) };
  });
}

/** Prints a row for each query, and one for the memory that the finders took. `targets` are for a million lines. */
async function compareQueries(lines, size, way, stepsOf, targets) {
  const file = await lines(size);
  const screens = await settledScreens(file, ['', ...QUERIES.flatMap(stepsOf)]);
  const isLarge = size === SIZES[1];
  const { gitpick, fzf } = await alternate(
    5,
    forEachFinder((command) => enterQueries(command, file, screens, stepsOf)),
  );
  const row = (what, key, target, unit = 'ms') => {
    const measure = `${what} ${way}, ${size.toLocaleString('en')} lines`;
    printRow({ measure, ours: gitpick[key], peer: 'fzf', theirs: fzf[key], target, unit });
  };
  for (const query of QUERIES) row(`\`${query}\``, query, isLarge ? targets.time : 0.5);
  if (isLarge) row('Peak memory after those queries', 'memory', targets.memory, 'MB');
  return gitpick;
}

export async function pasted({ lines }) {
  for (const size of SIZES)
    await compareQueries(lines, size, 'pasted', (query) => [query], { time: 0.2, memory: 0.7 });
}

export async function queries({ lines }) {
  const typing = (size) => compareQueries(lines, size, 'typed', prefixesOf, { time: 0.5, memory: 0.7 });
  const [small, large] = [await typing(SIZES[0]), await typing(SIZES[1])];
  for (const [key, what] of Object.entries({
    load: 'loading',
    all: 'all typed queries',
    memory: 'peak memory',
  })) {
    const unit = key === 'memory' ? 'MB' : 'ms';
    printRow({
      measure: `Ten times the lines: ${what}`,
      ours: large[key],
      peer: 'a tenth',
      theirs: small[key],
      target: 11,
      unit,
    });
  }
}

/** Types and deletes at a steady pace from the first frame on, whether or not the search has caught up. */
function echoTimes(command, file) {
  return new Session(readingFrom(file, command)).use(async (session) => {
    await session.shows((screen) => showsQuery(screen, ''));
    const times = [];
    for (const word of ['remove', 'testing', 'handle', 'option']) {
      const prefixes = prefixesOf(word);
      const steps = [
        ...prefixes.map((text) => [text.at(-1), text]),
        ...prefixes.toReversed().map((text) => ['\x7f', text.slice(0, -1)]),
      ];
      for (const [key, text] of steps) {
        const [time] = await Promise.all([
          session.time(key, (screen) => showsQuery(screen, text)),
          sleep(KEY_INTERVAL_MS),
        ]);
        times.push(time);
      }
    }
    return quantile(times, 0.95);
  });
}

export async function echo({ lines }) {
  const file = await lines(SIZES[1]);
  const { gitpick } = await alternate(5, { gitpick: () => echoTimes(FINDERS.gitpick, file) });
  const measure = "A key's echo while 1,000,000 lines load and match, 95th percentile";
  printRow({ measure, ours: gitpick, peer: 'a frame', theirs: [FRAME_MS], target: 1 });
}

async function runFilter(command, file, query) {
  const [program, ...args] = readingFrom(file, [...command, '--filter', query]);
  const start = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  let memory = 0;
  // The figure is gone once the process has ended, so it is read until then.
  const watch = setInterval(() => {
    memory = peakMemory(child.pid) || memory;
  }, 5);
  const [code] = await once(child, 'exit');
  clearInterval(watch);
  if (code !== 0 && code !== 1) throw new Error(`${command[0]} --filter failed`);
  return { time: performance.now() - start, memory };
}

export async function filter({ lines }) {
  const file = await lines(SIZES[1]);
  for (const query of QUERIES) {
    const { gitpick, fzf } = await alternate(
      3,
      forEachFinder((command) => runFilter(command, file, query)),
    );
    const measure = `\`--filter\` \`${query}\`, 1,000,000 lines`;
    printRow({ measure, ours: gitpick.time, peer: 'fzf', theirs: fzf.time, target: 0.7 });
    if (query !== QUERIES[0]) continue;
    printRow({
      measure: `${measure}: peak memory`,
      ours: gitpick.memory,
      peer: 'fzf',
      theirs: fzf.memory,
      target: 1,
      unit: 'MB',
    });
  }
}
