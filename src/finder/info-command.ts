// Runs --info-command, whose output stands in for the counts. The last output stays until the next has come.
import type { Command } from '../system/command';
import { run } from '../system/process';
import { decode } from '../text/bytes';
import type { FinderOptions } from './options';

export class InfoCommand {
  private output = '';
  private counts: string | undefined;
  /** The variables that the last run was given. */
  private described = '';
  private isRunning = false;

  constructor(
    private readonly options: FinderOptions,
    private readonly onChange: () => void,
    private readonly variables: () => Command['env'],
  ) {}

  textFor(counts: string): string {
    this.counts = counts;
    return this.output;
  }

  /** Runs the command if the finder's state has changed since its last run. */
  async start(): Promise<void> {
    const { infoCommand, shell } = this.options;
    if (!infoCommand || this.counts === undefined || this.isRunning) return;
    const env = { ...this.variables(), FZF_INFO: this.counts };
    const state = JSON.stringify({ ...env, FZF_IDLE_TIME: 0, FZF_IDLE_TIME_MS: 0 });
    if (state === this.described) return;
    this.described = state;
    this.isRunning = true;
    const exit = await run(shell.command(infoCommand, env)).catch(() => undefined);
    this.output = exit ? decode(exit.stdout).split('\n')[0] : '';
    this.isRunning = false;
    this.onChange();
  }
}
