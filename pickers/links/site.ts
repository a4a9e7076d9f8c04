// From a remote's URL to the repository's home page.
import type { Config } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';
import { encodeName, FORGES, type ForgeKind } from './forges';

export interface Site {
  home: string;
  host: string;
  /** The host may be an alias in the user's ssh settings. */
  isSsh: boolean;
  /** Undefined for a host that is neither known nor named in the settings. */
  kind: ForgeKind | undefined;
}

const URL_FORM =
  /^(https?|ssh|git|git\+ssh|ssh\+git):\/\/(?:[^/]*@)?([\w.-]+|\[[\da-f:]+\])(:\d*)?\/([^?#]+)/is;
const SCP_FORM = /^(?:[^/]*@)?(\w[\w.-]*):(?![:]|\/\/)(.+)$/s;

/** The large forges have other names, as for ssh on port 443. */
const WEB_HOSTS: Record<string, string> = {
  'www.github.com': 'github.com',
  'www.gitlab.com': 'gitlab.com',
  'www.bitbucket.org': 'bitbucket.org',
  'www.codeberg.org': 'codeberg.org',
  'ssh.github.com': 'github.com',
  'altssh.gitlab.com': 'gitlab.com',
  'altssh.bitbucket.org': 'bitbucket.org',
  'ssh.dev.azure.com': 'dev.azure.com',
  'vs-ssh.visualstudio.com': 'dev.azure.com',
};

const KNOWN_HOSTS: readonly (readonly [RegExp, ForgeKind])[] = [
  [/^github\.(?!com[-_.])|\.ghe\.com$/, 'github'],
  [/^gitlab\.(?!com[-_.])/, 'gitlab'],
  [/^bitbucket\.org$/, 'bitbucket'],
  [/^(gitea|forgejo)\.|^codeberg\.org$/, 'gitea'],
  [/^git\.sr\.ht$/, 'sourcehut'],
  [/^dev\.azure\.com$|\.visualstudio\.com$/, 'azure'],
];

function kindOf(host: string, config: Config): ForgeKind | undefined {
  const key = `gitpick.forge.${host}.kind`;
  const named = config.get(key)?.at(-1)?.toLowerCase();
  if (named === undefined) return KNOWN_HOSTS.find(([pattern]) => pattern.test(host))?.[1];
  if (!Object.hasOwn(FORGES, named))
    throw new Failure(`${key} must be one of ${Object.keys(FORGES).join(', ')}`);
  return named as ForgeKind;
}

/** Undefined for a URL without a host, such as a path. `realHost` takes the place of the URL's own. */
export function siteOf(url: string, config: Config, realHost?: string): Site | undefined {
  const [, scheme = 'ssh', urlHost, port = '', urlPath] = URL_FORM.exec(url) ?? [];
  const [, scpHost, scpPath] = SCP_FORM.exec(url) ?? [];
  const written = (realHost ?? urlHost ?? scpHost)?.toLowerCase().replace(/\.$/, '');
  if (!written) return undefined;
  const host = Object.hasOwn(WEB_HOSTS, written) ? WEB_HOSTS[written] : written;
  const kind = kindOf(host, config);
  // An ssh port says nothing of the web server's.
  const usual = /^http/i.test(scheme) ? `${scheme.toLowerCase()}://${host}${port}` : `https://${host}`;
  const origin = config.get(`gitpick.forge.${host}.url`)?.at(-1)?.replace(/\/+$/, '');
  if (origin !== undefined && !/^https?:\/\//.test(origin))
    throw new Failure(`gitpick.forge.${host}.url must start with https:// or http://`);
  let path = (urlPath ?? scpPath).replace(/^\/+|(\.git)?\/*$/g, '');
  if (kind === 'azure') path = path.replace(/^v3\/([^/]+\/[^/]+)\//, '$1/_git/');
  return {
    home: `${origin ?? usual}/${encodeName(path).replace(/%25(?=[\da-f]{2})/gi, '%')}`,
    host,
    kind,
    isSsh: /ssh/i.test(scheme),
  };
}
