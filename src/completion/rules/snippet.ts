import { existsSync } from 'node:fs';
import { Failure } from '../../system/failure';
import { directoriesOf } from './discover';
import { readText } from './read-text';

/** This gives the name in a statement of the form `%name%`. */
export const snippetName = (stmt: string): string | undefined => /^%([^%\n]+)%$/.exec(stmt.trim())?.[1];

export function readSnippet(name: string): string {
  const directories = directoriesOf('PMY_SNIPPET_PATH');
  // The name may hold captured text, which must not lead out of the snippet directories.
  const path = (name.split('/').includes('..') ? [] : directories)
    .flatMap((directory) => [`${directory}/${name}.txt`, `${directory}/${name}_pmy_snippet.txt`])
    .find((candidate) => existsSync(candidate));
  if (path) return readText(path);
  throw new Failure(`no snippet ${name}.txt in ${directories.join(' or ')}`);
}
