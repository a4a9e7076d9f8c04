// `gitpick run git …`. The launcher does this by itself; see run.sh. Only the single executable, which starts as
// Node, has to start that script.
import { Failure } from '../system/failure';
import { exitCodeOf, spawnCommand } from '../system/process';
import { lendInterrupts } from '../system/signals';

export async function runGit(args: string[]): Promise<number> {
  if (args[0] !== 'git')
    throw new Failure(
      `run ${args.length > 0 ? `runs only git, not ${args[0]}` : 'needs a command'}; use: gitpick run git ARGUMENT…`,
    );
  const command = { file: '/bin/sh', args: ['-c', LAUNCHER_SCRIPT, launch.executable, 'run', ...args] };
  const child = spawnCommand(command, 'inherit', false);
  process.on('exit', () => child.kill());
  return lendInterrupts(() => exitCodeOf(child, command));
}
