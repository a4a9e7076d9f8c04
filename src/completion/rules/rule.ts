// A pmy rule is plain data, so that it can be cached as JSON.

export interface Group {
  /** The tag is shown in front of each line. */
  tag: string;
  /** This command prints the lines to pick from. */
  stmt: string;
  /** This command turns a picked line into the text to insert. It is empty where the line itself is wanted. */
  after: string;
}

export interface Pattern {
  source: string;
  /** Every match contains these texts, whose case has been folded. */
  literals: string[];
  /** These are the names of the pattern's groups. */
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
  /** Each problem names its file, line and cause. */
  problems: string[];
}

/** This maps each named group of a rule's patterns to the text that it matched. */
export type Captures = ReadonlyMap<string, string>;

export interface Match {
  rule: Rule;
  captures: Captures;
}

/** A rule uses a capture by writing `<name>`. A placeholder that names no group is left as it is. */
export const PLACEHOLDER = /<(\w+)>/g;

export const withCaptures = (template: string, captures: Captures): string =>
  template.replace(PLACEHOLDER, (placeholder, name) => captures.get(name) ?? placeholder);
