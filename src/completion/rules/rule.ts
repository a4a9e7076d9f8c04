// A pmy rule, as the rest of gitpick sees it. It is plain data, so that it can be cached as JSON.

export interface Group {
  /** Shown in front of each line. */
  tag: string;
  /** Prints the lines to pick from. */
  stmt: string;
  /** Turns a picked line into the text to insert; empty where the line itself is wanted. */
  after: string;
}

export interface Pattern {
  source: string;
  /** Text that every match contains, with its case folded. */
  literals: string[];
  /** The names of its groups. */
  groups: string[];
}

export interface Rule {
  file: string;
  line: number;
  name: string;
  /** An absent pattern fits every line. */
  left?: Pattern;
  right?: Pattern;
  groups: Group[];
  finder: string;
  bufferLeft: string;
  bufferRight: string;
}

export interface RuleFile {
  rules: Rule[];
  /** Each names its file, line and cause. */
  problems: string[];
}

/** What each named group of a rule's patterns matched. */
export type Captures = ReadonlyMap<string, string>;

export interface Match {
  rule: Rule;
  captures: Captures;
}

/** `<name>`, where a rule uses a capture. One that names no group is left as it is. */
export const PLACEHOLDER = /<(\w+)>/g;

export const withCaptures = (template: string, captures: Captures): string =>
  template.replace(PLACEHOLDER, (placeholder, name) => captures.get(name) ?? placeholder);
