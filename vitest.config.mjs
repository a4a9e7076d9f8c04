import { defineConfig } from 'vitest/config';

/** The tests that use a terminal run a second time, with a standby waiting. */
const ON_A_TERMINAL = [
  'test/e2e/*.test.ts',
  'test/shell/{chords,complete-key,fzf-keys,nu,set-up,tmux}.test.ts',
  'test/completion/shells.test.ts',
  'test/{pickers,actions}/screen.test.ts',
  'test/commands/scripting.test.ts',
  'test/fzf/{actions,recipes,listen}.test.ts',
];

export default defineConfig({
  // The build and the loader set these for the program.
  define: { VERSION: '"test"', 'launch.build': '"test"' },
  test: {
    setupFiles: ['test/support/setup.ts'],
    // Most tests wait for other processes, so no core is kept free.
    maxWorkers: '100%',
    // Deadlines only end a test that is stuck; nothing waits for them to pass.
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: {
      requireAssertions: true,
      poll: { timeout: Number(process.env.POLL_MS ?? 20_000), interval: 15 },
    },
    projects: [
      { extends: true, test: { name: 'cold', include: ['test/**/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'standby', include: ON_A_TERMINAL, setupFiles: ['test/support/with-standby.ts'] },
      },
    ],
  },
});
