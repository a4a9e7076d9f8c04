// This file finds rule files and the directories of snippets.
import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';

const MAX_FOLDER_DEPTH = 8;
/** A search path that names a whole home directory must not stall every press of the key. */
const MAX_FOLDERS = 1000;
const RULE_FILE = /^(.+?)(?:_pmy_rules)?\.(?:json|ya?ml)$/i;

export type SearchPath = 'PMY_RULE_PATH' | 'PMY_SNIPPET_PATH';

export function entriesOf(variable: SearchPath): string[] {
  const own = variable === 'PMY_RULE_PATH' ? '~/.pmy/rules' : '~/.pmy/snippets';
  const home = process.env.HOME || '~';
  const entries = [...(process.env[variable] ?? '').split(':').filter(Boolean), own];
  return entries.map((entry) => entry.replace(/^~(?=\/|$)/, () => home).replace(/(?<=.)\/$/, ''));
}

/** A relative entry would let whichever repository one is in supply commands, so it is left out. */
export const isUsable = (entry: string): boolean => /^\/(?!proc\/self\/cwd)/.test(entry);

export const directoriesOf = (variable: SearchPath): string[] => entriesOf(variable).filter(isUsable);

export interface FoundFile {
  path: string;
  /** The file's rules are for this command. A global file has none. */
  command: string | undefined;
}

function isFolder(entry: Dirent, path: string): boolean {
  try {
    return entry.isSymbolicLink() ? statSync(path).isDirectory() : entry.isDirectory();
  } catch {
    return false;
  }
}

/** This lists every rule file in search order: by directory, then a folder's files by name, then its subfolders. */
export function findRuleFiles(): { files: FoundFile[]; problems: string[] } {
  const files: FoundFile[] = [];
  const problems: string[] = [];
  const seen = new Set<string>();

  function entriesIn(folder: string): Dirent[] {
    try {
      if (!statSync(folder, { throwIfNoEntry: false })) return [];
      const real = realpathSync.native(folder);
      if (seen.has(real)) return [];
      seen.add(real);
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      problems.push(`${folder}: not a directory that can be read`);
      return [];
    }
  }

  function visit(folder: string, depth: number): void {
    const subfolders: string[] = [];
    for (const entry of entriesIn(folder).filter(({ name }) => !name.startsWith('.'))) {
      const path = `${folder}/${entry.name}`;
      const stem = RULE_FILE.exec(entry.name)?.[1];
      if (isFolder(entry, path)) subfolders.push(path);
      else if (stem) files.push({ path, command: stem === '_' || stem === 'pmy_rules' ? undefined : stem });
    }
    for (const path of subfolders) {
      if (depth < MAX_FOLDER_DEPTH && seen.size < MAX_FOLDERS) visit(path, depth + 1);
      else
        return void problems.push(
          `${path}: not searched; the limit is ${MAX_FOLDERS} folders, ${MAX_FOLDER_DEPTH} deep`,
        );
    }
  }

  for (const directory of directoriesOf('PMY_RULE_PATH')) visit(directory, 0);
  return { files, problems };
}
