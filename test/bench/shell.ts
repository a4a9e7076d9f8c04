// A shell that is set up, and the measures that need one: popups, rules, many files and the standby itself.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchDirectory } from '../../fixtures/sandbox';
import { shellCommand } from '../shell/start-up';
import { waitingStandby } from '../support/standby';
import { repository as generated, ruleDirectory, withBranches } from './inputs';
import { firstRowOf } from './pickers';
import { bareNode, GITPICK } from './programs';
import { Session } from './session';
import { alternate, median, printRow } from './table';

const RULES = 200;
const MANY_BRANCHES = 100_000;
export const ROUNDS = 11;
const HISTORY_ENTRIES = 500;
export const PROMPT = /^\$/m;

export const initLine = (shell) =>
  shell === 'fish' ? 'gitpick init fish --fzf-keys | source' : `eval "$(gitpick init ${shell} --fzf-keys)"`;

/** The command and the variables of an interactive shell that has a history, and these lines in its start-up file. */
export function shellWith(shell, lines, env = {}) {
  const file = join(scratchDirectory(), 'history');
  const entries = Array.from({ length: HISTORY_ENTRIES }, (_, i) => `make earlier-target-${i}`);
  writeFileSync(file, `${entries.join('\n')}\n`);
  const recall = { bash: `history -r ${file}`, zsh: `HISTSIZE=1000; fc -R ${file}`, fish: '' }[shell];
  const { args, env: own } = shellCommand(shell, [recall, ...lines]);
  writeFileSync(
    join(own.XDG_DATA_HOME, 'fish/fish_history'),
    entries.map((entry) => `- cmd: ${entry}\n  when: 1\n`).join(''),
  );
  return {
    command: [shell, ...args],
    env: { ...own, PATH: `${dirname(GITPICK)}:${process.env.PATH}`, ...env },
  };
}

/** A shell that is set up, with a standby of its own, or with other `lines` and none. `wrap` may put it inside tmux. */
export function inShell(
  shell,
  { cwd, env: more = {}, lines = undefined, wrap = (command) => command },
  steps,
) {
  const { command, env } = shellWith(shell, lines ?? [initLine(shell)], {
    XDG_RUNTIME_DIR: scratchDirectory('run'),
    ...more,
  });
  return new Session(wrap(command), { cwd, env }).use(async (session) => {
    await session.shows(PROMPT);
    const standbyIsReady = () => lines ?? waitingStandby(env);
    /** Types the line and the first key, and times the last. Then cancels, and clears the screen. */
    async function press({ line = '', first = '', gap = 0, last, shown, closing = '\x03' }) {
      await standbyIsReady();
      session.type(line);
      await session.rest(50);
      if (gap > 0) session.type(first);
      await sleep(gap);
      const time = await session.time(gap > 0 ? last : first + last, shown);
      await session.rest();
      await session.time(closing, (screen) => !shown(screen));
      await session.rest();
      // Only the shell can clear the screen, so it has the keys again once that has happened.
      session.type('\x15\x0cready');
      await session.shows(/^\$ ready/);
      session.type('\x15');
      // The next standby's start would slow whatever is measured next.
      await standbyIsReady();
      await session.rest(50);
      return time;
    }
    return steps(press, env);
  });
}

async function againstN(measure, gitpick, target) {
  await gitpick();
  const samples = await alternate(ROUNDS, { gitpick, node: bareNode });
  printRow({ measure, ours: samples.gitpick, peer: 'N', theirs: samples.node, target });
}

export async function files({ size }) {
  const cwd = await generated(size);
  const way = { first: '\x07', last: 'f', shown: (screen) => /[1-9]\d*\/\d/.test(screen) };
  await inShell('bash', { cwd }, (press) =>
    againstN(`CTRL-G f, no gap, ${size.files.toLocaleString('en')} files`, () => press(way), 1.5),
  );
}

export async function refs() {
  const cwd = await withBranches(MANY_BRANCHES);
  const way = { first: '\x07', last: 'b', shown: (screen) => /\* main[\s\S]*topic-7 /.test(screen) };
  await inShell('bash', { cwd }, (press) =>
    againstN(`CTRL-G b, no gap, ${MANY_BRANCHES.toLocaleString('en')} branches`, () => press(way), 3),
  );
}

export async function standby() {
  await inShell('bash', { cwd: process.env.HOME }, async (_press, env) => {
    const pid = await waitingStandby(env);
    const read = (name) => readFileSync(`/proc/${pid}/${name}`, 'utf8');
    const busy = () => Number(read('schedstat').split(' ')[0]) / 1e6;
    await sleep(1000);
    // V8 collects garbage once, soon after a process has fallen idle.
    for (const which of ['first', 'second', 'third']) {
      const before = busy();
      await sleep(10_000);
      printRow({
        measure: `A waiting standby: CPU time in its ${which} ten seconds`,
        ours: [busy() - before],
      });
    }
    const memory = Number(/Private_Dirty:\s*(\d+)/.exec(read('smaps_rollup'))[1]) / 1024;
    printRow({
      measure: 'A waiting standby: private memory',
      ours: [memory],
      peer: 'the limit',
      theirs: [40],
      target: 1,
      unit: 'MB',
    });
  });
}

export async function popup({ repository, scratch }) {
  const cwd = await repository();
  const way = { first: '\x07', last: 'b', gap: 120, shown: firstRowOf('branches', cwd) };
  const inTmux = async (name, env, steps) => {
    const server = ['-S', join(scratch, `tmux-${name}`), '-f', '/dev/null', '-u'];
    const wrap = (command) => ['tmux', ...server, 'new-session', ...command];
    try {
      return await inShell('bash', { cwd, env, wrap }, (press) => steps(() => press(way)));
    } finally {
      spawnSync('tmux', [...server, 'kill-server']);
    }
  };
  const samples = await inTmux('popup', {}, (inPopup) =>
    inTmux('inline', { GITPICK_OPTS: '--no-tmux' }, (inline) =>
      alternate(ROUNDS, { inPopup, inline, node: bareNode }),
    ),
  );
  const extra = samples.inPopup.map((time) => time - median(samples.inline));
  printRow({
    measure: 'A chord in a tmux popup: time more than inline',
    ours: extra,
    peer: 'N',
    theirs: samples.node,
    target: 0.5,
  });
}

export async function completion({ repository }) {
  const options = { cwd: await repository(), env: { PMY_RULE_PATH: await ruleDirectory(RULES) } };
  const way = {
    line: `tool${RULES - 1} `,
    last: '\0',
    shown: (screen) => screen.includes('first-candidate'),
  };
  await inShell('bash', options, (press) =>
    againstN(`CTRL-SPACE, the last of ${RULES} rules`, () => press(way), 2.2),
  );
}
