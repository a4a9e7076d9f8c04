// `make compare FZF=path` compares gitpick with that fzf. docs/contributing.md describes the method and the variables.
import { resolve } from 'node:path';
import { removeScratch, useCleanEnvironment } from '../../fixtures/sandbox';
import { type Case, parseCase } from './case';
import { compare } from './compare';
import { generate, VOCABULARY } from './generate';
import { recordKept } from './kept';
import { accepts, gitpickAsFzf, sharedVocabulary, versionOfPeer } from './programs';
import { report } from './report';
import { shrink } from './shrink';

const { FZF, ONLY_CASE, RECORD, SEED = '1', CASES = '200', SHRINK = '10', JOBS = '6' } = process.env;
const LEAST_SHARE = 0.98;

function peer() {
  try {
    if (!FZF) throw new Error('say which fzf to compare with: make compare FZF=path');
    console.log(`Comparing with fzf ${versionOfPeer(resolve(FZF))}, which is on the left of each picture.`);
    return resolve(FZF);
  } catch (error) {
    console.error(error.message);
    process.exit(2);
  }
}

useCleanEnvironment();
process.on('exit', removeScratch);
const programs = { fzf: peer(), gitpick: gitpickAsFzf() };
const counts = { cases: 0, differing: 0, unsteady: 0, refused: 0, endless: 0 };

function* generatedCases(): Generator<[name: string, given: Case]> {
  const vocabulary = sharedVocabulary(programs.fzf);
  const known = Object.values(vocabulary).flat();
  console.log(
    `It does not know: ${Object.values(VOCABULARY)
      .flat()
      .filter((name) => !known.includes(name))
      .join(' ')}`,
  );
  function isAccepted(options: string[]) {
    const accepted = accepts(programs.fzf, options);
    if (!accepted) counts.refused++;
    return accepted;
  }
  for (let seed = Number(SEED); seed < Number(SEED) + Number(CASES); seed++)
    yield [`Seed ${seed}`, generate(seed, vocabulary, isAccepted)];
}

/** fzf has races of its own, and a busy machine adds more. So a case that differs is run once again, more slowly. */
async function judge(name: string, given: Case) {
  const first = await compare(programs, given);
  const difference = first && (await compare(programs, given, 3));
  if (first?.isEndless && difference?.isEndless) return void counts.endless++;
  counts.cases++;
  if (!first) return;
  if (!difference) {
    counts.unsteady++;
    console.log(`\n${name} agrees only at the second try: ${report(given, first)}`);
  } else if (++counts.differing <= Number(SHRINK))
    console.log(`\n${name}: ${report(...(await shrink(programs, given, difference)))}`);
  else
    console.log(
      `\n${name}: ${report({ ...given, steps: given.steps.slice(0, difference.after) }, difference)}`,
    );
}

if (RECORD) {
  await recordKept(programs);
  process.exit(0);
}
const waiting = ONLY_CASE
  ? [['The case', parseCase(ONLY_CASE)] as const].values()
  : [...generatedCases()].values();
await Promise.all(
  Array.from({ length: Number(JOBS) }, async () => {
    for (const [name, given] of waiting) await judge(name, given);
  }),
);
const { cases, differing, unsteady, refused, endless } = counts;
console.log(
  `\n${cases - differing} of ${cases} cases agree (${(100 - (100 * differing) / cases).toFixed(1)}%), ${unsteady} of them at the second try.`,
);
if (refused > 0)
  console.log(`fzf refused the options of ${refused} more, for which their seeds drew others.`);
if (endless > 0) console.log(`${endless} more sent fzf into an endless loop of events, and are not counted.`);
process.exit(cases - differing >= LEAST_SHARE * cases ? 0 : 1);
