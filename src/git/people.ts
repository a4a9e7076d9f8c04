import { NEWLINE, textRecords } from '../system/records';
import type { Repo } from './repo';

export type Role = 'author' | 'committer';

/** This streams everyone who has this role on any branch, as `Name <address>`, once each and the latest first. */
export async function* listPeople(repo: Repo, role: Role, signal?: AbortSignal): AsyncGenerator<string[]> {
  const format = `--format=%${role[0]}N <%${role[0]}E>`;
  const args = ['log', format, '--ignore-missing', '--branches', '--remotes', 'HEAD', '--'];
  const seen = new Set<string>();
  for await (const names of textRecords(repo.stream(args, { signal, env: { GIT_FLUSH: '0' } }), NEWLINE))
    yield names.filter((name) => !seen.has(name) && seen.add(name));
}
