// The options for how the rows of the list look.
import { textWidth } from '../text/width';
import { look, type Option, toggle, valued } from './option';
import { fail, integer, oneOf, sign } from './values';

const column = (text: string): string => (textWidth(text) === 1 ? text : fail('it must be one column wide'));

export const ROWS: Option[] = [
  valued('--pointer', 'TEXT', 'pointer', sign, 'The sign of the current row'),
  valued('--marker', 'TEXT', 'marker', sign, 'The sign of a marked row'),
  valued(
    '--marker-multi-line',
    'TEXT',
    'multiLineMarker',
    (text) => ([0, 3, 6].includes(textWidth(text)) ? text : fail('it must be 3 or 6 columns wide')),
    'The same for the first, a middle and the last row of an item',
  ),
  valued('--gutter', 'CHAR', 'gutter', column, "What other rows have in the pointer's column"),
  valued('--gutter-raw', 'CHAR', 'rawGutter', column, 'The same, with --raw'),
  valued('--ellipsis', 'TEXT', 'ellipsis', String, 'The sign of a row that is cut'),
  valued('--separator', 'TEXT', 'separator', String, 'What the rule after the counts is made of', ''),
  {
    ...valued(
      '--scrollbar',
      'CHAR[CHAR]',
      'scrollbar',
      (text) => text || undefined,
      "The scrollbar's character, and then the preview's",
      '',
    ),
    optional: /^[^-+].?$/u,
  },
  toggle('--highlight-line', 'highlightLine', "Colour the current row's whole width"),
  {
    names: '--wrap',
    value: 'char|word',
    help: 'Wrap long rows',
    set: (text, { wrap = 'char' }) => ({ wrap: oneOf(text || wrap, ['char', 'word']) }),
    off: { wrap: undefined },
    optional: /^(char|word)$/,
  } satisfies Option,
  {
    names: '--wrap-word',
    help: 'The same as --wrap=word',
    set: () => ({ wrap: 'word' }),
    off: { wrap: undefined },
  } satisfies Option,
  valued(
    '--wrap-sign',
    'TEXT',
    'wrapSign',
    String,
    'The sign of a row that continues the one above',
    undefined,
  ),
  toggle('--multi-line', 'multiLine', 'With --read0, show each line of an item on its own row (the default)'),
  {
    ...valued('--gap', 'N', 'gap', (text) => integer(text || '1'), 'Leave rows between the items', 0),
    optional: /^\d+$/,
  },
  {
    ...valued(
      '--gap-line',
      'TEXT',
      'gapLine',
      (text) => text || undefined,
      'What the rule in a gap is made of',
      '',
    ),
    optional: /^[^-+]/,
  },
  valued('--freeze-left', 'N', 'freezeLeft', integer, 'Keep this many fields in view on the left', 0),
  valued('--freeze-right', 'N', 'freezeRight', integer, 'The same on the right', 0),
].map(look);
