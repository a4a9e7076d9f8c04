// Merges and other changes that leave no trace. What git writes on the way goes to a directory and an index of their own.
import { copyFile, mkdir, readFile, rm, utimes } from 'node:fs/promises';
import { quotePosix } from '../../system/command';
import { temporaryPath } from '../../system/temporary';
import { encode } from '../../text/bytes';
import { statOf } from '../entries';
import { GitFailure } from '../failure';
import type { GitOptions, Repo } from '../repo';
import { algorithmOptions, programDrivers } from './merge-settings';

const USAGE_ERROR = 129;

/** With these, a change of an index runs no hook and writes no file beside the real one. */
const UNNOTICED = ['core.hooksPath=/dev/null', 'core.splitIndex=false', 'core.fsmonitor='].flatMap(
  (setting) => ['-c', setting],
);

export type OnIndex = (args: readonly string[], more?: { input?: Buffer; place?: Repo }) => Promise<string>;

/** This git cannot try a merge. */
export class TooOld extends Error {}

export interface Merged {
  tree: string;
  /** Undefined if it is clean. Git may stop for a reason that no one file has. */
  conflicts: string[] | undefined;
  /** The setting of a merge driver that was needed and not run. Its files are among the conflicts. */
  untried?: string;
}

export class Trial {
  private files = 0;

  private constructor(
    /** Git started where the user is, for the pathspecs that they typed. */
    readonly here: Repo,
    readonly top: Repo,
    private readonly directory: string,
    private readonly options: GitOptions,
  ) {}

  static async run<T>(
    repo: Repo,
    signal: AbortSignal | undefined,
    work: (trial: Trial) => Promise<T>,
  ): Promise<T> {
    const directory = temporaryPath('trial');
    const { commonDir } = await repo.locate();
    const { GIT_OBJECT_DIRECTORY = `${commonDir}/objects`, GIT_ALTERNATE_OBJECT_DIRECTORIES } = process.env;
    const real = `"${GIT_OBJECT_DIRECTORY.replace(/["\\]/g, '\\$&')}"`;
    const env = {
      GIT_OBJECT_DIRECTORY: directory,
      GIT_ALTERNATE_OBJECT_DIRECTORIES: [real, GIT_ALTERNATE_OBJECT_DIRECTORIES].filter(Boolean).join(':'),
      ...Object.fromEntries(
        ['AUTHOR', 'COMMITTER'].flatMap((who) => [
          [`GIT_${who}_NAME`, 'trial'],
          [`GIT_${who}_EMAIL`, 'trial'],
        ]),
      ),
    };
    await mkdir(directory);
    try {
      return await work(
        new Trial(repo, await repo.atTop(), directory, { env, signal, startsPrograms: true }),
      );
    } finally {
      await rm(directory, { recursive: true, force: true });
    }
  }

  text(args: readonly string[], more: GitOptions = {}): Promise<string> {
    return this.top.text(args, { ...this.options, ...more, env: { ...this.options.env, ...more.env } });
  }

  bytes(args: readonly string[]): Promise<Buffer> {
    return this.top.bytes(args, this.options);
  }

  /** An index of the trial's own, with no entries. Gives a function that runs git on it, at the top unless told where. */
  emptyIndex(file = `${this.directory}/index-${++this.files}`): OnIndex {
    const env = { ...this.options.env, GIT_INDEX_FILE: file };
    return (args, { input, place = this.top } = {}) =>
      place.text([...UNNOTICED, ...args], { ...this.options, env, input });
  }

  /** The same, with the entries of the real index. */
  async copiedIndex(): Promise<OnIndex> {
    const real = process.env.GIT_INDEX_FILE ?? `${(await this.top.locate()).gitDir}/index`;
    const copy = `${this.directory}/index-${++this.files}`;
    const stats = await statOf(real);
    if (stats) {
      await copyFile(encode(real), copy);
      // Git distrusts the times of files that are as new as the index, so the copy must not look newer.
      await utimes(copy, stats.atime, Math.floor(stats.mtimeMs / 1000));
    }
    return this.emptyIndex(copy);
  }

  /** The index as a tree. Writing that would update the index, so a copy is used. */
  async indexTree(): Promise<string> {
    return (await this.copiedIndex())(['write-tree']);
  }

  /** A driver is any program, and may change files or ask questions. So a stand-in notes which one git wanted. */
  async merge(ours: string, theirs: string): Promise<Merged> {
    const drivers = programDrivers(await this.top.config());
    const noted = `${this.directory}/driver-${++this.files}`;
    const env = Object.fromEntries(
      drivers.map((_, i) => [
        `GITPICK_DRIVER_${i}`,
        `echo ${i} >${quotePosix(noted).replaceAll('%', '%%')}; exit 1`,
      ]),
    );
    const args = [
      ...drivers.map((key, i) => `--config-env=${key}=GITPICK_DRIVER_${i}`),
      ...[
        'merge-tree',
        '--write-tree',
        '-z',
        '--name-only',
        ...(await algorithmOptions(this.top)),
        ours,
        theirs,
      ],
    ];
    // Git exits with 1 for a conflict, and only then prints more than the tree.
    const output = await this.text(args, { accept: [1], env }).catch((error) => {
      throw error instanceof GitFailure &&
        (error.exitCode === USAGE_ERROR || /unknown rev --/.test(error.message))
        ? new TooOld()
        : error;
    });
    const [tree, ...rest] = output.split('\0');
    return {
      tree,
      conflicts: rest.length > 1 ? rest.slice(0, rest.indexOf('')) : undefined,
      untried: drivers[Number.parseInt(await readFile(noted, 'latin1').catch(() => ''), 10)],
    };
  }

  /** What applying the change from `base` to `theirs` on `ours` gives. Each is a tree or a commit; no base is empty. */
  async apply(ours: string, base: string | undefined, theirs: string): Promise<Merged> {
    const commit = (tree: string, ...parent: string[]): Promise<string> =>
      this.text([
        'commit-tree',
        '--no-gpg-sign',
        '-m',
        'trial',
        ...parent.flatMap((id) => ['-p', id]),
        `${tree}^{tree}`,
      ]);
    const root = await commit(base ?? (await this.text(['mktree'], { input: Buffer.alloc(0) })));
    const [first, second] = await Promise.all([commit(ours, root), commit(theirs, root)]);
    return this.merge(first, second);
  }

  /** The paths that differ, each with git's letter. */
  async differences(from: string, to: string): Promise<Map<string, string>> {
    const fields = (
      await this.text(['diff-tree', '-r', '-z', '--name-status', '--no-renames', from, to, '--'])
    ).split('\0');
    return new Map(
      fields.flatMap((letter, i): [string, string][] =>
        i % 2 === 0 && letter ? [[fields[i + 1], letter]] : [],
      ),
    );
  }
}
