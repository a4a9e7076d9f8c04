// `gitpick --recorder`, which only run.sh and the shells' git function run.
//
// run.sh sends words that end in NUL: how it was called, whether it is on a terminal, the number of git's arguments,
// and those. The recorder begins the record and answers. Then come git's process id and, later, `ended`. The recorder
// finishes the record and answers again. An answer is one line: an equals sign, and any words for the user.
//
// Around a user's own git function, `--recorder begin` reads the arguments and prints a ticket, and
// `--recorder finish TICKET [terminal]` finishes that record.
import { listed } from '../../pickers/actions/steps';
import {
  type Aftermath,
  beginTyped,
  type Circumstances,
  finishTyped,
  type TypedRecord,
} from '../git/typed/record';
import { evictionNote } from '../git/undo/limits';
import { caller } from '../system/caller';
import { causeOf } from '../system/failure';
import { print, warn } from '../system/output';
import { NUL, textRecords } from '../system/records';
import { isRunning } from '../system/running';
import { pause } from '../system/streams';
import { printable } from '../text/printable';

const LOOK_MS = 20;

type Say = (text: string) => void;

const asLine = (text: string): string => text && `gitpick: ${printable(text)}`;

async function* wordsOfInput(): AsyncGenerator<string, undefined> {
  for await (const words of textRecords(caller.input() as AsyncIterable<Buffer>, NUL)) yield* words;
}

async function take(words: AsyncIterator<string>, count: number): Promise<string[]> {
  const taken: string[] = [];
  while (taken.length < count) taken.push((await words.next()).value ?? process.exit(2));
  return taken;
}

const argumentsFrom = async (words: AsyncIterator<string>): Promise<string[]> =>
  take(words, Number((await take(words, 1))[0]));

async function begin(
  args: string[],
  circumstances: Circumstances,
  say: Say,
): Promise<TypedRecord | undefined> {
  try {
    const record = await beginTyped(args, circumstances);
    const unkept = listed(record?.unkept ?? []);
    say(unkept && `undo will not have ${unkept}, which would pass gitpick.undoSize`);
    return record;
  } catch (error) {
    say(`undo has no record of this command: ${causeOf(error)}`);
    return undefined;
  }
}

async function lastWords(finished: Promise<Aftermath> | undefined, isTerminal: boolean): Promise<string> {
  try {
    const { destroyed = [], droppedStashes = 0, lost = [], evicted = [] } = (await finished) ?? {};
    if (lost.length > 0) return `undo does not have ${listed(lost)}, which this command changed or removed`;
    if (!isTerminal || evicted.length > 0) return evictionNote(evicted) ?? '';
    if (destroyed.length > 0)
      return `to bring back the uncommitted work in ${listed(destroyed)}, run: gitpick undo`;
    const stashes = droppedStashes > 1 ? `${droppedStashes} dropped stashes` : 'dropped stash';
    return droppedStashes > 0 ? `to bring back the ${stashes}, run: gitpick undo` : '';
  } catch (error) {
    return `undo has no whole record of this command: ${causeOf(error)}`;
  }
}

/** Whoever ended run.sh meant to end git. */
async function endGit(pid: number): Promise<void> {
  if (isRunning(pid)) process.kill(pid, 'SIGTERM');
  while (isRunning(pid)) await pause(LOOK_MS);
}

async function converse(): Promise<void> {
  // These reach the whole job, and are meant for git. What it leaves behind is then still recorded.
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'])
    process.removeAllListeners(signal).on(signal, () => {});
  const answer: Say = (text) => warn(`=${asLine(text)}`);
  const words = wordsOfInput();
  const [mode, terminal] = await take(words, 2);
  const args = await argumentsFrom(words);
  const started = words.next();
  const begun = begin(args, { isAutomatic: mode !== 'run', pid: process.pid }, answer);
  // If run.sh is interrupted before the answer, git never runs, and what changes from then on is not its doing.
  if (await Promise.race([started.then(() => true), begun.then(() => false)])) return;
  const pid = (await started).value;
  if (Number(pid) && (await words.next()).done) await endGit(Number(pid));
  answer(await lastWords((await begun)?.finish(), Boolean(terminal)));
}

export async function runRecorder([step, ticket, terminal]: string[]): Promise<number> {
  const say: Say = (text) => text && warn(asLine(text));
  if (step === 'begin') {
    const record = await begin(await argumentsFrom(wordsOfInput()), { isAutomatic: true, pid: 0 }, say);
    if (record) print(`${record.ticket}\n`);
  } else if (step === 'finish') {
    say(await lastWords(finishTyped(ticket), Boolean(terminal)));
  } else await converse();
  return 0;
}
