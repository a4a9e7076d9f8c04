// A standby's life: it gets ready, waits for one launcher, and has the standby that comes after it started.
import { closeSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { firstFrame } from '../system/first-frame';
import { Answers, Lender } from '../system/lender';
import { keepLooking, makePipes, openPipe, pipeReader, stockPipes } from '../system/named-pipes';
import type { StandbyDirectory } from './directory';
import { acceptCall } from './hand-over';
import { surroundingsFromProc } from './processes';
import { type Invocation, pidIn } from './request';
import type { SetUp } from './successor';
import { stampOf } from './verdict';

/** How often it looks whether it is still wanted. No system that we support can tell it of a shell's end. */
const LOOK_MS = 2000;
/** A run that has drawn no frame by then may last long, as one does that waits for an editor. */
const RELIEF_MS = 500;
const PIPES = ['answers', 'lines', 'input', 'output'];
/** Enough for a popup and an editor. */
const SPARE_PIPES = ['a', 'b', 'c', 'd', 'e', 'f'];

export interface Duties {
  /** No launcher can find the standby before this has ended. */
  getReady(): Promise<void>;
  startSuccessor(): void;
}

async function openPlace(directory: StandbyDirectory): Promise<{ answersFd: number; linesFd: number }> {
  const place = directory.placeOf(process.pid);
  const draft = `${place}.draft`;
  const remove = (): void => {
    for (const path of [draft, place]) rmSync(path, { recursive: true, force: true });
  };
  remove();
  process.on('exit', remove);
  mkdirSync(draft, 0o700);
  await makePipes([...PIPES, ...SPARE_PIPES].map((name) => `${draft}/${name}`));
  stockPipes(SPARE_PIPES.map((name) => `${place}/${name}`));
  return { answersFd: openPipe(`${draft}/answers`, 'read'), linesFd: openPipe(`${draft}/lines`, 'both') };
}

/** Ends this process once it is not wanted or is out of date. */
function watchOverItself(
  directory: StandbyDirectory,
  isCurrent: () => boolean,
  relieve: () => void,
): NodeJS.Timeout {
  let wasClaimed = false;
  return setInterval(() => {
    const isWanted = directory.belongsTo(process.pid) && directory.sweep();
    // A launcher that was killed between its claim and its first words leaves the claim for good.
    const isOver = wasClaimed || (!(isWanted && isCurrent()) && directory.claim(process.pid));
    wasClaimed = directory.isClaimed(process.pid);
    if (!isOver) return;
    if (isWanted) relieve();
    else directory.resign();
    process.exit(0);
  }, LOOK_MS);
}

/** Returns once a launcher has called, with this process changed into the gitpick that it asks for. */
export async function waitForCaller(
  { directory, circumstances }: SetUp,
  duties: Duties,
): Promise<Invocation> {
  if (directory.fault) process.exit(0);
  const program = directory.current?.program ?? launch.executable;
  const stamp = stampOf(program);
  const isCurrent = (): boolean => stampOf(program) === stamp;
  const place = directory.placeOf(process.pid);
  let isRelieved = false;
  const relieve = (): void => {
    try {
      if (!isRelieved) duties.startSuccessor();
    } catch {
      // The next key starts one.
    }
    isRelieved = true;
  };
  const watch = watchOverItself(directory, isCurrent, relieve);

  const { answersFd, linesFd } = await openPlace(directory);
  await duties.getReady();
  try {
    surroundingsFromProc(process.pid);
  } catch {
    // This only warms the code, where there is a /proc.
  }
  const reader = pipeReader(answersFd);
  const answers = new Answers(reader);
  // The launcher has given up, or has died. Whatever runs for it ends too.
  reader.on('end', () => process.exit(129)).once('data', () => process.on('exit', relieve));
  // The greeting is one short write, which every system reports.
  renameSync(`${place}.draft`, place);
  const pid = pidIn(await answers.next());
  clearInterval(watch);
  keepLooking(reader, answersFd).resume();
  const lender = new Lender(openPipe(`${place}/lines`, 'write'), answers);
  // With the launcher as the only reader, a write to a launcher that has died does not wait.
  closeSync(linesFd);
  if (directory.fault || !isCurrent()) throw new Error('this standby is out of date');
  const invocation = await acceptCall({ pid, lender, place, answersFd }, circumstances);
  // The preview's git goes first.
  firstFrame.then(() => setImmediate(relieve));
  setTimeout(relieve, RELIEF_MS).unref();
  return invocation;
}
