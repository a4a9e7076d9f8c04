import { join } from 'node:path';
import { GITPICK } from '../support/gitpick';
import { pidIn } from '../support/processes';
import { script } from '../support/script';

/** The process that shows the finder, as a command that it starts sees it. */
export async function servedBy({ before = '', program = GITPICK, more = '', ...options } = {}) {
  const terminal = script(
    `${before} ${program} lines ${more} --preview 'echo $PPID >pid' <<<row; echo "code $?"`,
    options,
  );
  const pid = await pidIn(join(terminal.cwd, 'pid'));
  terminal.type('<enter>');
  await terminal.waitFor('row\ncode 0');
  return pid;
}
