// The worker threads that share the scanning of a large list. They never keep the process alive.
import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { WORKER_PROGRAM } from '../generated/embedded';
import type { Matches } from '../score/task';
import type { Batch, WorkerSetup } from './worker';

/** Each costs about 10 MB, and beyond a few the main thread cannot hand out work fast enough. */
const MAX_WORKERS = 3;
/** One to work on and one waiting, so that a worker is not idle while its answer is read. */
const BATCHES_IN_FLIGHT = 2;

export class Scanner {
  private readonly port: MessagePort;
  /** Gets the matches, or nothing if the worker has died. */
  private readonly waiting: ((matches: readonly Matches[]) => void)[] = [];
  private alive = true;

  constructor(module: WorkerSetup['module']) {
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(WORKER_PROGRAM, {
      eval: true,
      workerData: { port: port2, module } satisfies WorkerSetup,
      transferList: [port2],
      execArgv: [],
      env: {},
      // Otherwise Node opens this process's own streams to pipe the worker's into.
      stdout: true,
      stderr: true,
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    // The main thread does whatever a worker leaves undone, so its death only costs time.
    worker.on('error', () => {});
    worker.on('exit', () => {
      this.alive = false;
      for (const deliver of this.waiting.splice(0)) deliver([]);
    });
    worker.unref();
    this.port = port1.on('message', (matches) => this.waiting.shift()?.(matches));
    this.port.unref();
  }

  get hasRoom(): boolean {
    return this.alive && this.waiting.length < BATCHES_IN_FLIGHT;
  }

  get isAlive(): boolean {
    return this.alive;
  }

  send(batch: Batch, deliver: (matches: readonly Matches[]) => void): void {
    this.waiting.push(deliver);
    this.port.postMessage(batch);
  }

  /** Delivers an answer that has come, without waiting for the event loop. */
  collect(): void {
    const answer = this.waiting.length > 0 && receiveMessageOnPort(this.port);
    if (answer) this.waiting.shift()?.(answer.message);
  }
}

let scanners: Scanner[] | undefined;

export function startScanners(module: WorkerSetup['module'], threads: number): readonly Scanner[] {
  if (scanners) return scanners;
  scanners = [];
  const wanted = threads > 0 ? threads - 1 : Math.min(availableParallelism() - 1, MAX_WORKERS);
  try {
    while (scanners.length < wanted) scanners.push(new Scanner(module));
  } catch {
    // The system allows no more threads.
  }
  return scanners;
}
