/** The words that run the launcher of this gitpick. The single executable cannot be a script, so sh is given one. */
export const launcherCommand = (program: string): string[] =>
  launch.executable === process.execPath ? ['/bin/sh', '-c', LAUNCHER_SCRIPT, program] : [program];
