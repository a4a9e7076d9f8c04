// Takes fzf and gitpick through a case side by side, and stops at the first difference.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { withAllowances } from './allowances';
import type { Case } from './case';
import { type Observation, Run } from './run';

/** The two must be idle for this many polls to agree, and for longer before they are taken to differ. */
const IDLE_POLLS = { agree: 3, differ: 15 };
const MOST_PATIENCE = 6;
const POLL_MS = 20;
/** A finder that is still busy after this many polls is taken to be in a loop of events. */
const MOST_POLLS = 200;

export interface Programs {
  fzf: string;
  gitpick: string;
}

export type Seen = Partial<Observation> & { variables?: string[] };

export interface Difference {
  /** How many steps had been taken. */
  after: number;
  fzf: Seen;
  gitpick: Seen;
  /** Whether fzf was in a loop of events, so that it had no state to compare with. */
  isEndless: boolean;
}

/** Looks until both runs are idle, and gives what they show if that is not the same. */
async function differenceIn(
  runs: Run[],
  look: (run: Run) => Seen,
  patience: number,
  agreed?: (seen: Seen) => void,
) {
  let wanted = IDLE_POLLS.agree * patience;
  for (let polls = 0; ; polls++, await sleep(POLL_MS)) {
    const idle = runs.map((run) => run.poll(wanted));
    if (polls < MOST_POLLS && Math.min(...idle) < wanted) continue;
    const [fzf, gitpick] = runs.map(look);
    const isEndless = idle[0] < IDLE_POLLS.agree;
    if (!isEndless && isDeepStrictEqual(fzf, gitpick)) return void agreed?.(fzf);
    if (wanted >= IDLE_POLLS.differ || polls >= MOST_POLLS) return { fzf, gitpick, isEndless };
    wanted = Math.min(IDLE_POLLS.differ, wanted + 4);
  }
}

/** Any key would end a jump, so the variables are not asked for where one may have begun. */
export const mayJump = ({ options }: Case) => options.some((word) => /^--bind=.*[:+"]jump/s.test(word));

/** A `patience` above 1 waits that many times longer before each step. `agreed` is told all that the two have in common. */
export async function compare(
  programs: Programs,
  given: Case,
  patience = 1,
  agreed?: (seen: Seen) => void,
): Promise<Difference | undefined> {
  const runs = [programs.fzf, programs.gitpick].map((program) => new Run(program, withAllowances(given)));
  try {
    if (given.isLate) await differenceIn(runs, () => ({}), 2 * patience);
    for (const run of runs) run.giveLateInput();
    for (let after = 0; ; after++) {
      let found = await differenceIn(runs, (run) => run.observe(), patience, agreed);
      if (found && runs[1].missedCursorReport && patience < MOST_PATIENCE)
        return await compare(programs, given, patience + 1, agreed);
      if (found && !found.isEndless && !mayJump(given)) {
        // fzf leaves stale cells behind in some changes of layout, so it may draw again. gitpick is judged as it was.
        const { gitpick } = found;
        for (const run of runs) run.redraw();
        const still = await differenceIn(
          runs,
          (run) => (run === runs[0] ? run.observe() : gitpick),
          patience,
          agreed,
        );
        if (!still) found = undefined;
      }
      if (!found && runs[0].code === undefined && !mayJump(given)) {
        for (const run of runs) run.askForVariables();
        found = await differenceIn(runs, ({ variables }) => ({ variables }), patience, agreed);
      }
      if (found) return { after, ...found };
      if (after === given.steps.length || runs[0].code !== undefined) return undefined;
      for (const run of runs) run.take(given.steps[after]);
    }
  } finally {
    for (const run of runs) run.close();
  }
}
