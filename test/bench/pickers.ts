// Git pickers started as commands: the first row, previews, and very large repositories.
import { execFileSync } from 'node:child_process';
import { repository as generated, git } from './inputs';
import { bareNode, coldStart, FZF, GITPICK } from './programs';
import { peakMemory, Session } from './session';
import { alternate, printRow } from './table';

const MILLION = 1_000_000;
const PREVIEW_STEPS = 10;

/** A test that the screen has a count above zero, and a row with one of the picker's first values. */
export function firstRowOf(picker, cwd) {
  const listing = execFileSync('sh', ['-c', '"$0" "$1" --filter "" | head -n 5', GITPICK, picker], {
    cwd,
    encoding: 'utf8',
  });
  const values = listing.trimEnd().split('\n');
  if (values[0] === '') throw new Error(`${cwd} has no ${picker}`);
  return (screen) =>
    /[1-9]\d*\/\d/.test(screen) && values.some((value) => screen.includes(value.slice(0, 40)));
}

export async function cold({ repository }) {
  const cwd = await repository();
  const firstRow = firstRowOf('branches', cwd);
  const gitpick = () => coldStart(['branches'], cwd, firstRow);
  await gitpick();
  const samples = await alternate(21, { gitpick, node: bareNode });
  printRow({
    measure: 'Cold `gitpick branches` to the first row',
    ours: samples.gitpick,
    peer: 'N',
    theirs: samples.node,
    target: 2.3,
  });
}

export async function preview({ repository }) {
  const cwd = await repository();
  const commits = git(cwd, 'log', '--format=%H %h %aN', `-${PREVIEW_STEPS + 1}`).split('\n');
  // No row has a whole id, or a hash with its author next to it. Each preview starts with one of them.
  const [ids, bylines] = [/^\w+/, /(?<= ).*/].map((part) => commits.map((line) => part.exec(line)[0]));
  const fzf = `git log --format='%h %s' | ${FZF} --reverse --preview 'git show --color=always {1}'`;
  const stepThrough = (command, signs) => () =>
    new Session(command, { cwd }).use(async (session) => {
      await session.shows(signs[0]);
      const times = {};
      for (const id of signs.slice(1)) {
        await session.rest();
        times[id] = await session.time('\x1b[B', id);
      }
      return times;
    });
  const samples = await alternate(3, {
    gitpick: stepThrough([GITPICK, 'hashes', '--height', '100%'], bylines),
    fzf: stepThrough(['sh', '-c', fzf], ids),
  });
  const [ours, theirs] = [samples.gitpick, samples.fzf].map((times) => Object.values(times).flat());
  printRow({ measure: "Cursor down to the next commit's preview", ours, peer: 'fzf', theirs, target: 0.5 });
}

/** Opens a picker, waits for all its rows, and enters a query. */
function loadWhole(picker, cwd, total) {
  const firstRow = firstRowOf(picker, cwd);
  return () =>
    new Session([GITPICK, picker], { cwd }).use(async (session) => {
      const first = (await session.shows(firstRow)) - session.started;
      const all = (await session.shows(`${total}/${total}`)) - session.started;
      await session.rest();
      const query = await session.time(
        'cache',
        (screen) => screen.includes(`/${total}`) && !screen.includes(`${total}/`),
      );
      return { first, all, query, memory: peakMemory(session.pid) };
    });
}

const FIGURES = { first: 'first row', all: 'every row loaded', query: 'a query', memory: 'peak memory' };
const unitOf = (key) => (key === 'memory' ? 'MB' : 'ms');

export async function scaling({ size }) {
  const tenth = { ...size, commits: size.commits / 10, files: 1000 };
  const { large, small } = await alternate(5, {
    large: loadWhole('hashes', await generated(size), size.commits),
    small: loadWhole('hashes', await generated(tenth), tenth.commits),
  });
  for (const [key, what] of Object.entries(FIGURES)) {
    // "No later" is given a tenth for noise.
    const target = key === 'first' ? 1.1 : 11;
    printRow({
      measure: `Ten times the commits: ${what}`,
      ours: large[key],
      peer: 'a tenth',
      theirs: small[key],
      target,
      unit: unitOf(key),
    });
  }
}

export async function million() {
  const sizes = {
    hashes: { commits: MILLION, refs: 100, files: 1000 },
    files: { commits: 3000, refs: 100, files: MILLION },
  };
  for (const [picker, size] of Object.entries(sizes)) {
    const { gitpick } = await alternate(3, { gitpick: loadWhole(picker, await generated(size), MILLION) });
    for (const [key, what] of Object.entries(FIGURES)) {
      printRow({
        measure: `\`gitpick ${picker}\`, 1,000,000 rows: ${what}`,
        ours: gitpick[key],
        unit: unitOf(key),
      });
    }
  }
}
