/** A fault that the user can act on. Its message is shown as one line, and the exit code is 2. */
export class Failure extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException)?.code;

/** Node's `ENOSPC: no space left on device, write` without its code and call. */
export const causeOf = (error: unknown): string =>
  errorCode(error) ? messageOf(error).replace(/^\w+: (.*?), \w+( '.*')?$/s, '$1$2') : messageOf(error);
