// What git's settings and a file's attributes say is to be marked in the file's changed lines.
import type { AttributeReader } from '../../../src/git/attributes';
import { valueIn } from '../../../src/git/config-values';
import type { DiffLine } from '../../../src/git/patch-parser';
import type { Config } from '../../../src/git/repo';
import { whitespaceErrors, whitespaceRules } from '../../../src/git/whitespace';
import type { Range } from './words';

export interface FileMarking {
  errorsIn(line: DiffLine): Range[];
  /** This matches one word, where the user has said what a word is. */
  word?: RegExp;
  /** This names a setting that could not be applied. */
  refusal?: string;
}

export const MARKING_ATTRIBUTES = ['whitespace', 'diff'];

const SIGNS: Record<string, string> = { new: '+', old: '-', context: ' ', all: '+- ' };

function signsWithErrors(config: Config): string {
  let signs = '';
  for (const kind of (valueIn(config, 'diff.wserrorhighlight') ?? 'new').split(','))
    signs = kind === 'none' ? '' : kind === 'default' ? '+' : signs + (SIGNS[kind] ?? '');
  return signs;
}

const CLASSES: Record<string, string> = {
  alpha: '\\p{L}',
  alnum: '\\p{L}\\d',
  lower: '\\p{Ll}',
  upper: '\\p{Lu}',
  digit: '\\d',
  xdigit: '\\da-fA-F',
  space: '\\s',
  blank: ' \\t',
  punct: '!-/:-@\\[-`{-~',
};

/** Git's expressions are POSIX's. One that JavaScript would read in another way gives nothing. */
function wordPattern(expression: string): RegExp | undefined {
  const source = expression.replace(/\[:(\w+):\]/g, (whole, name) => CLASSES[name] ?? whole);
  try {
    return new RegExp(source, 'gu');
  } catch {
    return undefined;
  }
}

export async function markingOf(
  path: string,
  config: Config,
  attributes: AttributeReader,
): Promise<FileMarking> {
  const [whitespace, driver] = await attributes.of(path);
  const rules = whitespaceRules(whitespace, valueIn(config, 'core.whitespace'));
  const signs = signsWithErrors(config);
  const key = [`diff.${driver}.wordregex`, 'diff.wordregex'].find((key) => valueIn(config, key));
  const word = key ? wordPattern(valueIn(config, key) as string) : undefined;
  return {
    errorsIn: ({ sign, text }) => (signs.includes(sign) ? whitespaceErrors(text, rules) : []),
    word,
    refusal:
      key && !word
        ? `${key.replace(/regex$/, 'Regex')} is not applied, as gitpick cannot read it.`
        : undefined,
  };
}
