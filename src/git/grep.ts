import { NEWLINE, textRecords } from '../system/records';
import { pathspec } from './location';
import type { Repo } from './repo';

export interface GrepMatch {
  /** From the top of the repository. */
  path: string;
  line: number;
  text: string;
  /** What was searched for. */
  pattern: string;
}

/** A minified file is one huge line; the part around the match is enough. */
const MAX_TEXT = 1000;
const MAX_TEXTS = 500;

function excerpt(text: string, column: number): string {
  if (text.length <= MAX_TEXT) return text;
  const start = Math.max(0, Math.min(column, text.length) - MAX_TEXT / 20);
  return text.slice(start, start + MAX_TEXT);
}

/** Searches tracked text files, in the whole repository unless given pathspecs. Lower case matches either. */
export async function* grep(
  repo: Repo,
  pattern: string,
  paths: readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<GrepMatch[]> {
  const args = ['grep', '-z', '-I', '--line-number', '--column', '--full-name', '--no-color'];
  if (pattern === pattern.toLowerCase()) args.push('--ignore-case');
  args.push('-e', pattern, '--', ...(paths.length > 0 ? paths : [':/']));
  let pathSoFar = '';
  for await (const lines of textRecords(repo.stream(args, { signal, accept: [1] }), NEWLINE)) {
    const matches: GrepMatch[] = [];
    for (const record of lines) {
      const [path, line, column, ...text] = record.split('\0');
      if (line === undefined) {
        pathSoFar += `${path}\n`;
      } else {
        matches.push({
          pattern,
          path: pathSoFar + path,
          line: Number(line),
          text: excerpt(text.join('\0'), Number(column)),
        });
        pathSoFar = '';
      }
    }
    yield matches;
  }
}

/** The different texts that a pattern matches in a file. */
export async function matchedTexts(
  repo: Repo,
  { path, pattern }: GrepMatch,
  signal?: AbortSignal,
): Promise<string[]> {
  const cased = pattern === pattern.toLowerCase() ? ['--ignore-case'] : [];
  const args = [
    'grep',
    '-h',
    '-o',
    '--no-line-number',
    '--no-column',
    '--no-color',
    ...cased,
    '-e',
    pattern,
    '--',
    pathspec(path),
  ];
  return [...new Set((await repo.text(args, { signal, accept: [1] })).split('\n'))].slice(0, MAX_TEXTS);
}
