// Whether git would run a program of the user's, which may then do anything.
import { existsSync } from 'node:fs';
import { encode } from '../text/bytes';
import type { Repo } from './repo';

export async function hasHook(repo: Repo, names: readonly string[]): Promise<boolean> {
  const [config, { commonDir }] = await Promise.all([repo.config(), repo.locate()]);
  const isConfigured = ([key, events]: [string, string[]]): boolean =>
    /^hook\..*\.event$/.test(key) && events.some((event) => names.includes(event));
  if ([...config].some(isConfigured)) return true;
  const directory = config.has('core.hookspath')
    ? await (await repo.atTop()).text(['rev-parse', '--path-format=absolute', '--git-path', 'hooks'])
    : `${commonDir}/hooks`;
  return names.some((name) => existsSync(encode(`${directory}/${name}`)));
}
