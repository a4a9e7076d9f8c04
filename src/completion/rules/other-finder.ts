// A finder that is not gitpick's own, such as peco or fzy, reads the lines and draws on the terminal.
import { caller } from '../../system/caller';
import { errorCode, Failure } from '../../system/failure';
import { decode } from '../../text/bytes';
import { linesOf, type RuleRun } from './run';
import type { Script } from './script';

/** With these exit codes a shell says that it could not run a command. */
const NOT_RUN = [126, 127];

const noTerminal = (): Failure => new Failure('there is no terminal to draw on; use --list or --first');

/** This gives the picked lines, or none if the user cancels. */
export async function pickWith(finder: Script, rule: RuleRun): Promise<string[]> {
  const { terminal } = caller;
  if (!terminal) throw noTerminal();
  const statements = new AbortController();
  const chunks: Buffer[] = [];
  // The finder may end before it has read everything; a failed statement is among the rule's problems.
  const code = await caller
    .run(rule.command(finder), {
      terminal,
      input: rule.lines(statements.signal),
      output: (chunk) => chunks.push(chunk),
    })
    .catch((error) => Promise.reject(errorCode(error) === 'ENXIO' ? noTerminal() : error))
    .finally(() => statements.abort());
  if (NOT_RUN.includes(code)) throw new Failure(rule.describe(`cannot run the finder: ${finder.code}`));
  return code === 0 ? linesOf(decode(Buffer.concat(chunks))) : [];
}
