// The small shell script that tmux runs in a popup or pane. gitpick stays where it was started and draws on the
// script's terminal. So no second Node starts, and its streams and exit code need no passing on.
import { writeFileSync } from 'node:fs';
import { quotePosix } from '../../system/command';
import type { RunInForeground } from '../../system/foreground';
import { Answers, Lender, ODD_TEXT, wordFor } from '../../system/lender';
import { keepLooking, newPipes, openPipe, pipeReader } from '../../system/named-pipes';
import { temporaryPath } from '../../system/temporary';

export interface Guest {
  /** tmux is to run this command. */
  argv: string[];
  /** This gives the path of the script's terminal once it runs. The path is empty if sh has got its first line wrong. */
  terminal: Promise<string>;
  run: RunInForeground;
  close(): void;
}

/** Does the part of opening a popup that shows nothing. */
export async function prepareGuest(): Promise<Guest> {
  const [linesPath, answersPath] = await newPipes(2);
  const script = temporaryPath('guest');
  writeFileSync(
    script,
    `${LEND_SCRIPT}
gp_pid=${process.pid}
trap gp_woken=1 INT QUIT; trap '' TSTP; gp_forward WINCH
exec 8<>${quotePosix(linesPath)} 8<${quotePosix(linesPath)} 9<>${quotePosix(answersPath)}
gp_obey`,
  );
  const lines = openPipe(linesPath, 'both');
  const answersFd = openPipe(answersPath, 'both');
  const reader = keepLooking(pipeReader(answersFd), answersFd).resume();
  const lender = new Lender(lines, new Answers(reader));
  lender.tell(`printf '%s\\0' "$(tty)" ${wordFor(ODD_TEXT)} >&9`);
  return {
    argv: ['/bin/sh', script],
    terminal: lender.answers.take(2).then(([path, text]) => (text === ODD_TEXT ? path : '')),
    run(command, streams) {
      const { GPG_TTY } = process.env;
      const ofThePane = {
        TERM: undefined,
        TMUX: undefined,
        TMUX_PANE: undefined,
        LINES: undefined,
        COLUMNS: undefined,
      };
      return lender.run(command, streams, { ...ofThePane, GPG_TTY: GPG_TTY && streams.terminal });
    },
    close() {
      if (reader.destroyed) return;
      lender.close();
      reader.destroy();
    },
  };
}
