// Where `git push` sends a branch or a tag, as the settings say. Git has no command that tells this without the network.
import { Failure } from '../../system/failure';
import { truthIn, valueIn } from '../config-values';
import { classifyRef } from '../refs';
import { remoteNames } from '../remotes';
import type { Config } from '../repo';

export interface PushTarget {
  /** This is the ref in the remote repository, in full. */
  destination: string;
  setsUpstream: boolean;
  /** Git would not choose between the destination and this upstream of another name, so the user has to. */
  otherUpstream?: string;
}

/**
 * The remote's name or URL for a branch, or for a tag if no branch is given. Where there are several remotes and
 * nothing says which, it is undefined.
 */
export function pushRemoteOf(config: Config, branch?: string): string | undefined {
  const own = (key: string): string[] => (branch === undefined ? [] : [`branch.${branch}.${key}`]);
  const key = [...own('pushremote'), 'remote.pushdefault', ...own('remote')].find((key) =>
    valueIn(config, key),
  );
  const remote = key && valueIn(config, key);
  const names = remoteNames(config);
  if (remote === '.')
    throw new Failure(`${key} is '.', so git would push into this repository; set remote.pushDefault`);
  if (remote && !names.includes(remote) && config.has(`remotes.${remote}`))
    throw new Failure(`${key} names the group remotes.${remote}; push to a group with git itself`);
  if (remote) return remote;
  if (names.length === 0) throw new Failure('there is no remote to push to; add one with git remote add');
  return names.length === 1 ? names[0] : names.find((name) => name === 'origin');
}

/** What the star of a pattern stands for in this ref. A pattern with no star gives an empty text if it fits. */
function starIn(pattern: string, ref: string): string | undefined {
  const [before, after] = pattern.split('*');
  if (after === undefined)
    return ['', 'refs/', 'refs/heads/', 'refs/tags/'].some((place) => place + pattern === ref)
      ? ''
      : undefined;
  const fits = ref.length >= before.length + after.length && ref.startsWith(before) && ref.endsWith(after);
  return fits ? ref.slice(before.length, ref.length - after.length) : undefined;
}

/** What refspecs make of a ref. `HEAD` stands for any branch, as a push is about the branch of its row. */
function mapped(refspecs: readonly string[], ref: string, isPush: boolean): string[] {
  if (refspecs.some((refspec) => refspec[0] === '^' && starIn(refspec.slice(1), ref) !== undefined))
    return [];
  const isBranch = isPush && ref.startsWith('refs/heads/');
  const found = refspecs.flatMap((refspec) => {
    const [source, destination] = refspec.replace(/^\+/, '').split(':');
    const star = isBranch && /^(HEAD|@)$/.test(source) ? '' : starIn(source, ref);
    if (star === undefined || (!isPush && !destination)) return [];
    if (!destination) return ref;
    const name = destination.replace('*', () => star);
    if (name.startsWith('refs/')) return name;
    return /^(heads|tags|remotes)\//.test(name) ? `refs/${name}` : `${ref.split('/', 2).join('/')}/${name}`;
  });
  return [...new Set(found)];
}

/** The local ref that says where a ref of the remote was at the last fetch or push. */
export const trackingRefOf = (config: Config, remote: string, destination: string): string | undefined =>
  mapped(config.get(`remote.${remote}.fetch`) ?? [], destination, false).find((ref) =>
    ref.startsWith('refs/remotes/'),
  );

/** Whether git pushes only the branches that the remote has already. */
export function onlyMatching(config: Config, remote: string, ref: string): string | undefined {
  const refspecs = config.get(`remote.${remote}.push`);
  if (!refspecs)
    return valueIn(config, 'push.default') === 'matching' ? 'push.default is matching' : undefined;
  const isLeft =
    refspecs.some((refspec) => /^\+?:$/.test(refspec)) && mapped(refspecs, ref, true).length === 0;
  return isLeft ? `remote.${remote}.push is ':'` : undefined;
}

function byPushDefault(config: Config, remote: string, ref: string): PushTarget {
  const { name } = classifyRef(ref);
  const mode = valueIn(config, 'push.default') ?? 'simple';
  // To git, a branch with no remote has no upstream.
  const merges = (config.has(`branch.${name}.remote`) && config.get(`branch.${name}.merge`)) || [];
  const isUpstreams = valueIn(config, `branch.${name}.remote`) === remote;
  if (mode === 'nothing')
    throw new Failure('push.default is nothing, so git pushes only what you name at the prompt');
  if (/^(upstream|tracking)$/.test(mode) && merges.length > 0) {
    if (!isUpstreams)
      throw new Failure(
        `push.default is ${mode}, but the upstream of ${name} is not on the remote that it is pushed to`,
      );
    if (merges.length > 1)
      throw new Failure(`push.default is ${mode}, but branch.${name}.merge names several upstreams`);
    return { destination: merges[0].replace(/^(?!refs\/)/, 'refs/heads/'), setsUpstream: false };
  }
  if (mode !== 'simple' || !isUpstreams || merges.length === 0)
    return { destination: ref, setsUpstream: merges.length === 0 };
  if (merges.length > 1)
    throw new Failure(`push.default is simple, but branch.${name}.merge names several upstreams`);
  // A branch that was started from origin/main has that as its upstream, and its first push gives it one of its own.
  const isStarted = merges[0] !== ref;
  return { destination: ref, setsUpstream: isStarted, otherUpstream: isStarted ? merges[0] : undefined };
}

/** Throws where git would refuse, or would do more than push this ref. The message names the setting. */
export function pushTargetsOf(config: Config, remote: string, ref: string): PushTarget[] {
  const { name, type } = classifyRef(ref);
  if (truthIn(config, `remote.${remote}.mirror`))
    throw new Failure(
      `remote.${remote}.mirror is set, so a push would replace every ref there; use git push`,
    );
  if (valueIn(config, 'push.recursesubmodules') === 'only')
    throw new Failure(`push.recurseSubmodules is only, so git would push the submodules and not ${name}`);
  const refspecs = config.get(`remote.${remote}.push`);
  const destinations = mapped(refspecs ?? [], ref, true);
  if (destinations.length > 0)
    return destinations.map((destination) => ({ destination, setsUpstream: false }));
  if (type !== 'branch' || (refspecs && onlyMatching(config, remote, ref)))
    return [{ destination: ref, setsUpstream: false }];
  if (refspecs) throw new Failure(`remote.${remote}.push does not send ${name} anywhere`);
  const target = byPushDefault(config, remote, ref);
  return [
    { ...target, setsUpstream: target.setsUpstream && truthIn(config, 'push.autosetupremote') !== false },
  ];
}
