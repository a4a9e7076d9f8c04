// The two programs that are compared, and what both of them understand.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '../../fixtures/sandbox';
import { Dice } from './dice';
import { actionText, optionWord, VOCABULARY, type Vocabulary } from './generate';

/** Gives the version. A user may have linked the name fzf to gitpick, and comparing with that would prove nothing. */
export function versionOfPeer(fzf: string) {
  const version = execFileSync(fzf, ['--version'], { encoding: 'utf8' }).trim();
  if (version.includes('gitpick')) throw new Error(`${fzf} is gitpick; the comparison needs fzf itself`);
  return version;
}

/** gitpick under the name fzf. It is a copy, so that a new build does not change a comparison that is running. */
export function gitpickAsFzf() {
  const directory = scratchDirectory('dist');
  cpSync('dist', directory, { recursive: true });
  symlinkSync('gitpick', join(directory, 'fzf'));
  return join(directory, 'fzf');
}

/** gitpick accepts some options that fzf refuses, such as `--no-wrap-sign`. A case that has them compares nothing. */
export const accepts = (fzf: string, options: string[]) =>
  spawnSync(fzf, [...options, '--filter='], { input: '', cwd: process.env.HOME }).status !== 2;

/** gitpick's tables, without the names that this fzf refuses: those of later versions, and gitpick's own. */
export function sharedVocabulary(fzf: string): Vocabulary {
  const dice = new Dice(0);
  return {
    options: VOCABULARY.options.filter((name) =>
      [1, 2, 3].some(() => accepts(fzf, [optionWord(dice, name)])),
    ),
    actions: VOCABULARY.actions.filter((name) =>
      accepts(fzf, [`--bind=a:${actionText(dice, name, ['up'])}`]),
    ),
    events: VOCABULARY.events.filter((name) => accepts(fzf, [`--bind=${name}:up`])),
  };
}
