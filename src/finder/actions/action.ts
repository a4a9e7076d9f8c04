import type { DefaultKeys } from '../bindings';
import type { Finder } from '../finder';
import type { Need } from '../readiness';

/** One of the finder's own actions. Its name in a table is the name that --bind knows it by. */
export interface Action extends DefaultKeys {
  help: string;
  argument?: 'text' | 'command' | 'keys' | 'optional';
  needs?: Need;
  run(finder: Finder, argument: string): unknown;
}

export type Actions = Record<string, Action>;
