// Syntax colours, from highlight.js. They are the terminal's own hues, so they suit a dark and a light background.
import type { HLJSApi } from 'highlight.js';
import { BOLD, DIM, ITALIC, PLAIN, type Span, type Style } from '../../../src/text/style';
import { LANGUAGES, languageOf } from './languages';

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
export type Syntax = (lines: readonly string[]) => Colorist;

export const NO_SYNTAX: Syntax = (lines) => (index) => [{ text: lines[index], style: PLAIN }];

function syntaxIn(library: HLJSApi, language: string): Syntax {
  return (lines) => {
    const blocks = new Map<number, Span[][]>();
    return (index) => {
      if (lines[index].length > MAX_LINE_LENGTH) return NO_SYNTAX(lines)(index);
      const start = index - (index % BLOCK_LINES);
      // The block above may have opened a comment or a string.
      const from = Math.max(0, start - BLOCK_LINES);
      if (!blocks.has(start)) {
        const text = lines
          .slice(from, start + BLOCK_LINES)
          .map((line) => (line.length > MAX_LINE_LENGTH ? '' : line));
        blocks.set(
          start,
          linesOf(library.highlight(text.join('\n'), { language, ignoreIllegals: true }).value),
        );
      }
      return blocks.get(start)?.[index - from] ?? NO_SYNTAX(lines)(index);
    };
  };
}

export async function syntaxFor(path: string, firstLine?: string): Promise<Syntax> {
  const language = languageOf(path, firstLine);
  if (!language) return NO_SYNTAX;
  const { default: library } = await import('highlight.js/lib/core');
  if (!library.getLanguage(language))
    library.registerLanguage(language, (await LANGUAGES[language][1]()).default);
  return syntaxIn(library, language);
}
