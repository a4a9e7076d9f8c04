// The options of a finder of lines.
import { DEFAULT_POPUP, parsePopup } from '../screen/tmux/placement';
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
  // The usual popup of a git picker is larger than fzf's, for the sake of its preview.
  if (options.tmux === DEFAULT_POPUP) options.tmux = parsePopup('50%');
  return options;
}
