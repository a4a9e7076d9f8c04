// `gitpick run git …`. The launcher does this by itself; see run.sh. Only the single executable, which starts as
// Node, has to start that script.
import { launcherCommand } from '../standby/launcher-command';
import { Failure } from '../system/failure';
import { exitCodeOf, spawnCommand } from '../system/process';
import { lendInterrupts } from '../system/signals';

export async function runGit(args: string[]): Promise<number> {
  if (args[0] !== 'git')
    throw new Failure(
      `run ${args.length > 0 ? `runs only git, not ${args[0]}` : 'needs a command'}; use: gitpick run git ARGUMENT…`,
    );
  const [file, ...first] = launcherCommand(launch.executable);
  const command = { file, args: [...first, 'run', ...args] };
  const child = spawnCommand(command, 'inherit', false);
  process.on('exit', () => child.kill());
  return lendInterrupts(() => exitCodeOf(child, command));
}
