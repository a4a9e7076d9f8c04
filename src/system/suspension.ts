// Stopping as CTRL-Z does. The shell gets the terminal as it was found, and gitpick takes it again in the foreground.
import { caller } from './caller';
import { spawnCommand } from './process';
import { terminalSettled, terminalUsers } from './terminal-users';

/** After `bg`, this stops the job again, as the system would if a standby were a part of that job. */
const UNTIL_FOREGROUND = [
  'while set -- $(PATH=$PATH:/usr/bin:/bin ps -o tpgid= -o pgid= -p $$ 2>/dev/null)',
  '[ $# = 2 ] && [ "$1" -gt 0 ] && [ "$1" != "$2" ]',
  'do kill -s TTOU 0',
  'PATH=$PATH:/usr/bin:/bin sleep 0.05',
  'done',
].join('; ');

/** If no shell takes the terminal from the stopped job, as in $(gitpick …), this wakes the job again. */
const WATCHDOG = `sleep 0.3
set -- $(ps -o tpgid= -o pgid= -p "$1") "$1"
if [ $# = 1 ]; then kill -s CONT "$1"; elif [ "$1" = "$2" ]; then kill -s CONT -- "-$2"; fi`;

async function whileAway(stop: () => void): Promise<void> {
  await terminalSettled();
  const returns = [...terminalUsers].reverse().map((user) => user.leave());
  stop();
  for (const comeBack of returns.reverse()) comeBack();
}

/** For the key in a picker, where the terminal sends no signal. */
export const suspendJob = (): Promise<void> =>
  whileAway(() => {
    spawnCommand(
      { file: '/bin/sh', args: ['-c', WATCHDOG, 'sh', String(caller.pid)] },
      'ignore',
      true,
    ).unref();
    caller.stop(`kill -s TSTP 0; ${UNTIL_FOREGROUND}`);
  });

/** For a SIGTSTP that a launcher has passed on to its standby. */
export const suspendCaller = (): Promise<void> =>
  whileAway(() => caller.stop(`kill -s TSTP $$; ${UNTIL_FOREGROUND}`));
