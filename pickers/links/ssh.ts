import type { Repo } from '../../src/git/repo';
import { run } from '../../src/system/process';

/** The host that an alias in the user's ssh settings stands for. `ssh -G` reads them, and connects to nothing. */
export async function realHost(repo: Repo, alias: string): Promise<string> {
  const own = process.env.GIT_SSH_COMMAND ?? (await repo.setting('core.sshcommand'));
  // Another program might not know -G.
  const ssh = own && /^(\S*\/)?ssh( |$)/.test(own) ? own : 'ssh';
  const { stdout } = await run({ file: '/bin/sh', args: ['-c', `${ssh} -G -- "$1"`, 'sh', alias] });
  return /^hostname ([\w.-]+)$/m.exec(stdout.toString())?.[1].toLowerCase() ?? alias;
}
