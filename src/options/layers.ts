// Where options come from, weakest first: fzf's variables, git config, GITPICK_OPTS, the command line.
import { readFileSync } from 'node:fs';
import type { PickerArguments } from '../../pickers/define';
import { errorCode, Failure, messageOf } from '../system/failure';
import { splitWords } from '../text/words';
import type { Options } from './defaults';
import { type Grammar, parseArguments } from './parse';

export const noArguments = (): PickerArguments => ({ flags: new Map(), operands: [] });

/** Applies a string of options. An error names where the string came from. */
export function applyText(
  origin: string,
  text: string | undefined,
  options: Options,
  grammar: Grammar,
  own = noArguments(),
): void {
  if (!text) return;
  try {
    parseArguments(splitWords(text), options, { ...grammar, takesOperands: false }, own);
  } catch (error) {
    if (!grammar.looksOnly) throw new Failure(`${origin}: ${messageOf(error)}`);
  }
}

export function applyFzfVariables(options: Options, grammar: Grammar): void {
  const { FZF_DEFAULT_OPTS_FILE: file, FZF_DEFAULT_OPTS } = process.env;
  let saved: string | undefined;
  try {
    saved = file && readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  } catch (error) {
    if (!grammar.looksOnly)
      throw new Failure(`FZF_DEFAULT_OPTS_FILE: cannot read ${file}: ${errorCode(error)}`);
  }
  applyText(`FZF_DEFAULT_OPTS_FILE (${file})`, saved, options, grammar);
  applyText('FZF_DEFAULT_OPTS', FZF_DEFAULT_OPTS, options, grammar);
}
