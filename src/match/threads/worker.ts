// A worker thread's whole program. It keeps nothing between batches: blocks are shared memory.
import { type MessagePort, workerData } from 'node:worker_threads';
import type { MatchOptions } from '../query/options';
import { compilePattern, type Pattern } from '../query/pattern';
import { Kernel } from '../score/kernel';
import { scan } from '../score/scan';
import type { Task } from '../score/task';

export interface WorkerSetup {
  port: MessagePort;
  module: WebAssembly.Module | undefined;
}

/** Answered with the tasks' matches, in order. */
export interface Batch {
  source: [query: string, options: MatchOptions, forRecords: boolean];
  tasks: readonly Task[];
}

const { port, module } = workerData as WorkerSetup;
const kernel = module && new Kernel(module);
let latest: { source: string; pattern: Pattern } | undefined;

port.on('message', ({ source, tasks }: Batch) => {
  const text = JSON.stringify(source);
  if (latest?.source !== text) latest = { source: text, pattern: compilePattern(...source) };
  const { pattern } = latest;
  port.postMessage(tasks.map((task) => scan(task, pattern, kernel)));
});
