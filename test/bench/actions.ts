// What the undo record adds to an action.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stage as action, discard } from '../../pickers/actions/files';
import { drop } from '../../pickers/actions/stashes';
import { switchHead } from '../../pickers/actions/switching';
import { stage } from '../../src/git/operations';
import { listStashes } from '../../src/git/reflog';
import { Repo } from '../../src/git/repo';
import { run } from '../../src/system/process';
import { collect } from '../../src/system/streams';
import { git, withStashes } from './inputs';
import { bareNode, GITPICK } from './programs';
import { alternate, median, printRow } from './table';

/** In a clone, so that the repository under test is left as it is. */
export async function staging({ repository, scratch, isReal }) {
  const cwd = join(scratch, 'staging');
  git(scratch, 'clone', '-q', await repository(), cwd);
  const path = git(cwd, 'ls-files').split('\n').at(-1);
  const repo = new Repo(['-C', cwd]);
  const timed = (work) => async () => {
    appendFileSync(join(cwd, path), 'more\n');
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const { recorded, plain } = await alternate(21, {
    recorded: timed(() => action.run([{ path, status: ' M' }], { print() {} }, repo)),
    plain: timed(() => stage(repo, [path], [])),
  });
  printRow({
    measure: 'Staging a file again: time more than with no undo record',
    ours: recorded.map((time) => time - median(plain)),
    peer: 'the limit',
    theirs: [30],
    target: isReal ? 1 : undefined,
  });
}

const FILES_IN_FOLDER = 100;

/** `main` has that many files. `near` adds one file to them, and `far` changes them all. */
function withFiles(scratch, count) {
  const cwd = join(scratch, `files-${count}`);
  git(scratch, 'init', '-q', cwd);
  git(cwd, 'config', 'gc.auto', '0');
  const paths = Array.from({ length: count }, (_, i) => `${Math.floor(i / FILES_IN_FOLDER)}/${i}`);
  for (let i = 0; i < count; i += FILES_IN_FOLDER) mkdirSync(join(cwd, dirname(paths[i])));
  let edition = 0;
  const edit = () => {
    edition++;
    for (const path of paths) writeFileSync(join(cwd, path), `${path} in edition ${edition}\n`.repeat(20));
  };
  const commit = (...args) => [git(cwd, 'add', '-A'), git(cwd, 'commit', '-qm', 'files'), git(cwd, ...args)];
  edit();
  commit('switch', '-qc', 'far');
  edit();
  commit('switch', '-qc', 'near', 'main');
  writeFileSync(join(cwd, 'one-more'), '');
  commit('switch', '-q', 'main');
  return { cwd, paths, edit };
}

const UI = { print() {}, warn() {}, confirm: async () => true, runInTerminal: (command) => run(command) };

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function recordsOfFiles(scratch, count, rounds) {
  const { cwd, paths, edit } = withFiles(scratch, count);
  const repo = new Repo(['-C', cwd]);
  const plainGit = (...args) => timeOf(() => repo.change(args));
  const shown = count.toLocaleString('en');

  async function switches(measure, other) {
    const next = () => (git(cwd, 'branch', '--show-current') === 'main' ? other : 'main');
    const { ours, theirs } = await alternate(rounds, {
      ours() {
        const branch = next();
        const id = git(cwd, 'rev-parse', branch);
        return timeOf(() => switchHead(repo, UI, { name: branch, branch, id, args: [branch] }));
      },
      theirs: () => plainGit('switch', next()),
    });
    printRow({ measure, ours, peer: '`git switch`', theirs, target: 10 });
  }
  await switches(`A switch that changes ${shown} files`, 'far');
  edit();
  await switches(`A switch among ${shown} edited files`, 'near');

  const rows = paths.map((path) => ({ path, status: ' M' }));
  const edited = (work) => () => {
    edit();
    return work();
  };
  const { ours, theirs } = await alternate(rounds, {
    ours: edited(() => timeOf(() => discard.run(rows, UI, repo))),
    theirs: edited(() => plainGit('stash', '-q')),
  });
  printRow({ measure: `Discarding ${shown} edited files`, ours, peer: '`git stash`', theirs, target: 3 });
  rmSync(cwd, { recursive: true });
}

/** Actions on many files, each with its undo record, beside plain git. */
export const records = ({ scratch }) => recordsOfFiles(scratch, 5000, 5);

export const largeRecords = ({ scratch }) => recordsOfFiles(scratch, 50_000, 3);

const STASHES = 1000;

/** The whole of `gitpick undo` is timed, from a cold start. */
export async function stashes({ scratch }) {
  const cwd = join(scratch, 'stashes');
  cpSync(await withStashes(STASHES), cwd, { recursive: true });
  const repo = new Repo(['-C', cwd]);
  const before = git(cwd, 'stash', 'list');
  const oldest = (await collect(listStashes(repo))).at(-1);
  async function ours() {
    await drop.run([oldest], UI, repo);
    if (git(cwd, 'stash', 'list') === before) throw new Error('the stash was not dropped');
    const time = await timeOf(() => execFileSync(GITPICK, ['undo'], { cwd }));
    if (git(cwd, 'stash', 'list') !== before) throw new Error('the stash did not come back');
    return time;
  }
  await ours();
  const samples = await alternate(11, { ours, theirs: bareNode });
  const measure = '`gitpick undo` of the drop of the oldest of 1,000 stashes';
  printRow({ measure, ...samples, peer: 'N', target: 10 });
}
