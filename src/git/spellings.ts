// A file system that ignores case or Unicode form, as a Mac's does, finds a file under names that are not its own.
// Only the listing of its directory tells how the name is really spelled.
import { lstatSync, readdirSync, type Stats } from 'node:fs';
import { errorCode } from '../system/failure';
import { decode, encode } from '../text/bytes';

/** Node takes a string sooner than bytes, but a name that is not UTF-8 has to be bytes. */
export const fileName = (path: string): string | Buffer => (path.isWellFormed() ? path : encode(path));

export function statAt(path: string): Stats | undefined {
  try {
    return lstatSync(fileName(path), { throwIfNoEntry: false });
  } catch (error) {
    if (['ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

export function namesAt(directory: string): string[] {
  const names = readdirSync(fileName(directory));
  return names.some((name) => name.includes('\ufffd'))
    ? readdirSync(encode(directory), 'buffer').map(decode)
    : names;
}

const folded = (name: string): string => name.normalize('NFD').toUpperCase().toLowerCase();

/** The paths under one directory, as the disk spells them. Each directory is listed once, so it soon goes out of date. */
export class Spellings {
  private readonly listings = new Map<string, Set<string> | undefined>();
  private readonly foldings = new Map<string, Map<string, string>>();
  private readonly spelled = new Map<string, string>();

  constructor(private readonly base: string) {}

  /** What does not exist keeps the spelling that it was given. */
  of(path: string): string {
    const slash = path.lastIndexOf('/');
    const parent = slash < 0 ? '' : this.ofDirectory(path.slice(0, slash));
    const name = path.slice(slash + 1);
    const listing = this.listingOf(parent);
    if (!listing || listing.has(name) || !statAt(`${this.base}/${parent}${name}`)) return parent + name;
    if (!this.foldings.has(parent))
      this.foldings.set(parent, new Map([...listing].map((entry) => [folded(entry), entry])));
    return parent + (this.foldings.get(parent)?.get(folded(name)) ?? name);
  }

  private ofDirectory(path: string): string {
    if (!this.spelled.has(path)) this.spelled.set(path, `${this.of(path)}/`);
    return this.spelled.get(path) as string;
  }

  private listingOf(directory: string): Set<string> | undefined {
    if (!this.listings.has(directory)) {
      try {
        this.listings.set(directory, new Set(namesAt(`${this.base}/${directory}`)));
      } catch {
        // It is absent, is no directory, or may not be listed.
        this.listings.set(directory, undefined);
      }
    }
    return this.listings.get(directory);
  }
}
