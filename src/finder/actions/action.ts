import type { Finder } from '../finder';
import type { DefaultKeys } from '../keys/bindings';
import type { Need } from '../keys/readiness';
import type { ArgumentKind } from '../keys/steps';

/** One of the finder's own actions. Its name in a table is the name that --bind knows it by. */
export interface Action extends DefaultKeys {
  help: string;
  argument?: ArgumentKind;
  needs?: Need;
  run(finder: Finder, argument: string): unknown;
}

export type Actions = Record<string, Action>;

/** An action returns this to drop the steps that follow it. */
export const CALLED_OFF = Symbol('called off');
