import type { Repo } from '../git/repo';
import type { Flag } from '../options/option';

/** Described once: the help, the man page and TAB completion all come from this record. */
export interface CommandSpec {
  name: string;
  summary: string;
  /** What follows the name in the usage line. */
  usage: string;
  flags: readonly Flag[];
  /** Each is a command line and what it does. */
  examples: readonly (readonly [line: string, meaning: string])[];
  /** Takes the finder's options too. */
  opensFinder?: boolean;
  /** Called by the bindings only, and left out of the help. */
  internal?: boolean;
  /** The command came in a later release than users' own pickers, so one of those with its name comes first. */
  yieldsToUserPicker?: boolean;
  /** This gives the exit code. It loads its own code with `import()`, so that other commands do not pay for it. */
  run(args: string[], context: Context): Promise<number>;
}

export interface Context {
  repo: Repo;
  /** The one that is being run. */
  command: CommandSpec;
  commands: readonly CommandSpec[];
}
