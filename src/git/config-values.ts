// The values of settings, read as git reads them.
import type { Config, Repo } from './repo';

/** The value in force. `key` is as git prints it: section and name in lower case. */
export const valueIn = (config: Config, key: string): string | undefined => config.get(key)?.at(-1);

/** Gives undefined for a setting that is absent, or that has a word of its own such as `on-demand`. */
export function truthIn(config: Config, key: string): boolean | undefined {
  const value = valueIn(config, key);
  if (value === undefined) return undefined;
  if (/^(false|no|off|0+|)$/i.test(value)) return false;
  return /^(true|yes|on|-?\d+[kmg]?)$/i.test(value) || undefined;
}

/** This asks git to read a switch. It gives `true` or `false`, and throws git's complaint about any other value. */
export const askTruth = (repo: Repo, key: string, usual: boolean): Promise<string> =>
  repo.text(['config', '--type=bool', `--default=${usual}`, key]);

/** This lists every value of a setting, each with the place where it is set. */
export async function listOrigins(
  repo: Repo,
  key: string,
  signal?: AbortSignal,
): Promise<{ origin: string; value: string }[]> {
  const args = ['config', '-z', '--show-origin', '--get-all', '--', key];
  const listing = await repo.text(args, { accept: [1], signal });
  return [...listing.matchAll(/([^\0]*)\0([^\0]*)\0/g)].map(([, origin, value]) => ({ origin, value }));
}
