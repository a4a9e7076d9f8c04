// Filled in by scripts/bundle.mjs and src/commands/loader.ts.

declare const VERSION: string;
declare const BUILD_ID: string;
/** The text of each script in the single executable, by file name; null where they are beside the loader. */
declare const EMBEDDED: Record<string, string> | null;
/** The packages that are in libraries.js instead of the bundle. */
declare const LIBRARIES: string[];
/** The text of src/system/lend.sh. */
declare const LEND_SCRIPT: string;
/** The launcher, for the single executable, which cannot be a script itself. */
declare const LAUNCHER_SCRIPT: string;
/** What `gitpick init` prints for each shell, after the line that names the program. */
declare const INIT_SCRIPTS: Record<string, { keys: string; fzfKeys: string }>;

declare const launch: {
  /** The real path of the gitpick executable. */
  readonly executable: string;
  /** The name that it was started under, such as `git-pick` or `fzf`. */
  readonly name: string;
  /** This differs between any two builds of different code. Caches are keyed by it. */
  readonly build: string;
};
