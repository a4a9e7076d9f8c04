import { Failure } from '../system/failure';
import type { Exit } from '../system/process';
import { ENDED_BY_SIGNAL } from './query';

const KILLED = 128;
const MAX_LINES = 5;
const LINES_BEFORE = 2;

/** Git's own words for a failure as one line, without its progress reports and advice. */
function reasonOf({ code, stderr }: Exit, stdout = ''): string {
  const lines = `${stderr}\n${stdout}`
    .split('\n')
    .map((line) => (line.trimEnd().split('\r').at(-1) ?? '').replace(/\x1b\[[\d;]*[A-Za-z]/g, '').trim())
    .filter((line) => line && !/^(hint|warning):/.test(line));
  const first = lines.findIndex((line) => /^(fatal|error|CONFLICT)\b/.test(line));
  // What a hook says comes just before git's own line; before a conflict there is only chatter.
  // Where git says nothing, the hook's last words are the likeliest to tell why.
  const cause = first < 0 ? lines.length - 1 : first;
  const start = lines[first]?.startsWith('CONFLICT') ? first : Math.max(0, cause - LINES_BEFORE);
  const reason = lines
    .slice(start)
    .slice(0, MAX_LINES)
    .map((line) => line.replace(/^(fatal|error): /, ''))
    .reduce((text, line) => (text ? `${text}${/[.:,]$/.test(text) ? '' : ';'} ${line}` : line), '');
  if (code === ENDED_BY_SIGNAL && first < 0) return reason || 'git was killed by a signal';
  if (code > KILLED + 1 && first < 0) return `git was killed by signal ${code - KILLED}`;
  return reason || `git failed with exit code ${code}`;
}

export class GitFailure extends Failure {
  readonly exitCode: number;

  constructor(exit: Exit, stdout = '') {
    super(reasonOf(exit, stdout));
    this.exitCode = exit.code;
  }
}

/** Whether git lacks an object that a partial clone has not fetched. An older git names only the refused transport. */
export const needsFetch = (error: unknown): boolean =>
  error instanceof GitFailure && /promisor|fetch|transport '.*' not allowed/.test(error.message);
