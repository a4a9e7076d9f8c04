import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { open } from '../support/gitpick';
import { haltingGit } from '../support/halting-git';

function slowPicker() {
  const repo = newRepo();
  repo.commit('first');
  for (const name of ['gone', 'earlier', 'latest']) repo.git('switch', '-qc', name);
  repo.git('switch', '-q', 'main');
  repo.git('branch', '-qD', 'gone');
  for (const name of ['gone/below', 'never']) repo.git('branch', name);
  repo.git('branch', '-q', '--set-upstream-to=never');
  repo.commit('second');
  const { env, letGo } = haltingGit('refs/heads', 0);
  return { picker: open(['branches', '--no-preview'], { cwd: repo.path, env }), letGo };
}

const namesOn = (screen) => screen.match(/(?<= )(main|latest|earlier|never|gone\/below)(?= )/g);

test('the current and recent branches show while git still lists the rest, and their counts follow', async () => {
  const { picker, letGo } = slowPicker();
  const early = await picker.waitFor('3/3');
  expect(namesOn(early)).toEqual(['main', 'latest', 'earlier']);
  expect(early).not.toContain('↑1');
  letGo();
  const whole = await picker.waitFor((screen) => screen.includes('5/5') && screen.includes('↑1'));
  expect(namesOn(whole)).toEqual(['main', 'latest', 'earlier', 'gone/below', 'never']);
});

test('a name that is typed meanwhile waits for the rest', async () => {
  const { picker, letGo } = slowPicker();
  await picker.waitFor('3/3');
  picker.type('never<enter>');
  await picker.waitFor('0/3');
  letGo();
  expect((await picker.result()).values).toEqual(['never']);
});
