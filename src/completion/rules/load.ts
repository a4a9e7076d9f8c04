// Parsing and checking 200 rules takes as long as several starts of Node, so it is done once for each edit.
// An entry of the cache keeps the text that it was made from, and so can never be stale.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Failure } from '../../system/failure';
import { type Needs, needsOf } from './need';
import { readText } from './read-text';
import type { RuleFile } from './rule';

export interface Cache {
  directory: string;
  /** Entries that another build of gitpick wrote are made again. */
  build: string;
}

/** An entry is lines of JSON: what it was made from, this summary, then one for each rule. */
interface Summary {
  problems: string[];
  needs: Needs[];
}

type Sieve = (needs: Needs) => boolean;

/** This hash is FNV-1a. Two files that share a hash would only take turns in the cache. */
function hashOf(path: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < path.length; at++) hash = Math.imul(hash ^ path.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16);
}

function readEntry(path: string, origin: string, mayFit: Sieve): RuleFile | undefined {
  try {
    const [madeFrom, summary, ...rules] = readFileSync(path, 'utf8').split('\n');
    const { problems, needs }: Summary = JSON.parse(summary);
    if (madeFrom !== origin || rules.length !== needs.length) return undefined;
    return {
      problems,
      rules: rules.filter((_, index) => mayFit(needs[index])).map((rule) => JSON.parse(rule)),
    };
  } catch {
    return undefined;
  }
}

function writeEntry(path: string, origin: string, { rules, problems }: RuleFile): void {
  const summary: Summary = { problems, needs: rules.map(needsOf) };
  const lines = [origin, ...[summary, ...rules].map((part) => JSON.stringify(part))];
  const draft = `${path}.${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, lines.join('\n'), { mode: 0o600 });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // Without the cache the key is slower, and that is all.
  }
}

/** Rules that `mayFit` rejects may be left out. */
export async function loadRuleFile(
  file: string,
  cache?: Cache,
  mayFit: Sieve = () => true,
): Promise<RuleFile> {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    if (error instanceof Failure) return { rules: [], problems: [error.message] };
    throw error;
  }
  const parse = async (): Promise<RuleFile> => (await import('./parse')).parseRules(file, text);
  if (!cache) return parse();
  const path = `${cache.directory}/${hashOf(file)}.jsonl`;
  const origin = JSON.stringify([cache.build, file, text]);
  const cached = readEntry(path, origin, mayFit);
  if (cached) return cached;
  const parsed = await parse();
  writeEntry(path, origin, parsed);
  return parsed;
}
