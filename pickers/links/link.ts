// Which remote a row belongs to, and what it is called there.
import { currentBranch } from '../../src/git/branches';
import type { Ref } from '../../src/git/refs';
import { remoteNames, splitRemoteBranch, urlsOf } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';
import { FORGES, type Page, pagePath, type Revision } from './forges';
import { type Site, siteOf } from './site';
import { realHost } from './ssh';

export type LinkTarget =
  | { remote: string }
  | { ref: Ref }
  | { branch: string }
  | { commit: string }
  /** Without a commit, the file on the current branch. */
  | { path: string; line?: number; commit?: string };

/** `remote` may be a URL. `insteadOf` may lead to a forge, or from one to a mirror or an ssh alias. */
async function siteOfRemote(repo: Repo, remote: string): Promise<Site> {
  const config = await repo.config();
  const sites: Site[] = [];
  for (const url of await urlsOf(repo, remote)) {
    const site = siteOf(url, config);
    const mayBeAlias = site?.isSsh && !site.kind && !config.has(`gitpick.forge.${site.host}.url`);
    const real = mayBeAlias ? siteOf(url, config, await realHost(repo, site.host)) : undefined;
    if (site) sites.push(real?.kind ? real : site);
  }
  const site = sites.find(({ kind }) => kind) ?? sites[0];
  if (!site) throw new Failure(`the remote ${remote} has no web address`);
  return site;
}

/** A branch's remote and its name there; failing that, the same name on origin or the first remote. */
async function publishedAs(
  repo: Repo,
  branch: string | undefined,
): Promise<{ remote: string; name?: string }> {
  const setting = async (key: string): Promise<string | undefined> => branch && repo.setting(key);
  const remote = await setting(`branch.${branch}.remote`);
  const pushedTo = (await setting(`branch.${branch}.pushremote`)) ?? (await setting('remote.pushdefault'));
  // A branch cut from origin/main tracks it even after it is pushed under its own name, perhaps to a fork.
  for (const one of [pushedTo, remote])
    if (one && (await repo.resolve(`refs/remotes/${one}/${branch}`))) return { remote: one, name: branch };
  if (remote && remote !== '.') {
    const upstream = /^refs\/heads\/(.+)/s.exec((await setting(`branch.${branch}.merge`)) ?? '')?.[1];
    // An upstream with a local branch of its own, like the trunk, is where this one began, and not its page.
    const isOther = /^(main|master)$/.test(upstream ?? '') || (await repo.resolve(`refs/heads/${upstream}`));
    return { remote, name: upstream && !isOther ? upstream : branch };
  }
  const names = remoteNames(await repo.config());
  if (names.length === 0)
    throw new Failure('this repository has no remote to link to; add one with git remote add');
  return { remote: names.includes('origin') ? 'origin' : names[0], name: branch };
}

function linkOn({ home, host, kind }: Site, page: Page): string {
  if (kind) return home + pagePath(kind, page);
  throw new Failure(
    `${host} is an unknown forge: set gitpick.forge.${host}.kind to one of ${Object.keys(FORGES).join(', ')}`,
  );
}

async function pageOf(repo: Repo, page: Page): Promise<Page> {
  const { type, name } = page.revision;
  return { ...page, isAlsoTag: type === 'branch' && Boolean(await repo.resolve(`refs/tags/${name}`)) };
}

async function pageLink(repo: Repo, remote: string, revision: Revision): Promise<string> {
  return linkOn(await siteOfRemote(repo, remote), await pageOf(repo, { revision }));
}

async function branchLink(repo: Repo, branch: string): Promise<string> {
  const { remote, name = branch } = await publishedAs(repo, branch);
  return pageLink(repo, remote, { type: 'branch', name });
}

export async function linkTo(repo: Repo, target: LinkTarget): Promise<string> {
  if ('remote' in target) return (await siteOfRemote(repo, target.remote)).home;
  if ('branch' in target) return branchLink(repo, target.branch);
  if ('ref' in target && target.ref.type === 'branch') return branchLink(repo, target.ref.name);
  if ('ref' in target && target.ref.type === 'remote-branch') {
    const { remote, branch } = splitRemoteBranch(await repo.config(), target.ref.name);
    return pageLink(repo, remote, { type: 'branch', name: branch });
  }
  const { remote, name: branch } = await publishedAs(repo, await currentBranch(repo));
  if ('ref' in target) {
    const { type, name, id } = target.ref;
    return pageLink(repo, remote, type === 'tag' ? { type, name } : { type: 'commit', name: id });
  }
  if (!('path' in target)) return pageLink(repo, remote, { type: 'commit', name: target.commit });
  const site = await siteOfRemote(repo, remote);
  // Bitbucket cannot tell where a branch's name ends and the path begins.
  const byBranch = branch && !target.commit && !(site.kind === 'bitbucket' && branch.includes('/'));
  const revision: Revision = byBranch
    ? { type: 'branch', name: branch }
    : { type: 'commit', name: target.commit ?? (await repo.resolve('HEAD')) ?? 'HEAD' };
  return linkOn(site, await pageOf(repo, { revision, path: target.path, line: target.line }));
}
