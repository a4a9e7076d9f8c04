// Holds gitpick to what a current fzf showed for the cases in kept.txt. No fzf is needed to run them.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { GITPICK } from '../support/gitpick';
import { withAllowances } from './allowances';
import { readKept, textOf } from './kept';
import { Run } from './run';

let program: string;

beforeAll(() => {
  program = join(scratchDirectory('bin'), 'fzf');
  symlinkSync(GITPICK, program);
});

test.concurrent.for(readKept())(
  '$title',
  async ({ given, screens, variables }, { expect, onTestFinished }) => {
    let run: Run;
    onTestFinished(() => run.close());
    do {
      run?.close();
      run = new Run(program, withAllowances(given));
      await expect.poll(() => run.hasDrawn).toBe(true);
    } while (run.missedCursorReport);
    const screen = () => textOf(run.observe());
    expect(screens).toHaveLength(given.steps.length + 1);
    for (const [i, wanted] of screens.entries()) {
      if (i > 0) run.take(given.steps[i - 1]);
      await expect.poll(screen).toBe(wanted);
    }
    if (!variables) return;
    // Asking changes nothing, so it is repeated until a command in the background has had its effect.
    run.askForVariables();
    await expect
      .poll(() => {
        const answer = run.variables;
        if (answer && textOf({ variables: answer }) !== variables) run.askForVariables();
        return textOf({ variables: answer });
      })
      .toBe(variables);
    // The answer shows that the last step has been taken, even if it was to change nothing on the screen.
    await expect.poll(screen).toBe(screens.at(-1));
  },
);
