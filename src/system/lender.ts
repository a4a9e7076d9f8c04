// gitpick's side of lend.sh: an sh on another terminal that runs the lines it is sent.
import { closeSync } from 'node:fs';
import { Socket } from 'node:net';
import { encode } from '../text/bytes';
import { type Command, quotePosix, scriptFor } from './command';
import { sleep, writeAll } from './descriptor';
import type { Streams } from './foreground';
import {
  keepLooking,
  newPipes,
  openPipe,
  pipeReader,
  readNow,
  SLOWEST_LOOK_MS,
  writeIfRoom,
} from './named-pipes';
import { feed } from './process';
import { lendInterrupts } from './signals';

/** Text that an sh would change if it took any of it for syntax. */
export const ODD_TEXT = '-n \'one\' "two" $three `four` \\c\\ * ~ %s !! é\t;\n #';

/** Quotes text as one word on one line. */
export const wordFor = (text: string): string => quotePosix(text).replaceAll('\n', `'"$gp_newline"'`);

/** `gp_lend` sets these for itself, and a command gets them only if gitpick has them too. */
const OF_THE_SH = { PATH: undefined, LC_ALL: undefined, TERM: undefined, TMUX: undefined };

/** What the sh answers, one text at a time. */
export class Answers {
  private readonly ready: Buffer[] = [];
  private taken = 0;
  private held: Buffer[] = [];
  private wake: (() => void) | undefined;

  constructor(reader: NodeJS.EventEmitter) {
    reader.on('data', (chunk: Buffer) => this.add(chunk));
  }

  private add(chunk: Buffer): void {
    let start = 0;
    for (let end = chunk.indexOf(0); end >= 0; start = end + 1, end = chunk.indexOf(0, start)) {
      this.ready.push(Buffer.concat([...this.held, chunk.subarray(start, end)]));
      this.held = [];
    }
    this.held.push(chunk.subarray(start));
    this.wake?.();
  }

  /** Takes the next answer from the pipe while nothing else in this process runs. False if the sh has ended. */
  skipBlocking(fd: number): boolean {
    while (this.ready.length === this.taken) {
      const chunk = readNow(fd);
      if (chunk?.length === 0) return false;
      if (chunk) this.add(chunk);
      else sleep(SLOWEST_LOOK_MS);
    }
    this.taken++;
    return true;
  }

  async take(count: number): Promise<string[]> {
    while (this.ready.length < this.taken + count) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    this.taken += count;
    return this.ready.slice(this.taken - count, this.taken).map(String);
  }

  async next(): Promise<string> {
    return (await this.take(1))[0];
  }
}

/** Passes on what a program writes to a pipe. Gives the function that reads the rest, once it has ended. */
function collect(path: string, deliver: (chunk: Buffer) => void): () => void {
  const fd = openPipe(path, 'both');
  const reader = keepLooking(pipeReader(fd), fd).on('data', deliver).resume();
  return () => {
    for (let rest = readNow(fd); rest?.length; rest = readNow(fd)) deliver(rest);
    reader.destroy();
  };
}

/** A writer to a pipe that has no reader yet, and the descriptor that stands in for one. */
function writerTo(path: string): { writer: Socket; standIn: number } {
  const standIn = openPipe(path, 'read');
  return {
    standIn,
    writer: new Socket({ fd: openPipe(path, 'write'), readable: false }).on('error', () => {}),
  };
}

export class Lender {
  /** The sh reads no line while it runs a command. */
  isRunning = false;
  /** bash, mksh and yash put off some traps until `read` has returned, so it is given an empty line now and then. */
  private readonly nudging = setInterval(
    () => this.isRunning || writeIfRoom(this.lines, '\n'),
    SLOWEST_LOOK_MS,
  ).unref();

  constructor(
    private readonly lines: number,
    readonly answers: Answers,
  ) {}

  /** The sh takes this for its end. */
  close(): void {
    clearInterval(this.nudging);
    closeSync(this.lines);
  }

  tell(line: string): void {
    writeAll(this.lines, encode(`${line}\n`));
  }

  /**
   * Runs a command there, in gitpick's directory and environment. They travel through a pipe, so that they are in
   * no file and no argument list. `ofTheTerminal` are variables that are true only of that other terminal.
   */
  async run(command: Command, streams: Streams, ofTheTerminal: Command['env'] = {}): Promise<number> {
    const { terminal, input, output, errors } = streams;
    const paths = await newPipes(1 + [input, typeof output === 'function', errors].filter(Boolean).length);
    const [scriptPath] = paths.splice(0, 1);
    const device = quotePosix(terminal);
    const atTheEnd: (() => void)[] = [];
    const collected = (deliver: (chunk: Buffer) => void): string => {
      const path = paths.pop() as string;
      atTheEnd.push(collect(path, deliver));
      return `>${quotePosix(path)}`;
    };
    const stdout = output === 'caller' ? '' : output ? collected(output) : `1<>${device}`;
    const redirections = `${input ? '<&5' : `<>${device}`} ${stdout} 2${errors ? collected(errors) : `<>${device}`}`;
    const env = { ...OF_THE_SH, ...process.env, ...ofTheTerminal, ...command.env };
    const kept = Object.entries(env).filter(
      ([name, value]) => value !== undefined || !(name in ofTheTerminal),
    );
    const job = scriptFor({ ...command, cwd: command.cwd ?? process.cwd(), env: Object.fromEntries(kept) });
    const script = writerTo(scriptPath);
    script.writer.write(encode(`printf '%s\\0' $$ >&9\nexec ${redirections} 5<&- 6<&- 7<&- 9>&-\n${job}\n`));

    const fed = input && writerTo(paths[0]);
    this.tell(`gp_lend ${wordFor(scriptPath)}${fed ? ` 5<${wordFor(paths[0])}` : ''}`);
    this.isRunning = true;
    const pid = Number(await this.answers.next());
    const stop = (): void => {
      try {
        process.kill(pid, 'SIGTERM');
      } catch {
        // Gone already.
      }
    };
    process.on('exit', stop);
    if (fed) {
      closeSync(fed.standIn);
      feed(fed.writer, input)
        .catch(() => {})
        .finally(() => fed.writer.destroy());
    }
    const code = Number(await lendInterrupts(() => this.answers.next()));
    this.isRunning = false;
    process.off('exit', stop);
    script.writer.destroy();
    closeSync(script.standIn);
    for (const finish of atTheEnd) finish();
    return code;
  }
}
