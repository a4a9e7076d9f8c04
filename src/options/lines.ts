// The options of a finder of lines.
import { lineDefaults, type Options } from './defaults';
import { applyFzfVariables, noArguments } from './layers';
import { parseArguments } from './parse';

const NO_ROW_ACTIONS = { isRowAction: () => false };

/** fzf's defaults, with its variables applied. */
export function fzfOptions(): Options {
  const options = lineDefaults();
  applyFzfVariables(options, NO_ROW_ACTIONS);
  return options;
}

export function withArguments(options: Options, args: readonly string[]): Options {
  parseArguments(args, options, NO_ROW_ACTIONS, noArguments());
  return options;
}
