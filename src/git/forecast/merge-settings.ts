// The settings that steer git's merges, where `git merge-tree` does not simply obey them.
import { valueIn } from '../config-values';
import type { Config, Repo } from '../repo';

/** The settings that name a merge driver, but for those such as `true` that only keep our side. */
export const programDrivers = (config: Config): string[] =>
  [...config].flatMap(([key, values]) =>
    /^merge\..+\.driver$/s.test(key) &&
    !/^\s*((\/usr)?\/bin\/)?(true|false|:|exit \d)\s*$/.test(values.at(-1) ?? '')
      ? key
      : [],
  );

/** Whether git is at least version 2.`wanted`. */
export async function isGitFrom(repo: Repo, wanted: number): Promise<boolean> {
  const [major, minor] = ((await repo.text(['version'])).match(/\d+/g) ?? []).map(Number);
  return major > 2 || minor >= wanted;
}

/** From git 2.47, merges obey `diff.algorithm`, but `git merge-tree` has to be told. */
export async function algorithmOptions(repo: Repo): Promise<string[]> {
  const algorithm = await repo.setting('diff.algorithm');
  if (!algorithm || algorithm === 'histogram') return [];
  return (await isGitFrom(repo, 47)) ? [`-Xdiff-algorithm=${algorithm}`] : [];
}

/** A setting that makes the command do something that is not tried here. */
export function untriedSetting(config: Config, verb: string, branch: string | undefined): string | undefined {
  const strategy = 'pull.twohead';
  const keys = {
    merge: [strategy, `branch.${branch}.mergeOptions`, 'merge.verifySignatures'],
    rebase: [strategy, 'rebase.rebaseMerges', 'rebase.backend'],
    'cherry-pick': [strategy],
    revert: [strategy],
    stash: ['stash.index'],
  }[verb];
  return keys?.find((key) => {
    const value =
      valueIn(
        config,
        key.replace(/[^.]*$/, (name) => name.toLowerCase()),
      ) ?? '';
    return !/^(false|no|off|0|ort|merge|)$/i.test(value);
  });
}
