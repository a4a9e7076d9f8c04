// Every forecast reads its git command through these functions.
import { doubted, type Forecast } from '../../../pickers/previews/forecast-lines';
import { truthIn } from '../../git/config-values';
import { statOf } from '../../git/entries';
import { refused, unknown } from '../../git/forecast/doubt';
import { fullNameOf } from '../../git/forecast/refs';
import type { Repo } from '../../git/repo';
import type { CommandWords } from '../grammar/expectation';

export interface Typed extends Omit<CommandWords, 'isOptionValue' | 'wordAt'> {
  repo: Repo;
  signal?: AbortSignal;
  /** In a picker, this operand is the row's. A forecast that judges operands one by one judges only this one. */
  row?: string;
}

export interface Forecaster {
  /** The forecast follows these options, or they leave the outcome as it is. Any other option makes it inexact. */
  options: string;
  /** Whether this form of the command has a forecast. Without this test, every form has one. */
  covers?(typed: Typed): boolean | Promise<boolean>;
  forecast(typed: Typed): Promise<Forecast>;
}

export const refusal = (reason: string): Forecast => doubted(refused(reason));
export const inexact = (reason: string): Forecast => doubted(unknown(reason));
export const notACommit = (word: string): Forecast => refusal(`${word} is not a commit`);

/** This finds the last of these options on the line. `names` has spaces between them. */
export const lastOf = ({ given }: Typed, names: string): [name: string, value: string] | undefined =>
  given.findLast(([name]) => names.split(' ').includes(name));

export const has = (typed: Typed, names: string): boolean => lastOf(typed, names) !== undefined;

/** Whether the last of `--name` and `--no-name` is `--name`, if either is on the line. */
export function switchOf(typed: Typed, name: string): boolean | undefined {
  const last = lastOf(typed, `--${name} --no-${name}`);
  return last && last[0] === `--${name}`;
}

export const isOnByDefault = async ({ repo }: Typed, key: string): Promise<boolean> =>
  truthIn(await repo.config(), key) !== false;

/**
 * This resolves a word as git would, and a lone dash as the previous branch. A name that git fails on outright,
 * such as a reflog entry that is too old, gives undefined.
 */
export async function objectOf({ repo }: Typed, word: string, type = 'commit'): Promise<string | undefined> {
  const id = await repo.resolve(word === '-' ? '@{-1}' : word).catch(() => undefined);
  return id && /^\w+$/.test(id) ? repo.resolve(`${id}^{${type}}`).catch(() => undefined) : undefined;
}

interface Target {
  id: string;
  /** The word names this local branch. */
  branch?: string;
}

/** `checkout`, `switch` and `restore` take a name for a branch before they take it for a tag. */
export async function targetOf(typed: Typed, word: string): Promise<Target | undefined> {
  const earlier =
    /^(-|@\{-\d+\})$/.test(word) && (await fullNameOf(typed.repo, word === '-' ? '@{-1}' : word));
  const branch = earlier ? earlier.replace(/^refs\/heads\//, '') : word;
  const ofBranch = !/[~^:]|@\{/.test(branch) && (await objectOf(typed, `refs/heads/${branch}`));
  const id = ofBranch || (await objectOf(typed, word));
  return id ? { id, branch: ofBranch ? branch : undefined } : undefined;
}

/** Whether a file has this name, in which case git does not take the word for a revision without a `--`. */
export async function isAlsoFile({ repo, dashesAt }: Typed, word: string): Promise<boolean> {
  const { root, prefix } = await repo.locate();
  return (
    dashesAt === undefined &&
    prefix !== undefined &&
    Boolean(await statOf(`${root}/${prefix}${word}`).catch(() => {}))
  );
}

export const ambiguity = (word: string): Forecast => refusal(`${word} is both a revision and a file`);
