// Finds the comment or string that is still open after some lines, far faster than colouring them would.
// Only the line that opens it goes to the highlighter, which makes up its own mind about that line.

/** An end that never comes is the end of the text. */
const until = (open: string, close: string): string => `${open}[^]*?(?:${close}|$)`;
const quoted = (quote: string): string => `${quote}(?:\\\\[^]|[^\\\\])*?(?:${quote}|$)`;
const inLine = (quote: string): string => `${quote}(?:\\\\.|[^\\\\${quote}\\n])*${quote}`;

const SHORT_STRINGS = [inLine('"'), inLine("'")];
const TRIPLE_QUOTES = [quoted('"""'), quoted("'''")];
const BLOCK_COMMENT = until('/\\*', '\\*/');
const HASH_COMMENT = '(?<!\\$\\{?)#.*';
const HERE_DOCUMENT = until(`(?<!<)<<[-~]?['"]?(?<word>[A-Za-z_]\\w*)`, '\\n\\s*\\k<word>(?=\\n)');

/** For some languages, what can run over lines and what can hide its opening. */
const TOKENS: readonly [languages: string, tokens: string[]][] = [
  ['python julia elixir graphql ini nim', [HASH_COMMENT, ...TRIPLE_QUOTES, ...SHORT_STRINGS]],
  [
    'c cpp csharp dart groovy java kotlin objectivec php protobuf scala swift verilog less scss',
    ['//.*', BLOCK_COMMENT, ...TRIPLE_QUOTES, ...SHORT_STRINGS],
  ],
  ['javascript typescript', ['//.*', BLOCK_COMMENT, quoted('`'), ...SHORT_STRINGS]],
  ['go', ['//.*', BLOCK_COMMENT, until('`', '`'), ...SHORT_STRINGS]],
  ['rust', ['//.*', BLOCK_COMMENT, `'\\\\?"'`, until('r#+"', '"#+'), quoted('"')]],
  ['css', [BLOCK_COMMENT, ...SHORT_STRINGS]],
  ['sql', ['--.*', BLOCK_COMMENT, until("'", "'")]],
  ['bash', ['\\\\.', HASH_COMMENT, HERE_DOCUMENT, quoted('"'), until("'", "'")]],
  ['ruby crystal', [HASH_COMMENT, until('(?<=^|\\n)=begin', '\\n=end'), HERE_DOCUMENT, ...SHORT_STRINGS]],
  ['perl', [HASH_COMMENT, until('(?<=^|\\n)=[a-z]', '\\n=cut'), ...SHORT_STRINGS]],
  ['powershell', [until('<#', '#>'), HASH_COMMENT, ...SHORT_STRINGS]],
  ['nix', [HASH_COMMENT, BLOCK_COMMENT, until("''", "''"), quoted('"')]],
  ['lua', [until('(?:--)?\\[=*\\[', '\\]=*\\]'), '--.*', ...SHORT_STRINGS]],
  ['haskell elm', [until('\\{-', '-\\}'), '--.*', inLine('"')]],
  ['ocaml fsharp', [until('\\(\\*', '\\*\\)'), inLine('"')]],
  ['clojure lisp scheme', ['\\\\.', ';.*', quoted('"')]],
  ['markdown', [until('(?<=(?:^|\\n) *)(?<fence>`{3,}|~{3,})', '\\n *\\k<fence>'), until('<!--', '-->')]],
  ['xml', [until('<!--', '-->'), until('<(?<tag>script|style)\\b[^>]*(?<!/)>', '</\\k<tag>')]],
];

/** Gives the line that opens what is open after `lines`, or '' if nothing is. `opener` is the same for the text above. */
export type OpenAfter = (lines: readonly string[], opener: string) => string;

/** Undefined for a language in which every line is taken to stand alone. */
export function openersIn(language: string): OpenAfter | undefined {
  const tokens = TOKENS.find(([languages]) => languages.split(' ').includes(language))?.[1];
  if (!tokens) return undefined;
  const pattern = new RegExp(tokens.join('|'), 'g');
  return (lines, opener) => {
    const text = `${[...(opener ? [opener] : []), ...lines].join('\n')}\n`;
    let closedAt = 0;
    for (const { 0: token, index } of text.matchAll(pattern)) {
      const end = index + token.length;
      if (end === text.length)
        return text.slice(Math.max(closedAt, text.lastIndexOf('\n', index) + 1), text.indexOf('\n', index));
      if (token.includes('\n')) closedAt = end;
    }
    return '';
  };
}
