// What `git push --porcelain` and `git ls-remote` say about each ref.

export interface Pushed {
  /** This is the ref in the remote repository, in full. */
  destination: string;
  outcome: 'sent' | 'forced' | 'up-to-date' | 'rejected';
  /** For a rejection, these are git's words, such as `stale info`. */
  reason: string;
}

const OUTCOMES: Record<string, Pushed['outcome']> = { '+': 'forced', '=': 'up-to-date', '!': 'rejected' };

/** A remote with several URLs has a line for each of them. */
export const parsePush = (output: string): Pushed[] =>
  [...output.matchAll(/^([ +*=!])\t[^\t:]*:(refs\/[^\t]+)\t(.*?)\r?$/gm)].map(
    ([, flag, destination, summary]) => ({
      destination,
      outcome: OUTCOMES[flag] ?? 'sent',
      reason: /\((.*)\)/.exec(summary)?.[1] ?? summary,
    }),
  );

export const parseRemoteRefs = (output: string): Map<string, string> =>
  new Map([...output.matchAll(/^([\da-f]{40,})\t(refs\/[^\r\n]+)/gm)].map(([, id, ref]) => [ref, id]));
