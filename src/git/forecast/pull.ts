// The merge or the rebase that `git pull` would be, if the remote is still as it was last fetched.
import { currentBranch } from '../branches';
import { truthIn, valueIn } from '../config-values';
import { trackingRefOf } from '../push/target';
import { classifyRef } from '../refs';
import type { Config, Repo } from '../repo';
import { type Doubt, isDoubt, refused, unknown } from './doubt';
import { localChanges } from './local-changes';
import { isGitFrom } from './merge-settings';
import type { Question } from './question';
import { isAncestor, rewrittenBase } from './refs';

export interface Pulling extends Pick<Question, 'ff' | 'autostash'> {
  remote?: string;
  branch?: string;
  /** The line says whether to rebase, if this is defined. */
  rebases?: boolean;
}

export interface Pulled {
  /** The ref that stands for the remote's branch, such as `origin/main`. */
  name: string;
  question: Question;
}

async function pulledRef(
  repo: Repo,
  current: string | undefined,
  pulling: Pulling,
): Promise<{ ref: string } | Doubt> {
  const config = await repo.config();
  const own = valueIn(config, `branch.${current}.remote`);
  const { remote = own, branch } = pulling;
  const merges = branch
    ? [branch.replace(/^(refs\/heads\/)?/, 'refs/heads/')]
    : (remote === own && config.get(`branch.${current}.merge`)) || [];
  if (!remote || merges.length === 0)
    return refused(
      current ? `${current} has no upstream${pulling.remote ? ` on ${remote}` : ''}` : 'HEAD is on no branch',
    );
  if (merges.length > 1) return unknown(`branch.${current}.merge names several upstreams`);
  // A remote takes a name for a tag before it takes it for a branch.
  if (branch && (await repo.resolve(`refs/tags/${branch}`))) return unknown(`${branch} is the name of a tag`);
  const ref = remote === '.' ? merges[0] : trackingRefOf(config, remote, merges[0]);
  return ref && (await repo.resolve(ref))
    ? { ref }
    : unknown(`${classifyRef(merges[0]).name} has not been fetched from that remote`);
}

/** On the line, `--rebase` or `--no-rebase` overrules `pull.ff=only`. */
function ffOf(config: Config, { ff, rebases }: Pulling): string | undefined {
  if (ff || !config.has('pull.ff')) return ff;
  if (valueIn(config, 'pull.ff') === 'only') return rebases === undefined ? '--ff-only' : '--ff';
  return truthIn(config, 'pull.ff') ? '--ff' : '--no-ff';
}

async function autostashOf(repo: Repo, { autostash }: Pulling): Promise<boolean | undefined> {
  const setting = truthIn(await repo.config(), 'pull.autostash');
  return autostash ?? (setting !== undefined && (await isGitFrom(repo, 51)) ? setting : undefined);
}

export async function pulledBy(repo: Repo, pulling: Pulling): Promise<Pulled | Doubt> {
  const current = await currentBranch(repo);
  const found = await pulledRef(repo, current, pulling);
  if (isDoubt(found)) return found;
  const [head, id] = await Promise.all([repo.resolve('HEAD'), repo.resolve(`${found.ref}^{commit}`)]);
  if (!head || !id) return unknown('HEAD has no commit yet');
  const config = await repo.config();
  const key = [`branch.${current}.rebase`, 'pull.rebase'].find((key) => config.has(key));
  const rebases = pulling.rebases ?? (key === undefined ? undefined : truthIn(config, key));
  if (key && rebases === undefined) return unknown(`${key} is ${valueIn(config, key)}`);
  const ff = ffOf(config, pulling);
  const [isBehind, isAhead] = await Promise.all([isAncestor(repo, head, id), isAncestor(repo, id, head)]);
  const { name } = classifyRef(found.ref);
  if (!isBehind && !isAhead && (ff === '--ff-only' || (!ff && rebases === undefined)))
    return refused(
      `as last fetched, ${current ?? 'HEAD'} and ${name} have diverged, and ${ff ? 'only a fast-forward is allowed' : 'nothing says whether to merge or to rebase'}`,
    );
  const autostash = await autostashOf(repo, pulling);
  if (!rebases) return { name, question: { verb: 'merge', id, ff, autostash } };
  if (isBehind || ff !== '--ff-only') {
    const upstream =
      isBehind || !current ? undefined : await rewrittenBase(repo, found.ref, `refs/heads/${current}`);
    return { name, question: { verb: 'rebase', id, upstream, autostash } };
  }
  // Git checks the work tree as for a rebase, and then finds that there is nothing to merge.
  const { staged, edited, deleted } = await localChanges(repo);
  const isStashed = autostash ?? truthIn(config, 'rebase.autostash');
  return !isStashed && staged.length + edited.length + deleted.length > 0
    ? refused('a pull that rebases needs a clean work tree')
    : { name, question: { verb: 'merge', id, ff, autostash } };
}
