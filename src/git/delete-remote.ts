// Deleting refs on a remote, each only if it still is what the user was shown.
import { Failure } from '../system/failure';
import type { Ref } from './refs';
import { remoteNames } from './remotes';
import type { Config } from './repo';

export interface RemoteRef {
  remote: string;
  /** This is its full name on the remote. */
  ref: string;
  /** The remote refuses the deletion unless the ref has this object. */
  id: string;
}

/** What a refspec fetches into this ref, if anything. The more of the name that it spells out, the better it fits. */
function sourceIn(refspec: string, ref: string): { source: string; fit: number } | [] {
  const [source, destination = ''] = refspec.replace(/^\+/, '').split(':');
  const [start, end] = destination.split('*');
  if (end === undefined) return destination === ref ? { source, fit: Infinity } : [];
  if (!ref.startsWith(start) || !ref.slice(start.length).endsWith(end)) return [];
  return {
    source: source.replace('*', () => ref.slice(start.length, ref.length - end.length)),
    fit: destination.length,
  };
}

/** A remote branch may have another name here than it has there, and only the refspecs say which. */
export function originOf(config: Config, { ref, name, id }: Ref): RemoteRef {
  const [best, next] = remoteNames(config)
    .flatMap((remote) =>
      (config.get(`remote.${remote}.fetch`) ?? [])
        .flatMap((refspec) => sourceIn(refspec, ref))
        .map((found) => ({ remote, ...found })),
    )
    .sort((a, b) => b.fit - a.fit || 0);
  if (!best) throw new Failure(`no remote fetches into ${name}, so it is not known where to delete it`);
  if (next?.fit === best.fit && (next.remote !== best.remote || next.source !== best.source))
    throw new Failure(`more than one ref is fetched into ${name}, so it is not known which to delete`);
  const source = best.source.startsWith('refs/') ? best.source : `refs/heads/${best.source}`;
  if (!source.startsWith('refs/heads/'))
    throw new Failure(`${name} is ${source} on ${best.remote}, which is not a branch`);
  return { remote: best.remote, ref: source, id };
}

/** The user's settings could otherwise send tags and submodules along with a deletion. */
export const deletionArgs = (remote: string, refs: readonly RemoteRef[]): string[] => [
  ...['push', '--porcelain', '--no-follow-tags', '--recurse-submodules=no'],
  ...refs.map(({ ref, id }) => `--force-with-lease=${ref}:${id}`),
  ...['--', remote, ...refs.map(({ ref }) => `:${ref}`)],
];

/** Reads that push's output: the refs that were deleted, and git's reason for each that was not. */
export function parseDeletions(output: string): { deleted: Set<string>; refused: Map<string, string> } {
  const lines = [...output.matchAll(/^([-!])\t[^\t:]*:([^\t]+)\t(?:.*?\((.*)\))?/gm)];
  return {
    deleted: new Set(lines.flatMap(([, flag, ref]) => (flag === '-' ? ref : []))),
    refused: new Map(
      lines.flatMap(([, flag, ref, reason = 'refused']) => (flag === '!' ? [[ref, reason]] : [])),
    ),
  };
}
