// Git's own %D parses every tag before the first commit is printed. This is quicker, and runs beside the log.
import type { Repo } from './repo';

/** The first rows are looked up in the text, so that they do not wait for an index of every ref. */
const LOOK_UPS_BEFORE_INDEX = 300;
const SHOWN = /^(HEAD$|refs\/(heads\/|tags\/|stash$|remotes\/(?!.*\/HEAD$)))/s;
const HEX_NAME = / refs\/(?:heads\/|tags\/|remotes\/)?([0-9a-f]{4,})(?:\/HEAD)?\n/g;

export class Decorations {
  private lookUps = 0;
  private hexNames: Set<string> | undefined;
  private index: Map<string, number[]> | undefined;

  /** `listing` is show-ref's output between newlines: an id, a space and a ref on each line. */
  constructor(private readonly listing: string) {}

  /** The full names of the branches and tags at a commit, after `HEAD`. */
  at(id: string): string[] {
    const { listing } = this;
    const starts = ++this.lookUps > LOOK_UPS_BEFORE_INDEX ? this.indexed().get(id) : this.search(id);
    return (starts ?? [])
      .map((start) => listing.slice(start, listing.indexOf('\n', start)).replace(/\^\{\}$/, ''))
      .filter((ref) => SHOWN.test(ref));
  }

  /** Git takes an abbreviated id that is also a ref's name for the ref, so such a one is made longer. */
  unmistakable(id: string, hash: string): string {
    this.hexNames ??= new Set([...this.listing.matchAll(HEX_NAME)].map(([, name]) => name));
    let length = hash.length;
    while (this.hexNames.has(id.slice(0, length)) && length < id.length) length++;
    return id.slice(0, length);
  }

  /** Where the names of the refs with this id start. */
  private search(id: string): number[] {
    const starts: number[] = [];
    const line = `\n${id} `;
    for (let at = this.listing.indexOf(line); at >= 0; at = this.listing.indexOf(line, at + 1))
      starts.push(at + line.length);
    return starts;
  }

  private indexed(): Map<string, number[]> {
    if (this.index) return this.index;
    this.index = new Map();
    for (const { 0: line, 1: id, index } of this.listing.matchAll(/\n(\w+) /g)) {
      if (!this.index.get(id)?.push(index + line.length)) this.index.set(id, [index + line.length]);
    }
    return this.index;
  }
}

const SHOW_REFS = ['show-ref', '--head', '--dereference'];

export async function readDecorations(repo: Repo, signal?: AbortSignal): Promise<Decorations> {
  // One broken ref elsewhere is no reason to withhold the history.
  const listing = await repo.text(SHOW_REFS, { signal }).catch(() => '');
  return new Decorations(`\n${listing}\n`);
}
