import { needsFetch } from './failure';

/**
 * Reads a list with the renames and copies that the user's settings ask for. Finding them reads files, which a partial
 * clone may lack. The list is then read again with the options that leave them out.
 */
export async function withRenames<Result>(read: (options: string[]) => Promise<Result>): Promise<Result> {
  try {
    return await read([]);
  } catch (error) {
    if (!needsFetch(error)) throw error;
    return read(['--no-renames']);
  }
}
