import { existsSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/** The tests that use a terminal run a second time, with a standby waiting. */
const ON_A_TERMINAL = [
  'test/e2e/*.test.ts',
  'test/shell/{chords,complete-key,fzf-keys,nu,set-up,tmux}.test.ts',
  'test/completion/shells.test.ts',
  'test/{pickers,actions}/screen.test.ts',
  'test/commands/scripting.test.ts',
  'test/fzf/{recipes,listen}.test.ts',
];

/** `make check` runs these. They need no terminal and no program but git, and each takes a few seconds at most. */
const QUICK = [
  'test/{text,screen,docs,fuzz}/*.test.ts',
  'test/git/{properties,range-diff,ref-files}.test.ts',
  'test/match/{corpus,git-orders,highlight}.test.ts',
  'test/shell/{command-line,query}.test.ts',
  'test/commands/{own-pickers,parsers}.test.ts',
  'test/completion/{forecast-settings,grammar/*,rules/match}.test.ts',
  'test/pickers/{branch-changes,drill-down,lanes,search,submodules,values}.test.ts',
  'test/actions/{questions,undo}.test.ts',
  'test/install/libraries.test.ts',
];

const AGAINST_OLD_FZF = [
  'test/fzf/{actions,options}.test.ts',
  'test/match/{filter-lines,fzf-parity}.test.ts',
];

/** For each trait of test/systems/enter.sh, the tests that it can change. */
const ON_A_SYSTEM = {
  sh: {
    cold: [
      'test/{standby,install}/*.test.ts',
      'test/typed/run.test.ts',
      'test/actions/stacks.test.ts',
      'test/e2e/{tmux,pipes}.test.ts',
    ],
    standby: ['test/e2e/{tmux,pipes,terminal}.test.ts'],
  },
  darwin: { cold: ['test/shell/doctor.test.ts'], standby: ['test/actions/screen.test.ts'] },
  awk: { cold: ['test/actions/{rewrit*,stacks}.test.ts'] },
  caseless: { cold: ['test/actions/twins.test.ts', 'test/systems/caseless/*.test.ts'] },
};

/** The names of the tests that do not pass with a trait. They are counted as skipped. */
const BEYOND_A_TRAIT = {
  // On Linux, Nushell, conda-forge's Node and tmux's look at a pane's directory need /proc themselves.
  darwin: /\bnu\b|newest Node|old-node|the pane's directory/,
  // With mksh, SIGTERM waits for the editor or for git, and now and then a CTRL-C in the middle of the hand-over is missed.
  'sh=mksh': /SIGTERM while an editor runs|ended with gitpick is ended too|CTRL-C (ends the job|in a chord)/,
  // yash drops a word that is not valid in the locale.
  'sh=yash': /variables and bytes/,
};
const beyond = process.env.SYSTEM?.split(',').flatMap((trait) => BEYOND_A_TRAIT[trait]?.source ?? []) ?? [];

function chosenTests() {
  if (process.env.QUICK) return { cold: QUICK, standby: [], exclude: [] };
  const traits = process.env.SYSTEM?.split(',').map((trait) => ON_A_SYSTEM[trait.split('=')[0]]);
  if (traits) {
    const [cold, standby] = ['cold', 'standby'].map((project) =>
      traits.flatMap((tests) => tests[project] ?? []),
    );
    return { cold: ['test/systems/system.test.ts', ...cold], standby, exclude: [] };
  }
  const exclude = ['test/systems/**'];
  function leaveOut(tests, reason) {
    exclude.push(...tests);
    process.on('exit', () => console.warn(`Not run, because ${reason}: ${tests.join(' ')}`));
  }
  if (!existsSync('build/tools/old-fzf/bin/fzf'))
    leaveOut(AGAINST_OLD_FZF, '`make tools` found no fzf 0.38 to compare with');
  if (process.platform !== 'linux') leaveOut(['test/shell/first-frame.test.ts'], 'strace needs Linux');
  return { cold: ['test/**/*.test.ts'], standby: ON_A_TERMINAL, exclude };
}

const { cold, standby, exclude } = chosenTests();

/** In CI a test that fails gets a second try. One that needs it has a race, so the run's last lines name it. */
const secondTries = {
  onTestRunEnd(modules) {
    for (const test of modules.flatMap((module) => [...module.children.allTests()]))
      if (test.diagnostic()?.flaky)
        console.warn(
          `Passed only at the second try: ${test.fullName}: ${test.result().errors?.[0]?.message}`,
        );
  },
};

export default defineConfig({
  // The build and the loader set these for the program.
  define: { VERSION: '"test"', 'launch.build': '"test"' },
  test: {
    exclude,
    retry: process.env.CI ? 1 : 0,
    reporters: ['default', secondTries],
    testNamePattern: beyond.length > 0 ? `^(?!.*(${beyond.join('|')}))` : undefined,
    setupFiles: ['test/support/setup.ts'],
    // Most tests wait for other processes, so no core is kept free.
    maxWorkers: '100%',
    // Deadlines only end a test that is stuck; nothing waits for them to pass.
    testTimeout: process.env.SYSTEM ? 240_000 : 60_000,
    hookTimeout: 120_000,
    expect: {
      requireAssertions: true,
      poll: { timeout: Number(process.env.POLL_MS ?? 20_000), interval: 15 },
    },
    projects: [
      { extends: true, test: { name: 'cold', include: cold } },
      {
        extends: true,
        test: { name: 'standby', include: standby, setupFiles: ['test/support/with-standby.ts'] },
      },
    ],
  },
});
