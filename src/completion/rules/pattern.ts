// A rule's patterns are Go's regular expressions, which re2js runs in linear time.
import { RE2JS, RE2JSException } from 're2js';
import type { SplitLine } from '../../shell/command-line';
import { messageOf } from '../../system/failure';
import { literalsOf } from './need';
import type { Match, Pattern, Rule } from './rule';
import { Fault } from './tree';

const MAX_PATTERN_LENGTH = 100_000;

/** The empty pattern gives undefined, because it fits every line. */
export function checkPattern(source: string, field: string, line: number): Pattern | undefined {
  if (source === '') return undefined;
  const tooLong = (): Fault =>
    new Fault(line, `${field} is longer than ${MAX_PATTERN_LENGTH} characters, with its repeats written out`);
  if (source.length > MAX_PATTERN_LENGTH) throw tooLong();
  try {
    const compiled = RE2JS.compile(source);
    if (compiled.programSize() > MAX_PATTERN_LENGTH) throw tooLong();
    return { source, literals: literalsOf(source), groups: Object.keys(compiled.namedGroups()) };
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    const cause = messageOf(error).replace('error parsing regexp: ', '');
    throw new Fault(line, `${field} is not a regular expression in Go's syntax: ${cause}`);
  }
}

/** This gives what each named group holds in the leftmost match, if there is one. */
function capturesOf(pattern: Pattern | undefined, text: string): [string, string][] | undefined {
  if (!pattern) return [];
  const matcher = RE2JS.compile(pattern.source).matcher(text);
  return matcher.find() ? pattern.groups.map((name) => [name, matcher.group(name) ?? '']) : undefined;
}

export function firstMatch(rules: readonly Rule[], { left, right }: SplitLine): Match | undefined {
  for (const rule of rules) {
    const fromLeft = capturesOf(rule.left, left);
    const fromRight = fromLeft && capturesOf(rule.right, right);
    if (fromLeft && fromRight) return { rule, captures: new Map([...fromRight, ...fromLeft]) };
  }
  return undefined;
}
