// What GitHub's own program knows of the open pull requests. gitpick has no login of its own.
import type { Pull } from '../../src/git/pulls';
import type { Repo } from '../../src/git/repo';
import type { Command } from '../../src/system/command';
import { Failure } from '../../src/system/failure';
import { run } from '../../src/system/process';
import { linkTo } from '../links/link';

export interface OpenPull extends Pull {
  title: string;
  author: string;
  branch: string;
  draft: boolean;
  /** It was last updated at this time, in seconds since 1970. */
  time: number;
  url: string;
  body: string;
}

const FIELDS = 'number,title,author,headRefName,headRefOid,baseRefName,isDraft,updatedAt,url,body';
/** gh asks for this many at a time, and prints nothing until it has them all. */
const PAGE = 100;
const NO_LIMIT = 1_000_000;
const TOKENS = ['GH_TOKEN', 'GITHUB_TOKEN', 'GH_ENTERPRISE_TOKEN', 'GITHUB_ENTERPRISE_TOKEN'];

/** gh would send a token from the environment to any host that it is asked about, even another forge. */
function gh(host: string, ...args: string[]): Command {
  const isGitHub = host === process.env.GH_HOST || /^github\.com$|\.ghe\.com$/.test(host);
  const unset = ['GH_FORCE_TTY', 'CLICOLOR_FORCE', ...(isGitHub ? [] : TOKENS)].map((name) => [
    name,
    undefined,
  ]);
  return { file: 'gh', args, env: { ...Object.fromEntries(unset), GH_NO_UPDATE_NOTIFIER: '1' } };
}

/** The remote's web address, if gh is installed and has a login for its host. Finding that out uses no network. */
export async function siteForGh(repo: Repo, remote: string, signal: AbortSignal): Promise<URL | undefined> {
  try {
    const site = new URL(await linkTo(repo, { remote }));
    const { code } = await run(gh(site.host, 'auth', 'token', '--hostname', site.host), { signal });
    return code === 0 ? site : undefined;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return undefined;
  }
}

async function newest(site: URL, remote: string, limit: number, signal: AbortSignal): Promise<OpenPull[]> {
  const args = [
    'pr',
    'list',
    `--repo=${site.host}${site.pathname}`,
    '--state=open',
    `--limit=${limit}`,
    `--json=${FIELDS}`,
  ];
  const { code, stdout, stderr } = await run(gh(site.host, ...args), { signal });
  if (code !== 0) throw new Failure(stderr.trim().split('\n')[0] || `exit code ${code}`);
  const pulls: OpenPull[] = [];
  for (const one of JSON.parse(stdout.toString())) {
    const { number, title, author, headRefOid: id, url, body } = one;
    if (!Number.isInteger(number) || !/^[0-9a-f]{40,64}$/.test(id))
      throw new Failure('its answer is not understood');
    pulls.push({
      ...{ number, remote, id, title, url, body },
      ref: `refs/pull/${number}/head`,
      target: `refs/heads/${one.baseRefName}`,
      author: author?.login ?? '',
      branch: one.headRefName,
      draft: one.isDraft,
      time: Date.parse(one.updatedAt) / 1000 || 0,
    });
  }
  return pulls.sort((a, b) => b.number - a.number);
}

export async function* openPulls(site: URL, remote: string, signal: AbortSignal): AsyncGenerator<OpenPull[]> {
  const first = await newest(site, remote, PAGE, signal);
  yield first;
  if (first.length < PAGE) return;
  const known = new Set(first.map(({ number }) => number));
  yield (await newest(site, remote, NO_LIMIT, signal)).filter(({ number }) => !known.has(number));
}
