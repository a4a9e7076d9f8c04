// The previews of very large diffs, in a picker that started cold.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { newRepo } from '../../fixtures/repo';
import { bareNode, GITPICK } from './programs';
import { Session } from './session';
import { alternate, printRow } from './table';

const code = (i) => `const value${i} = compute(${i}, "text") + other[${i % 7}];`;
const manyLines = (word) => Array.from({ length: 25_000 }, (_, i) => `${code(i)} // ${word}\n`).join('');
const oneLine = (word) => `${Array.from({ length: 20_000 }, (_, i) => code(i)).join('')} ${word}\n`;

/** The last commit and the work tree each change the whole of one file. */
function repoOf(content) {
  const repo = newRepo();
  // With a known background, removed lines have syntax colours too.
  repo.git('config', 'gitpick.preview.theme', 'dark');
  for (const word of ['older', 'newer']) repo.commit('change', { 'big.js': content(word) });
  repo.write('big.js', content('latest'));
  return repo.path;
}

/** The times from the picker's first row until its preview shows a removed line, and the header's counts. */
const previewTimes = (picker, cwd, removed) => () =>
  new Session([GITPICK, ...picker, '--height', '100%'], { cwd }).use(async (session) => {
    const signs = [/[1-9]\d*\/\d/, removed, /big\.js \+\d+ -\d+/];
    const [row, first, counted] = await Promise.all(signs.map((sign) => session.shows(sign)));
    return { first: first - row, counted: counted - row };
  });

const gitDiff = (cwd, revisions) => async () => {
  const start = performance.now();
  await once(spawn('git', ['diff', ...revisions], { cwd, stdio: 'ignore' }), 'exit');
  return performance.now() - start;
};

export async function diffs() {
  const cwd = repoOf(manyLines);
  for (const [what, picker, revisions, removed] of [
    ['a file', ['files', '--changed'], [], 'newer'],
    ['a commit', ['hashes'], ['HEAD^', 'HEAD'], 'older'],
  ]) {
    const { ours, theirs } = await alternate(11, {
      ours: previewTimes(picker, cwd, removed),
      theirs: gitDiff(cwd, revisions),
    });
    const [measure, peer] = [`The 50,000-line diff of ${what}, after the row`, '`git diff`'];
    printRow({ measure: `${measure}: first screen`, ours: ours.first, peer, theirs, target: 1.5 });
    printRow({ measure: `${measure}: counts and changed words`, ours: ours.counted, peer, theirs });
  }
  const { ours, theirs } = await alternate(9, {
    ours: previewTimes(['hashes'], repoOf(oneLine), 'older'),
    theirs: bareNode,
  });
  const measure = 'The diff of a 1 MB minified line, after the row';
  printRow({ measure, ours: ours.first, peer: 'N', theirs, target: 2 });
}
