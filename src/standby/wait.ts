// A standby's life: it gets ready, waits for one launcher, and starts the standby that comes after it.
import { closeSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { replaceCaller } from '../system/caller';
import { firstFrame } from '../system/first-frame';
import { Answers, Lender } from '../system/lender';
import { keepLooking, makePipes, openPipe, pipeReader, stockPipes } from '../system/named-pipes';
import { spawnCommand } from '../system/process';
import { suspendCaller } from '../system/suspension';
import { launcherAsCaller, takeOver } from './become';
import type { StandbyDirectory } from './directory';
import { surroundingsFromProc } from './processes';
import { type Invocation, pidIn, readRequest, requireAlike } from './request';

/** How often it looks whether it is still wanted. No system that we support can tell it of a shell's end. */
const LOOK_MS = 2000;
const PIPES = ['answers', 'lines', 'input', 'output'];
/** Enough for a popup and an editor. */
const SPARE_PIPES = ['a', 'b', 'c', 'd', 'e', 'f'];

export interface Post {
  directory: StandbyDirectory;
  /** The set-up's limits and identity. */
  circumstances: string;
}

/** A standby holds nothing of the set-up's environment but what it needs to start. */
const { PATH, HOME, XDG_CACHE_HOME } = process.env;

/** Starts the next standby, if `holder` still holds the post. */
export function handOver({ directory, circumstances }: Post, holder = process.pid): void {
  if (!directory.belongsTo(holder)) return;
  const program = directory.current?.program as string;
  const args = [
    ...(launch.executable === process.execPath ? [] : [program]),
    '--standby',
    'wait',
    directory.path,
    circumstances,
  ];
  const nothing = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
  const env = { ...nothing, PATH, HOME, XDG_CACHE_HOME };
  const child = spawnCommand({ file: process.execPath, args, cwd: '/', env }, 'ignore', true).on(
    'error',
    () => {},
  );
  child.unref();
  if (child.pid) directory.appoint(child.pid, program);
}

/** Changes when gitpick is upgraded or built again. */
function stampOf(program: string): string {
  const stats = statSync(program, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.ctimeMs}`;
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

/**
 * After the exit listeners, Node waits for its workers and its compiler, at times for half a second, and the
 * user's shell would wait too. The launcher has been told the exit code, so nobody reads this process's own.
 */
function skipTeardown(): void {
  Object.assign(process, { reallyExit: () => process.kill(process.pid, 'SIGKILL') });
}

/** Returns once a launcher has called, with this process changed into the gitpick that it asks for. */
export async function waitForCaller(post: Post, warmUp: () => Promise<void>): Promise<Invocation> {
  const { directory } = post;
  if (directory.fault) process.exit(0);
  const program = directory.current?.program ?? launch.executable;
  const stamp = stampOf(program);
  const place = directory.placeOf(process.pid);
  let isRelieved = false;
  const relieve = (): void => {
    try {
      if (!isRelieved) handOver(post);
    } catch {
      // The next key starts one.
    }
    isRelieved = true;
  };

  let wasClaimed = false;
  const look = setInterval(() => {
    const isWanted = directory.belongsTo(process.pid) && directory.sweep();
    // A launcher that was killed between its claim and its first words leaves the claim for good.
    const isOver = wasClaimed || ((!isWanted || stampOf(program) !== stamp) && directory.claim(process.pid));
    if (!isOver) {
      wasClaimed = directory.isClaimed(process.pid);
      return;
    }
    if (isWanted) relieve();
    else directory.resign();
    process.exit(0);
  }, LOOK_MS);

  const { answersFd, linesFd } = await openPlace(directory);
  await warmUp();
  try {
    surroundingsFromProc(process.pid);
  } catch {
    // This only warms the code, where there is a /proc.
  }
  const reader = pipeReader(answersFd);
  const answers = new Answers(reader);
  // The launcher has given up, or has died. Whatever runs for it ends too.
  reader.on('end', () => process.exit(129)).once('data', () => process.on('exit', relieve));
  let isAccepted = false;
  process.on('SIGTSTP', () => (isAccepted ? suspendCaller() : process.exit(0)));
  renameSync(`${place}.draft`, place);

  const pid = pidIn(await answers.next());
  clearInterval(look);
  const lender = new Lender(openPipe(`${place}/lines`, 'write'), answers);
  // With the launcher as the only reader, a write to a launcher that has died does not wait.
  closeSync(linesFd);
  // Whatever is thrown up to `gp_accepted` ends this process, and the launcher starts Node itself.
  if (directory.fault || stampOf(program) !== stamp) throw new Error('this standby is out of date');
  // The launcher finds this line as soon as it has described the run, so the answer costs no time.
  lender.tell('gp_hold_signals');
  keepLooking(reader, answersFd).resume();
  const request = await readRequest(pid, answers, answersFd);
  requireAlike(request, post.circumstances);
  takeOver(request);
  const launcher = launcherAsCaller(request, lender, place, answersFd);
  // A job that was stopped may have been continued in the background.
  if ((await answers.next()) !== '') throw new Error('the caller has been stopped since its request');
  isAccepted = true;
  lender.tell('gp_accepted=1');
  replaceCaller(launcher);
  // The preview's git goes first.
  firstFrame.then(() => setImmediate(relieve));
  process.on('exit', (code) => lender.tell(`gp_code=${code}`));
  skipTeardown();
  return request;
}
