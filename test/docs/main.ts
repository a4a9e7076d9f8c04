// `make docs`: writes the keys page, and the README's pictures of the built program in a real shell.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { demoRepo } from '../../fixtures/demo-repo';
import { removeScratch, scratchDirectory, useCleanEnvironment } from '../../fixtures/sandbox';
import { Session } from '../bench/session';
import { keyBytes } from '../support/keys';
import { keysPage } from './keys-page';
import { animationOf, PALETTES, shapesOf, svgOf } from './svg';

/** Each step is keys, and what the screen shows once they have acted. */
const PICTURES = {
  hashes: {
    palette: PALETTES.light,
    rows: 21,
    steps: [
      ['git show <ctrl-g><ctrl-h>', 'Start the notes'],
      ['<down><down><down>', /\w{7} Frontend[\s\S]*━━/],
    ],
  },
  actions: {
    palette: PALETTES.dark,
    rows: 23,
    steps: [
      ['<ctrl-g><ctrl-f>', 'TODO.md'],
      ['store', 'Unstaged'],
      ['<ctrl-x>', '[y/N]'],
    ],
  },
};

/** Each frame of the animation is keys, what the screen then shows, a caption, and for how many seconds it stays. */
const TOUR = [
  ['git merge ', '$ git merge', 'Start a git command', 1.5],
  ['<ctrl-g><ctrl-b>', '5/5', 'CTRL-G CTRL-B lists your branches', 2],
  ['empty', 'It brings 1 commit', 'The preview says what the merge would do', 3.5],
  ['<enter>', 'merge fix/empty-notes', 'Enter puts the name on the line', 2],
  ['<ctrl-u><ctrl-g><ctrl-f>', 'TODO.md', 'CTRL-G CTRL-F lists your files', 2],
  ['TODO<ctrl-x>', '[y/N]', 'CTRL-X discards a change, after a question', 2.5],
  ['y', /Discarded|Deleted/, 'It was the wrong file', 2],
  ['<esc>', /^notes \$\s*$/, 'It was the wrong file', 0.5],
  ['gitpick undo<enter>', /TODO.md.*\nnotes \$/, 'gitpick undo takes it back', 3],
];

writeFileSync('docs/keys.md', keysPage());

useCleanEnvironment();
process.on('exit', removeScratch);
const { path: cwd } = demoRepo(scratchDirectory('demo'));
const rcFile = join(process.env.HOME, '.bashrc');
writeFileSync(
  rcFile,
  `PS1='\\[\\e[1m\\]notes $\\[\\e[m\\] '\nsource '${resolve('bindings/gitpick.bash')}'\n`,
);

function inShell(palette, rows, use) {
  const env = {
    GITPICK_OPTS: `--height ${rows - 1}`,
    COLORTERM: 'truecolor',
    COLORFGBG: palette === PALETTES.dark ? '15;0' : '0;15',
    PATH: `${resolve('dist')}:${process.env.PATH}`,
  };
  return new Session(['bash', '--rcfile', rcFile, '-i'], { cwd, env, cols: 124, rows }).use(
    async (session) => {
      await session.shows('notes $');
      await use(session);
    },
  );
}

for (const [name, { palette, rows, steps }] of Object.entries(PICTURES)) {
  await inShell(palette, rows, async (session) => {
    for (const [keys, shown] of steps) await session.time(keyBytes(keys), shown);
    await session.rest(300);
    writeFileSync(`docs/pictures/${name}.svg`, svgOf(session.emulator, palette));
  });
}

await inShell(PALETTES.dark, 15, async (session) => {
  const frames = [];
  for (const [keys, shown, caption, seconds] of TOUR) {
    session.type(keyBytes(keys));
    await session.shows(shown);
    await session.rest(500);
    const shapes = shapesOf(session.emulator, PALETTES.dark);
    frames.push({ shapes, caption, seconds, isStill: frames.length === 2 });
  }
  writeFileSync('docs/pictures/tour.svg', animationOf(session.emulator, PALETTES.dark, frames));
});
