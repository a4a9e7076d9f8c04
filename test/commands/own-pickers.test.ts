// A user's picker may be older than a command of ours that has its name or its chord.
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { PICKERS } from '../../pickers';
import { COMMANDS } from '../../src/commands/table';
import { readSettings } from '../../src/options/settings';
import { pickerForKey } from '../../src/session/menu';
import { repoAt } from '../pickers/driver';
import { gitpick } from '../support/gitpick';

const IN_FIRST_RELEASE = [
  ...'files branches tags hashes remotes stashes reflog worktrees refs all grep'.split(' '),
  ...'menu lines undo complete init doctor widget help paste'.split(' '),
];
const NEWER = COMMANDS.map(({ name }) => name).filter((name) => !IN_FIRST_RELEASE.includes(name));

test("a user's picker keeps the name of any command that the first release lacked", () => {
  const repo = newRepo();
  for (const name of [...NEWER, 'tags'])
    repo.git('config', `gitpick.picker.${name}.list`, `echo own ${name}`);
  const run = (...args) => gitpick(args, { cwd: repo.path }).values;
  expect(NEWER.map((name) => run(name, '--filter', ''))).toEqual(NEWER.map((name) => [`own ${name}`]));
  expect(run('tags', '--filter', '')).toEqual([]);
  expect(run('widget', 'bash', 'words', 'gitpick bla')).toEqual(['blame\techo own blame']);
});

test("a user's picker keeps the chord of any picker of ours", async () => {
  const repo = newRepo();
  const chords = [...new Set([...PICKERS.map(({ chord }) => chord).filter(Boolean), 'i'])];
  for (const [index, chord] of chords.entries()) {
    repo.git('config', `gitpick.picker.own${index}.list`, 'true');
    repo.git('config', `gitpick.picker.own${index}.chord`, chord);
  }
  const settings = await readSettings(repoAt(repo));
  expect(chords.map((chord) => pickerForKey(chord, settings).name)).toEqual(chords.map((_, i) => `own${i}`));
});
