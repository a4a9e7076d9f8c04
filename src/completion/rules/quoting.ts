// This file tells which quotes each character of a rule's shell code stands in. Unlike the command-line tokenizer,
// it has to answer for every offset, here-documents and the insides of substitutions included.

/** `comment` and `<<` (the body of a here-document) count as quotes: no shell code is read there. */
export type Quoting = '' | "'" | '"' | "$'" | '<<' | 'comment';

export interface QuoteState {
  quoting: Quoting;
  /** This many substitutions and subshells are open. */
  depth: number;
  /** A backslash stands before the character. */
  escaped: boolean;
}

const HERE_DOCUMENT = /^<<-?[ \t]*['"\\]?(\w+)(?![\w>])/;

export function quoteStatesIn(code: string): QuoteState[] {
  const states: QuoteState[] = [];
  const open: { closer: string; outside: Quoting }[] = [];
  let quoting: Quoting = '';
  let delimiter: string | undefined;
  const pass = (length: number, escaped = false): void => {
    for (let unit = 0; unit < length; unit++) states.push({ quoting, depth: open.length, escaped });
  };
  while (states.length < code.length) {
    const at = states.length;
    const rest = code.slice(at, at + 80);
    const expands: boolean = quoting === '' || quoting === '"' || quoting === '<<';
    const opener: string | undefined = quoting === '' ? /^(\$?'|")/.exec(rest)?.[0] : undefined;
    pass(1);
    if (rest[0] === '\\' && (expands || quoting === "$'")) pass(1, true);
    else if (quoting === '' && rest[0] === open.at(-1)?.closer) quoting = open.pop()?.outside ?? '';
    else if (expands && (/^(\$\(|`)/.test(rest) || (quoting === '' && rest[0] === '('))) {
      pass(Number(rest[0] === '$'));
      open.push({ closer: rest[0] === '`' ? '`' : ')', outside: quoting });
      quoting = '';
    } else if (opener) {
      pass(opener.length - 1);
      quoting = opener as Quoting;
    } else if (rest[0] === '\n' && (quoting === '' || quoting === 'comment' || quoting === '<<')) {
      if (rest.split('\n')[1].trim() === delimiter) delimiter = undefined;
      quoting = delimiter ? '<<' : '';
    } else if (quoting === '') {
      if (rest[0] === '#' && /^\s?$/.test(code.charAt(at - 1))) quoting = 'comment';
      else if (code[at - 1] !== '<') delimiter ??= HERE_DOCUMENT.exec(rest)?.[1];
    } else if (/['"]/.test(rest[0]) && quoting.endsWith(rest[0])) quoting = '';
  }
  return states;
}
