import { expect, test } from 'vitest';
import { open } from '../support/gitpick';

const SWAPPING = ['lines', '--reverse', '--multi', '--bind', 'x:toggle-all'];
const input = '1\n2\n3\n4\n';

test('the preview shows what Enter would print when other rows are marked in the same number', async () => {
  const finder = open([...SWAPPING, '--preview', 'echo "<"{+}">"'], { input });
  await finder.waitFor('4/4');
  finder.type('<tab><tab>');
  await finder.waitFor('<1 2>');
  finder.type('x');
  await finder.waitFor('<3 4>');
  finder.type('<enter>');
  expect((await finder.result()).values).toEqual(['3', '4']);
});

test('the multi event fires when the marks change but their number and their first row do not', async () => {
  const swap = 'y:pos(2)+deselect+pos(3)+select,multi:transform-header:echo "<"{+}">"';
  const finder = open([...SWAPPING, '--bind', swap], { input });
  await finder.waitFor('4/4');
  finder.type('<tab><tab>');
  await finder.waitFor('<1 2>');
  finder.type('y');
  expect(await finder.waitFor('<1 3>')).toContain('4/4 (2)');
});
