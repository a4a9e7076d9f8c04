// Splits a command line, finished or not, into simple commands and their words. It runs nothing.
import { readEscape } from './escapes';
import type { Shell } from './quote';

export type Quote = '' | "'" | '"' | "$'" | '`';

interface Dialect {
  quotes: Quote[];
  /** What opens a substitution anywhere, and what does so outside quotes only. */
  substitutions: [anywhere: string[], unquoted: string[]];
  /** For each quote in which a backslash is special, the characters that it escapes; `all` is every one. */
  escapable: Partial<Record<Quote, string>>;
  /** Where `\n` and its kin stand for other characters. */
  codesIn: Quote;
}

const BOURNE: Dialect = {
  quotes: ["'", '"', "$'"],
  substitutions: [
    ['$(', '`'],
    ['<(', '>('],
  ],
  escapable: { '': 'all', '"': '\\"$`', "$'": '\\\'"?' },
  codesIn: "$'",
};

const DIALECTS: Record<Shell, Dialect> = {
  bash: BOURNE,
  zsh: BOURNE,
  fish: {
    quotes: ["'", '"'],
    substitutions: [['$('], ['(']],
    escapable: { '': 'all', "'": "\\'", '"': '\\"$' },
    codesIn: '',
  },
  nu: {
    quotes: ["'", '"', '`'],
    substitutions: [[], ['(']],
    escapable: { '"': '\\"\'/(){}$^#|~' },
    codesIn: '"',
  },
};

export interface Word {
  /** Offsets in the line. */
  start: number;
  end: number;
  /** As typed. */
  raw: string;
  /** Without quotes and escapes. `~`, `$name` and substitutions stay as typed. */
  value: string;
  /** For each unit of `value`: where it ends in the line, and the quote that it stands in. */
  origins: { end: number; quote: Quote }[];
  /** The quote that is still open at the word's end. */
  openQuote: Quote;
  /** It holds a variable or a substitution, so `value` is not what the command will get. */
  expands: boolean;
  /** It names the file of a redirection, and is no argument. */
  redirected: boolean;
}

export interface SimpleCommand {
  start: number;
  end: number;
  words: Word[];
}

/** Substitutions nested deeper than this are read as text, which bounds the recursion. */
const MAX_DEPTH = 100;
const REDIRECTION = /(?:\d*|&)(?:<<<|<<-?|<[>&]?|>>?[&!?]?\|?)/y;

export const emptyWord = (at: number, redirected = false): Word => ({
  start: at,
  end: at,
  raw: '',
  value: '',
  origins: [],
  openQuote: '',
  expands: false,
  redirected,
});

class Scanner {
  readonly commands: SimpleCommand[] = [];
  private at = 0;
  private depth = 0;

  constructor(
    private readonly shell: Shell,
    private readonly line: string,
    private readonly cursor: number,
    private readonly cutAtCursor: boolean,
  ) {}

  /** Reads commands up to the end of the line, or past the `closer` of a substitution. */
  readCommands(closer?: string): void {
    const { line } = this;
    let command: SimpleCommand = { start: this.at, end: line.length, words: [] };
    let redirected = false;
    let subshells = 0;
    while (this.at < line.length) {
      const character = line[this.at];
      const operator = this.redirectionLength();
      if (character === ' ' || character === '\t' || line.startsWith('\\\n', this.at)) {
        this.at += character === '\\' ? 2 : 1;
      } else if (operator > 0) {
        this.at += operator;
        // fish pipes a stream with `2>|`.
        redirected = !(this.shell === 'fish' && line[this.at - 1] === '|');
        if (!redirected) this.at--;
      } else if (this.endsCommand(character, closer)) {
        this.commands.push({ ...command, end: this.at++ });
        if (character === closer && subshells === 0) return;
        if (character === '(') subshells++;
        if (character === ')' && subshells > 0) subshells--;
        command = { start: this.at, end: line.length, words: [] };
        redirected = false;
        continue;
      } else if (!this.skipComment()) {
        command.words.push(this.readWord(redirected, closer));
        redirected = false;
      }
      if (redirected && this.at === this.cursor) command.words.push(emptyWord(this.at, true));
    }
    this.commands.push(command);
  }

  private endsCommand(character: string, closer: string | undefined): boolean {
    return (
      character === closer ||
      ';&|\n)'.includes(character) ||
      (character === '(' && DIALECTS[this.shell] === BOURNE)
    );
  }

  private redirectionLength(): number {
    if (this.substitutionOpener('')) return 0;
    REDIRECTION.lastIndex = this.at;
    return REDIRECTION.exec(this.line)?.[0].length ?? 0;
  }

  /** A comment that holds the cursor is read as words: someone is asking for help with it. */
  private skipComment(): boolean {
    if (this.line[this.at] !== '#') return false;
    const newline = this.line.indexOf('\n', this.at);
    const end = newline < 0 ? this.line.length : newline;
    if (this.at < this.cursor && this.cursor <= end) return false;
    this.at = end;
    return true;
  }

  private substitutionOpener(quote: Quote): string | undefined {
    if (this.depth >= MAX_DEPTH || quote.endsWith("'")) return undefined;
    const [anywhere, unquoted] = DIALECTS[this.shell].substitutions;
    return (quote ? anywhere : [...anywhere, ...unquoted]).find((text) =>
      this.line.startsWith(text, this.at),
    );
  }

  private quoteOpener(): Quote | undefined {
    return DIALECTS[this.shell].quotes.find((text) => this.line.startsWith(text, this.at));
  }

  private readWord(redirected: boolean, closer: string | undefined): Word {
    const { line } = this;
    const word = emptyWord(this.at, redirected);
    const take = (text: string, length: number): void => {
      this.at += length;
      word.value += text;
      for (let unit = 0; unit < text.length; unit++)
        word.origins.push({ end: this.at, quote: word.openQuote });
    };
    while (this.at < line.length) {
      const character = line[this.at];
      const quote = word.openQuote;
      if (quote && this.cutAtCursor && this.at === this.cursor) break;
      const substitution = character === closer && !quote ? undefined : this.substitutionOpener(quote);
      const opener = quote ? undefined : this.quoteOpener();
      if (substitution) {
        word.expands = true;
        take(this.readSubstitution(substitution), 0);
      } else if (opener || character === quote.at(-1)) {
        word.openQuote = opener ?? '';
        this.at += opener?.length ?? 1;
      } else if (character === '^' && this.shell === 'nu' && this.at === word.start) {
        // It only says that the command is a program.
        take('', 1);
      } else if (character === '\\') {
        take(...this.readBackslash(quote));
      } else if (
        !quote &&
        this.at > word.start &&
        (' \t<>'.includes(character) || this.endsCommand(character, closer))
      ) {
        break;
      } else {
        if (
          character === '$' &&
          (this.shell === 'nu' ? !quote : !quote.endsWith("'")) &&
          /[\w{@*#?!$-]/.test(line[this.at + 1] ?? '')
        )
          word.expands = true;
        take(character, 1);
      }
    }
    return Object.assign(word, { end: this.at, raw: line.slice(word.start, this.at) });
  }

  private readSubstitution(opener: string): string {
    const start = this.at;
    this.at += opener.length;
    this.depth++;
    this.readCommands(opener === '`' ? '`' : ')');
    this.depth--;
    return this.line.slice(start, this.at);
  }

  /** Gives the text that the backslash at hand stands for, and how much of the line it takes. */
  private readBackslash(quote: Quote): [text: string, length: number] {
    const {
      escapable: { [quote]: escapable },
      codesIn,
    } = DIALECTS[this.shell];
    const next = this.line[this.at + 1];
    if (escapable === undefined) return ['\\', 1];
    if (next === undefined || (this.cutAtCursor && this.at + 1 === this.cursor)) return ['', 1];
    if (next === '\n' && !quote.endsWith("'")) return ['', 2];
    const escaped = quote === codesIn ? readEscape(this.line, this.at) : undefined;
    if (escaped) return [escaped.text, escaped.length];
    return escapable === 'all' || escapable.includes(next) ? [next, 2] : ['\\', 1];
  }
}

/** Every simple command of the line; one inside a substitution comes before the one around it. */
export function tokenize(shell: Shell, line: string, cursor = -1): SimpleCommand[] {
  const scan = (cutAtCursor: boolean): SimpleCommand[] => {
    const scanner = new Scanner(shell, line, cursor, cutAtCursor);
    scanner.readCommands();
    return scanner.commands;
  };
  // A quote that is being typed in mid-line would swallow the rest, so there it ends at the cursor.
  const commands = scan(false);
  const unbalanced = commands.some(({ words }) => words.at(-1)?.openQuote);
  return unbalanced && cursor >= 0 && cursor < line.length ? scan(true) : commands;
}
