import type { Options } from '../options/defaults';
import { splitTmuxFlags } from '../options/fzf-tmux';
import { fzfOptions, withArguments } from '../options/lines';
import { Failure, messageOf } from '../system/failure';
import type { OwnFinder } from './rules/finder-command';
import type { RuleRun } from './rules/run';

/** A rule's finder command gets the options that fzf would run it with. */
export function finderOptions({ args, isFzfTmux, env }: OwnFinder, rule: RuleRun): Options {
  const options = fzfOptions();
  try {
    const { placement, rest } = isFzfTmux ? splitTmuxFlags(args) : { placement: options.tmux, rest: args };
    return withArguments({ ...options, tmux: placement, variables: env }, rest);
  } catch (error) {
    throw new Failure(rule.describe(`the finder command: ${messageOf(error)}`));
  }
}
