// A file's text is turned into checked rules. A broken rule becomes a problem, and the others stay.
import { checkPattern } from './pattern';
import type { Group, Pattern, Rule, RuleFile } from './rule';
import { type Entry, Fault, type Tree } from './tree';

const MAX_PROBLEMS = 100;
const MAX_CAUSE_LENGTH = 200;

const plainKey = (key: string): string => key.replace(/[-_\s]/g, '').toLowerCase();

/** This class reads the fields of a rule or a group. JSON and YAML may use either spelling of a key. */
class Fields {
  private readonly trees: Map<string, Tree>;
  readonly line: number;

  constructor(
    { line, value }: Tree,
    what: string,
    /** This spells a key as the file's format does. */
    readonly spell: (key: string) => string,
  ) {
    if (!(value instanceof Map)) throw new Fault(line, `${what} must be a set of keys and values`);
    this.line = line;
    this.trees = new Map([...value].map(([key, tree]) => [plainKey(key), tree]));
  }

  get(key: string): Tree | undefined {
    return this.trees.get(plainKey(key));
  }

  text(key: string, absent = ''): string {
    const { line, value } = this.get(key) ?? { line: this.line, value: absent };
    // YAML reads an unquoted `[]` as an empty list.
    if (key.startsWith('buffer') && Array.isArray(value) && value.length === 0) return '[]';
    if (value === null) return '';
    const fault = (cause: string): Fault => new Fault(line, `${this.spell(key)} ${cause}`);
    if (typeof value !== 'string') throw fault('must be text; put it in quotes');
    if (!value.isWellFormed()) throw fault('is not valid UTF-8; save the file as UTF-8');
    if (value.includes('\0')) throw fault('holds a NUL character');
    return value;
  }

  /** A label is only ever shown, so nothing in it can spoil the rule. */
  label(key: string): string {
    const value = this.get(key)?.value;
    return typeof value === 'string' ? value : '';
  }

  pattern(key: string): Pattern | undefined {
    return checkPattern(this.text(key), this.spell(key), this.get(key)?.line ?? this.line);
  }
}

function groupsOf(rule: Fields): Group[] {
  const key = rule.spell('cmdGroups');
  const list = rule.get(key);
  const trees = list?.value instanceof Map ? [list] : list?.value;
  if (!Array.isArray(trees) || trees.length === 0) {
    throw new Fault(list?.line ?? rule.line, `${key} must be a list of at least one stmt`);
  }
  return trees.map((tree) => {
    const group = new Fields(tree, `each of ${key}`, rule.spell);
    const stmt = group.text('stmt');
    if (stmt.trim() === '') throw new Fault(group.line, 'stmt is missing');
    return { tag: group.text('tag'), stmt, after: group.text('after').trim() };
  });
}

function ruleOf(file: string, fields: Fields): Rule {
  // A misspelt key must not make a rule that takes over every line.
  if (!fields.get('regexpLeft') && !fields.get('regexpRight')) {
    throw new Fault(fields.line, `${fields.spell('regexpLeft')} is missing`);
  }
  return {
    file,
    line: fields.line,
    name: fields.label('name'),
    left: fields.pattern('regexpLeft'),
    right: fields.pattern('regexpRight'),
    groups: groupsOf(fields),
    finder: fields.text('fuzzyFinderCmd').trim(),
    bufferLeft: fields.text('bufferLeft', '[]'),
    bufferRight: fields.text('bufferRight', '[]'),
  };
}

export async function parseRules(file: string, text: string): Promise<RuleFile> {
  const isJson = /\.json$/i.test(file);
  const read = isJson ? (await import('./json')).readJson : (await import('./yaml')).readYaml;
  const spell = (key: string): string => (isJson ? key : key.replace(/[A-Z]/g, '-$&').toLowerCase());
  const rules: Rule[] = [];
  const problems: string[] = [];
  const report = (error: unknown): void => {
    if (!(error instanceof Fault)) throw error;
    problems.push(`${file}:${error.line}: ${error.message.slice(0, MAX_CAUSE_LENGTH)}`);
  };
  const add = (entry: Entry): void => {
    try {
      if (entry instanceof Fault) report(entry);
      else if (entry.value !== null) rules.push(ruleOf(file, new Fields(entry, 'a rule', spell)));
    } catch (error) {
      report(error);
    }
  };
  try {
    for (const entry of read(text)) {
      if (problems.length === MAX_PROBLEMS)
        throw new Fault(entry.line, 'too many faults; the rest is not read');
      add(entry);
    }
  } catch (error) {
    report(error);
  }
  return { rules, problems };
}
