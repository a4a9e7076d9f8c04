import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { errorCode, Failure } from './failure';

let directory: string | undefined;
let count = 0;

/** A new path in a private directory that is removed when gitpick exits. */
export function temporaryPath(name: string): string {
  if (directory === undefined || !existsSync(directory)) {
    const parent = process.env.TMPDIR?.startsWith('/') ? process.env.TMPDIR : '/tmp';
    try {
      directory = mkdtempSync(`${parent}/gitpick-`);
    } catch (error) {
      throw new Failure(`cannot make a temporary directory in ${parent}: ${errorCode(error)}`);
    }
    process.on('exit', () => rmSync(directory as string, { recursive: true, force: true }));
  }
  return `${directory}/${name}-${++count}`;
}
