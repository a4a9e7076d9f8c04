// The stakes that lie in submodules.
import { basename, relative } from 'node:path';
import { footprintOfMovement } from '../footprint';
import { recursionsOf } from '../recursion';
import { Repo } from '../repo';
import { statAt } from '../spellings';
import { Arguments } from './arguments';
import { orNone, plainPaths } from './paths';
import { type FindStakes, flattened, type Stakes, unforeseen } from './stakes';

/** Without either option, `submodule.recurse` decides. */
export function recursesBy(args: Arguments): boolean | undefined {
  if (args.has('--no-recurse-submodules')) return false;
  return args.has('--recurse-submodules') ? true : undefined;
}

/** For paths that come, go or move with all that is in them. A submodule's own settings say where its files are. */
export async function withSubmodules(repo: Repo, paths: readonly string[], tracked = paths): Promise<Stakes> {
  const [root, { commonDir }] = await Promise.all([repo.root(), repo.locate()]);
  const settingsOf = async (path: string): Promise<string[]> => {
    const { gitDir } = await new Repo(['-C', `${root}/${path}`]).locate();
    return gitDir.startsWith(`${commonDir}/`) ? [`${relative(commonDir, gitDir)}/config`] : [];
  };
  const submodules = tracked.filter((path) => statAt(`${root}/${path}/.git`));
  const all = [...paths, '.gitmodules'];
  return {
    index: all,
    files: all,
    entersRepositories: true,
    gitFiles: await flattened(submodules.map((path) => settingsOf(path).catch(orNone))),
  };
}

export const submodule: FindStakes = async (command) => {
  const { repo } = command;
  const [step, ...operands] = new Arguments(command.args, '-b --branch --name --reference --depth --jobs')
    .allOperands;
  const withSettings = (stakes: Stakes): Stakes => ({
    ...stakes,
    gitFiles: ['config', ...(stakes.gitFiles ?? [])],
  });
  if (step === 'add') {
    const [url = '', path = basename(url, '.git')] = operands;
    return withSettings(await withSubmodules(repo, await plainPaths(repo, [path])));
  }
  const submodules = await recursionsOf(repo, undefined);
  if (step === 'deinit') {
    const named = await plainPaths(repo, operands);
    const paths = submodules.map(({ path }) => path);
    const exact = named.length > 0 && named.every((path) => paths.includes(path));
    return withSettings(await withSubmodules(repo, exact ? named : paths));
  }
  if (step === 'foreach') return unforeseen(command, { recurses: true });
  if (step !== 'update') return withSettings({ index: ['.gitmodules'], files: ['.gitmodules'] });
  const paths = async (): Promise<string[]> => submodules.map(({ path }) => path);
  return withSettings(await footprintOfMovement(repo, { paths, recurses: true }));
};
