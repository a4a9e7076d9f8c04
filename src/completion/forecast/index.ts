// This file says which git commands have a forecast, and makes the checks that all of them share.
import type { Forecast } from '../../../pickers/previews/forecast-lines';
import { messageOf } from '../../system/failure';
import type { Invocation } from '../grammar/invocation';
import { merge, pull, rebase, replaying } from './combining';
import { clean, restore } from './files';
import { push } from './push';
import { amend, deletion, reset } from './refs';
import { stash } from './stashes';
import { checkout, switching } from './switching';
import { type Forecaster, inexact, type Typed } from './typed';

const FORECASTERS = new Map<string, Forecaster>([
  ['branch', deletion],
  ['checkout', checkout],
  ['cherry-pick', replaying('cherry-pick')],
  ['clean', clean],
  ['commit', amend],
  ['merge', merge],
  ['pull', pull],
  ['push', push],
  ['rebase', rebase],
  ['reset', reset],
  ['restore', restore],
  ['revert', replaying('revert')],
  ['stash', stash],
  ['switch', switching],
]);

/** gitpick's own gits never get these variables, so they would read the line's paths in another way. */
const PATHSPEC_VARIABLES = ['LITERAL', 'GLOB', 'NOGLOB', 'ICASE'].map((kind) => `GIT_${kind}_PATHSPECS`);

/** This gives undefined if the command has no forecast. */
export async function forecastOfCommand(
  { subcommand, unfollowed }: Invocation,
  typed: Typed,
): Promise<Forecast | undefined> {
  const forecaster = FORECASTERS.get(subcommand);
  try {
    if (!forecaster || (await forecaster.covers?.(typed)) === false) return undefined;
    const known = forecaster.options.split(/\s+/);
    const option = typed.given.find(([name]) => !known.includes(name))?.[0];
    const variable =
      /^(clean|restore|checkout|commit)$/.test(subcommand) &&
      PATHSPEC_VARIABLES.find((name) => process.env[name]);
    const doubt = unfollowed ?? (option && `${option} is on the line`) ?? (variable && `${variable} is set`);
    return doubt ? inexact(doubt) : await forecaster.forecast(typed);
  } catch (error) {
    typed.signal?.throwIfAborted();
    return inexact(messageOf(error));
  }
}
