// Syntax colours, from highlight.js. They are the terminal's own hues, so they suit a dark and a light background.
import type { HLJSApi } from 'highlight.js';
import { BOLD, DIM, ITALIC, PLAIN, type Span, type Style } from '../../../src/text/style';
import { LANGUAGES, languageOf } from './languages';
import { type OpenAfter, openersIn } from './openers';

/** Lines are coloured in blocks of this many, and only when one of them is drawn. */
const BLOCK_LINES = 40;
/** Some grammars take far more than linear time, as on a minified file. */
const MAX_LINE_LENGTH = 400;

const SCOPES: readonly [RegExp, Style][] = [
  [/^(comment|quote)/, { attributes: DIM | ITALIC }],
  [/^(keyword|meta|doctag|selector-tag|template-tag|name|bullet)/, { fg: 5 }],
  [/^(string|regexp|code|link)/, { fg: 3 }],
  [/^(number|literal|symbol|variable|template-variable|type|built_in)/, { fg: 6 }],
  [/^(title|attr|selector-)/, { fg: 4 }],
  [/^(section|strong)/, { fg: 4, attributes: BOLD }],
  [/^emphasis/, { attributes: ITALIC }],
  [/^addition/, { fg: 2 }],
  [/^deletion/, { fg: 1 }],
  [/^subst/, PLAIN],
];

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'" };

/** The library answers in HTML that has nothing but nested spans. */
function linesOf(html: string): Span[][] {
  const lines: Span[][] = [[]];
  const styles = [PLAIN];
  for (const [token, scope] of html.matchAll(/<span class="(?:hljs-)?([^"]*)">|<\/span>|\n|[^<\n]+/g)) {
    const style = styles[styles.length - 1];
    if (scope !== undefined) styles.push(SCOPES.find(([pattern]) => pattern.test(scope))?.[1] ?? style);
    else if (token === '</span>') styles.pop();
    else if (token === '\n') lines.push([]);
    else
      lines[lines.length - 1].push({
        text: token.replace(/&(\w+|#x27);/g, (_, name) => ENTITIES[name]),
        style,
      });
  }
  return lines;
}

/** Gives the spans of one of some lines, by its place among them. */
export type Colorist = (index: number) => Span[];

export interface Syntax {
  /** `opener` is the line that opens a comment or a string above these lines, if they begin inside one. */
  (lines: readonly string[], opener?: string): Colorist;
  openAfter?: OpenAfter;
}

export const NO_SYNTAX: Syntax = (lines) => (index) => [{ text: lines[index], style: PLAIN }];

const withoutLong = (lines: readonly string[]): string[] =>
  lines.map((line) => (line.length > MAX_LINE_LENGTH ? '' : line));

function syntaxIn(library: HLJSApi, language: string): Syntax {
  const scan = openersIn(language);
  const openAfter: OpenAfter | undefined = scan && ((lines, opener) => scan(withoutLong(lines), opener));
  const syntax: Syntax = (lines, opener = '') => {
    const blocks = new Map<number, Span[][]>();
    const linesOfBlocks = (first: number, last = first): string[] =>
      lines.slice(first * BLOCK_LINES, (last + 1) * BLOCK_LINES);
    /** What is open at the top of each block. */
    const openers = [opener];
    function colored(block: number): Span[][] {
      // The block above is coloured too, since it may begin a construct that has no opener.
      const first = Math.max(0, block - 1);
      for (let at = openers.length - 1; at < first; at++)
        openers.push(openAfter?.(linesOfBlocks(at), openers[at]) ?? '');
      const text = [openers[first], ...withoutLong(linesOfBlocks(first, block))].join('\n');
      const { value } = library.highlight(text, { language, ignoreIllegals: true });
      return linesOf(value).slice(1 + (block - first) * BLOCK_LINES);
    }
    return (index) => {
      if (lines[index].length > MAX_LINE_LENGTH) return NO_SYNTAX(lines)(index);
      const block = Math.floor(index / BLOCK_LINES);
      if (!blocks.has(block)) blocks.set(block, colored(block));
      return blocks.get(block)?.[index % BLOCK_LINES] ?? NO_SYNTAX(lines)(index);
    };
  };
  return Object.assign(syntax, { openAfter });
}

export async function syntaxFor(path: string, firstLine?: string): Promise<Syntax> {
  const language = languageOf(path, firstLine);
  if (!language) return NO_SYNTAX;
  const { default: library } = await import('highlight.js/lib/core');
  if (!library.getLanguage(language))
    library.registerLanguage(language, (await LANGUAGES[language][1]()).default);
  return syntaxIn(library, language);
}
