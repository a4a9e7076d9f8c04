// `make docs`: writes the keys page, and the README's pictures of the built program in a real shell.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { demoRepo } from '../../fixtures/demo-repo';
import { removeScratch, scratchDirectory, useCleanEnvironment } from '../../fixtures/sandbox';
import { Session } from '../bench/session';
import { keyBytes } from '../support/keys';
import { keysPage } from './keys-page';
import { PALETTES, svgOf } from './svg';

/** Each step is keys, and what the screen shows once they have acted. */
const PICTURES = {
  branches: {
    palette: PALETTES.dark,
    rows: 15,
    steps: [
      ['git merge <ctrl-g><ctrl-b>', '5/5'],
      ['<down>', 'It brings 1 commit'],
    ],
  },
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

writeFileSync('docs/keys.md', keysPage());

useCleanEnvironment();
process.on('exit', removeScratch);
const { path: cwd } = demoRepo(scratchDirectory('demo'));
const rcFile = join(process.env.HOME, '.bashrc');
writeFileSync(
  rcFile,
  `PS1='\\[\\e[1m\\]notes $\\[\\e[m\\] '\nsource '${resolve('bindings/gitpick.bash')}'\n`,
);
for (const [name, { palette, rows, steps }] of Object.entries(PICTURES)) {
  const COLORFGBG = palette === PALETTES.dark ? '15;0' : '0;15';
  const env = { GITPICK_OPTS: `--height ${rows - 1}`, COLORTERM: 'truecolor', COLORFGBG };
  await new Session(['bash', '--rcfile', rcFile, '-i'], { cwd, env, cols: 124, rows }).use(
    async (session) => {
      await session.shows('notes $');
      for (const [keys, shown] of steps) await session.time(keyBytes(keys), shown);
      await session.rest(300);
      writeFileSync(`docs/pictures/${name}.svg`, svgOf(session.emulator, palette));
    },
  );
}
