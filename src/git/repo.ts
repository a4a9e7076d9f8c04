import { type Command, isUtf8Only } from '../system/command';
import { Failure } from '../system/failure';
import { finished, type Running, run, type StartOptions, start } from '../system/process';
import { decode } from '../text/bytes';
import { GitFailure } from './failure';
import { LOCATE, type Location, parseLocation, pathFrom } from './location';
import { query } from './query';

export type Config = Map<string, string[]>;

export interface GitOptions extends StartOptions {
  env?: Command['env'];
  /** Exit codes that are answers, not faults, such as grep's 1. */
  accept?: readonly number[];
  /** Git may start the user's programs, such as a textconv filter, which have to be stopped with it. */
  startsPrograms?: boolean;
}

/** Paths are passed with magic of their own, which these would switch off or alter. */
const EXACT_PATHSPECS = {
  GIT_LITERAL_PATHSPECS: undefined,
  GIT_GLOB_PATHSPECS: undefined,
  GIT_NOGLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
};

const NO_LOCK_NO_NETWORK = {
  GIT_OPTIONAL_LOCKS: '0',
  GIT_NO_LAZY_FETCH: '1',
  // An older git lacks the switch above, and is left with no transport to fetch by.
  GIT_ALLOW_PROTOCOL: 'none',
};

/** Pins what is parsed. `git diff` would take the index lock, and v2-rc1 would sort above v2. */
const READING = [
  'color.ui=false',
  'core.quotePath=false',
  'core.warnAmbiguousRefs=true',
  'diff.autoRefreshIndex=false',
  'diff.relative=false',
  'i18n.logOutputEncoding=UTF-8',
  'log.follow=false',
  'log.showRoot=true',
  'log.showSignature=false',
  'versionsort.suffix=-',
].flatMap((setting) => ['-c', setting]);

function parseConfig(listing: string): Config {
  const config: Config = new Map();
  for (const entry of listing.split('\0').slice(0, -1)) {
    const end = entry.indexOf('\n');
    // A key with no value is git's way to write true.
    const [key, value] = end < 0 ? [entry, 'true'] : [entry.slice(0, end), entry.slice(end + 1)];
    config.set(key, [...(config.get(key) ?? []), value]);
  }
  return config;
}

/** simple-git asks the questions. It cannot end a process group, stream input, or pass bytes that are not UTF-8. */
function ask(command: Command, { signal, input, startsPrograms }: GitOptions = {}): Running {
  const fits = !startsPrograms && isUtf8Only(command) && (input === undefined || Buffer.isBuffer(input));
  return fits ? query(command, { signal, input }) : start(command, { signal, input });
}

/** Runs git for the other modules here, each of which turns its output into records. */
export class Repo {
  private configRead?: Promise<Config>;
  private located?: Promise<Location>;
  private location?: Location;

  /** `globalArgs` are git's own options, such as `-C dir`. `hear` is given all that a `change` prints. */
  constructor(
    readonly globalArgs: readonly string[] = [],
    private readonly hear?: (output: string) => void,
  ) {}

  /** The same repository, with a listener. */
  heardBy(hear: (output: string) => void): Repo {
    const { configRead, located, location } = this;
    return Object.assign(new Repo(this.globalArgs, hear), { configRead, located, location });
  }

  /** Git as the user would run it, with hooks, locks and the network. */
  command(args: readonly string[], env?: Command['env']): Command {
    return { file: 'git', args: [...this.globalArgs, ...args], env: { ...EXACT_PATHSPECS, ...env } };
  }

  /** A git that takes no optional lock and fetches nothing. */
  private reading(args: readonly string[], env?: Command['env']): Command {
    return this.command([...READING, ...args], { ...NO_LOCK_NO_NETWORK, ...env });
  }

  /** The output of such a git, as it comes. */
  async *stream(args: readonly string[], options: GitOptions = {}): AsyncGenerator<Buffer> {
    const running = ask(this.reading(args, options.env), options);
    yield* running.stdout;
    const exit = await running.exit;
    if (exit.code !== 0 && !options.accept?.includes(exit.code)) throw new GitFailure(exit);
  }

  async bytes(args: readonly string[], options?: GitOptions): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.stream(args, options)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  /** The whole output, without its last newline. */
  async text(args: readonly string[], options?: GitOptions): Promise<string> {
    const text = decode(await this.bytes(args, options));
    return text.endsWith('\n') ? text.slice(0, -1) : text;
  }

  /** Changes the repository with no terminal. Hooks and filters run in git's process group. */
  async change(args: readonly string[], options: GitOptions = {}): Promise<void> {
    const exit = await run(this.command(args, options.env), { ...options, cleansUp: true });
    this.hear?.(decode(exit.stdout) + exit.stderr);
    if (exit.code !== 0 && !options.accept?.includes(exit.code))
      throw new GitFailure(exit, decode(exit.stdout));
  }

  /** The object that a name means now, if any. */
  async resolve(name: string): Promise<string | undefined> {
    const args = ['rev-parse', '--quiet', '--verify', '--end-of-options', name];
    return (await this.text(args, { accept: [1] })) || undefined;
  }

  /** The settings as they were when first asked for. Works outside a repository. */
  config(): Promise<Config> {
    this.configRead ??= this.currentConfig();
    return this.configRead;
  }

  async currentConfig(...scope: string[]): Promise<Config> {
    const exit = await finished(ask(this.command(['config', '-z', '--list', ...scope])));
    if (exit.code !== 0) throw new GitFailure(exit);
    return parseConfig(decode(exit.stdout));
  }

  /** The value in force. `key` is as git prints it: section and name in lower case. */
  async setting(key: string): Promise<string | undefined> {
    return (await this.config()).get(key)?.at(-1);
  }

  locate(): Promise<Location> {
    this.located ??= finished(ask(this.command(LOCATE))).then((exit) => {
      this.location = parseLocation(decode(exit.stdout));
      if (!this.location) throw new GitFailure(exit);
      return this.location;
    });
    return this.located;
  }

  /** The top of the work tree. */
  async root(): Promise<string> {
    const { root } = await this.locate();
    if (root === undefined)
      throw new Failure('there is no work tree here (a bare repository, or inside .git)');
    return root;
  }

  /** The same repository, with git started at the top of the work tree. */
  async atTop(): Promise<Repo> {
    const root = await this.root();
    const location = { ...(await this.locate()), prefix: '' };
    const args = [...this.globalArgs, '-C', root, `--git-dir=${location.gitDir}`, `--work-tree=${root}`];
    return Object.assign(new Repo(args, this.hear), { location, located: Promise.resolve(location) });
  }

  /** A path from the top as seen from the current directory. Listings of paths await `locate` first. */
  fromHere(path: string): string {
    if (!this.location) throw new Error('the repository has not been located');
    return pathFrom(this.location, path);
  }
}
