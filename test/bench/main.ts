// `make bench`: prints a table of every measure. docs/benchmark.md describes them, and the variables.
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { removeScratch, scratchDirectory, useCleanEnvironment } from '../../fixtures/sandbox';
import { largeRecords, records, staging, stashes } from './actions';
import { diffs } from './diffs';
import { matcher } from './fast-paths';
import { commitLines, repository } from './inputs';
import { keys } from './keys';
import { echo, filter, pasted, queries } from './lines';
import { parsers } from './parsers';
import { cold, million, preview, scaling } from './pickers';
import { FZF } from './programs';
import { lost, typed } from './recovering';
import { review } from './review';
import { completion, files, popup, refs, standby } from './shell';
import { printHeader } from './table';

const USUAL = {
  keys,
  files,
  refs,
  standby,
  cold,
  popup,
  completion,
  preview,
  diffs,
  review,
  staging,
  records,
  stashes,
  typed,
  pasted,
  queries,
  echo,
  filter,
  scaling,
  matcher,
};
const MEASURES = { ...USUAL, million, parsers, largeRecords, lost };
const SIZE = { commits: 200_000, refs: 10_000, files: 200_000 };

const { REPO, ONLY, ROUNDS } = process.env;
const chosen = ONLY ? ONLY.split(',') : Object.keys(USUAL);
const unknown = chosen.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown !== undefined || process.platform !== 'linux') {
  const choices = Object.keys(MEASURES).join(', ');
  console.error(
    unknown === undefined
      ? 'The benchmark reads /proc, so it needs Linux.'
      : `ONLY takes ${choices}; not '${unknown}'.`,
  );
  process.exit(2);
}

useCleanEnvironment();
if (ROUNDS) process.env.ROUNDS = ROUNDS;
process.on('exit', removeScratch);
const scratch = scratchDirectory('bench');
const real = REPO && resolve(REPO);
const context = {
  scratch,
  size: SIZE,
  isReal: Boolean(real),
  repository: () => real || repository(SIZE),
  lines: (count) => commitLines(count, real, scratch),
};

const versionOf = (program) => /\d[\d.]+/.exec(execFileSync(program, ['--version'], { encoding: 'utf8' }))[0];
const machine = `${cpus()[0].model}, ${availableParallelism()} cores`;
console.log(`${machine}; Node ${process.versions.node}, git ${versionOf('git')}, fzf ${versionOf(FZF)}.\n`);
printHeader();
for (const name of chosen) await MEASURES[name](context);
