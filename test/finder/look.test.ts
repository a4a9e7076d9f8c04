import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { unwrapped } from '../../pickers/previews/reflow';
import { open } from '../support/gitpick';

const numbered = (count: number, edit = (line: string) => line) =>
  Array.from({ length: count }, (_, i) => `${edit(`line ${i + 1}`)}\n`).join('');

function edited() {
  const repo = newRepo();
  repo.commit('first', { a: numbered(200), clean: 'x\n' });
  repo.write(
    'a',
    numbered(200, (line) => (/ (5|[5-9]0|1.0)$/.test(line) ? `${line}${' word'.repeat(40)}` : line)),
  );
  return repo;
}

function backgroundsOf(picker, text: string) {
  const line = picker.emulator.buffer.active.getLine(picker.lines.findIndex((each) => each.includes(text)));
  return [4, 40].map((x) => (line.getCell(x).isBgDefault() ? undefined : line.getCell(x).getBgColor()));
}

test.each([
  ['15;0', [], 237],
  ['0;15', [], 253],
  ['0;15', ['--color=bg+:22'], 22],
  ['0;15', ['--color=bg+:-1'], undefined],
])('with COLORFGBG=%s and %j, the current row has the background %s', async (COLORFGBG, args, color) => {
  const picker = open(['files', '--no-preview', ...args], { cwd: edited().path, env: { COLORFGBG } });
  await picker.waitFor(/M a\n.*clean/);
  expect([backgroundsOf(picker, 'M a'), backgroundsOf(picker, 'clean')]).toEqual([
    [color, color],
    [undefined, undefined],
  ]);
});

test('the preview takes the width that the rows do not need, and shows where it cuts a line', async () => {
  const repo = edited();
  const edgeWith = async (...args) => {
    const picker = open(['files', ...args], { cwd: repo.path, cols: 150 });
    await picker.waitFor(/line 5 word.*…/);
    return picker.lines[0].indexOf('╭');
  };
  expect([await edgeWith(), await edgeWith('--preview-window=right,50%')]).toEqual([46, 75]);
  repo.write('b'.repeat(55));
  repo.git('add', '-N', '.');
  expect(await edgeWith()).toBe(62);
});

test('the hints follow the row', async () => {
  const picker = open(['files', '--no-preview'], { cwd: edited().path });
  expect(await picker.waitFor('right hunks · alt-s stage · ctrl-x discard')).not.toMatch(/unstage|ours/);
  picker.type('<down>');
  expect(await picker.waitFor(/▌.*clean/)).not.toMatch(/hunks|stage|discard/);
  const commits = open(['hashes', '--no-preview'], { cwd: edited().path });
  expect(await commits.waitFor('right files · author: diff: filter')).not.toContain('alt-f files');
});

test("in a conflict the hints have ours, theirs and continue, whatever the length of the operation's title", async () => {
  const repo = newRepo();
  const name = 'long-'.repeat(20);
  repo.commit('first', { a: 'a\n' });
  repo.git('switch', '-qc', name);
  repo.commit('theirs', { a: 'theirs\n' });
  repo.git('switch', '-q', 'main');
  repo.commit('ours', { a: 'ours\n' });
  expect(() => repo.git('merge', name)).toThrow();
  const picker = open(['files'], { cwd: repo.path, cols: 80 });
  await picker.waitFor(/Merging.*… · alt-g continue\n +ctrl-space actions · alt-o ours · alt-t theirs/);
  expect(await open(['files'], { cwd: edited().path }).waitFor('right hunks')).not.toContain('continue');
});

test("the menu has the preview's actions, and they go on from where the preview was", async () => {
  const picker = open(['files'], { cwd: edited().path });
  await picker.waitFor('line 5 word');
  picker.type('<alt-j><alt-j>');
  await picker.waitFor(/╮\n.*@@ 47 /);
  picker.type('<f1>next hunk<enter>');
  expect(await picker.waitFor(/╮\n.*@@ 57 /)).toMatch(/^files>/);
});

test("the hunk keys follow headers in delta's style, and say so if a pager draws none that they know", async () => {
  const repo = edited();
  const boxes = `NR > 4 { if (/@@/) { split($2, from, /[-,]/); print "─────────┐"; print from[2] ": │" } else print }`;
  repo.git('config', 'core.pager', `awk '${boxes}'`);
  const boxed = open(['files'], { cwd: repo.path });
  await boxed.waitFor('2: │');
  boxed.type('<alt-j><alt-j>');
  await boxed.waitFor(/╮\n.*┐.*\n.*47: │/);
  repo.git('config', 'core.pager', `sed -e '1,4d' -e '/@@/d'`);
  const bare = open(['files'], { cwd: repo.path });
  await bare.waitFor('line 5 word');
  bare.type('<alt-j>');
  expect(await bare.waitFor('No hunk was found')).toContain('pager');
});

test('a message is broken anew only where it is prose that is too wide', () => {
  const full = 'word '.repeat(14).trim();
  const kept = [`    ${full}`, `    ${full}`, '', `Signed-off-by: ${full}`, 'Acked-by: Ada'];
  const message = [full, full, 'end.', 'Next.', '', `- ${full}`, '  more', `- ${full}`, '', ...kept].join(
    '\n',
  );
  expect(unwrapped(message, 60).split('\n')).toEqual([
    ...[`${full} ${full} end.`, 'Next.', '', `- ${full} more`, `- ${full}`, ''],
    ...kept,
  ]);
  expect(unwrapped(message, 100)).toBe(message);
});
