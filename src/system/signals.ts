import { terminalSettled } from './terminal-users';

const FATAL = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

let borrowers = 0;

/** Makes fatal signals an ordinary exit, so that the terminal is restored and children are ended. */
export function exitOnSignals(): void {
  for (const [signal, number] of Object.entries(FATAL)) {
    const fromKeyboard = signal === 'SIGINT' || signal === 'SIGQUIT';
    process.on(signal, async () => {
      if (fromKeyboard && borrowers > 0) return;
      // A launcher may pass the key on just after the terminal has been asked for its cursor.
      if (fromKeyboard) await terminalSettled();
      process.exit(128 + number);
    });
  }
}

/** While another program has the terminal, CTRL-C and CTRL-\ are meant for it alone. */
export async function lendInterrupts<T>(work: () => Promise<T>): Promise<T> {
  borrowers++;
  try {
    return await work();
  } finally {
    // The signal that ended the program may reach gitpick just after the news of its end.
    setTimeout(() => borrowers--, 50).unref();
  }
}
