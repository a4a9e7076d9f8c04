// A bare repository on the disk, and two clones of it.
import { cloneOf } from '../pickers/driver';
import { forked } from './steps';

export function shared() {
  const origin = cloneOf(forked(), '--bare');
  return { origin, mine: cloneOf(origin), theirs: cloneOf(origin) };
}

export function publish(repo, subject, files = { [subject]: 'x\n' }) {
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
  repo.git('add', '--force', '.');
  repo.commit(subject);
  repo.git('push', '-q');
}
