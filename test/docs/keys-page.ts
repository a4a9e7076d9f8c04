// docs/keys.md, made from the tables that the finder and the pickers run on.

import { PICKERS } from '../../pickers/index';
import { finderActions, rowActions } from '../../src/commands/help/sections';
import { FORECAST } from '../../src/options/settings';

const code = (words: string) => words.replace(/[^ *]+/g, '`$&`').replaceAll('*', '†');
const row = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (titles: string[], rows: string[][]) =>
  [row(titles), `|${'---|'.repeat(titles.length)}`, ...rows.map(row)].join('\n');

export const keysPage = () => `# Keys

<!-- Made by \`make docs\` from the action tables. -->

To find the key for something, press CTRL-SPACE or F1 in a picker and type a word such as \`stage\`. The menu shows each
action with its key, and Enter runs it. So you can reach every action even if Alt does not work in your terminal.

To change a key, see [Settings](settings.md#keys).

## Chords

On the command line, press CTRL-G and then one of these keys, with or without CTRL.

${table(
  ['Key', 'Picker', 'Rows'],
  PICKERS.filter(({ chord }) => chord).map(({ chord, name, summary }) => [code(chord), code(name), summary]),
)}

CTRL-G \`${FORECAST.chord}\` opens no picker. It shows [what the git command on the line will do](previews.md#what-will-happen).

## Search

Type a few letters of what you want. They need not be next to each other in the row.

| Query | Matches |
|---|---|
| \`fxlog\` | These letters in this order |
| \`'login\` | Exactly this text |
| \`'log'\` | This text as a whole word |
| \`^fix\`, \`.ts$\` | Rows that start, or end, with this text |
| \`!test\` | Rows without this text |
| \`fix log\` | Both terms; \`\\ \` is a space within a term |
| \`.ts$ \\| .js$\` | Either term |

Case matters only in a term that has a capital letter. A plain letter also matches its accented forms.

In the git pickers, a match in a row's name ranks above a match in its subject, and you can find a commit by any prefix of
its hash. In \`hashes\`, \`stashes\` and \`reflog\`, the rows that have your terms exactly as typed come first, newest
first. Press CTRL-S there to rank all rows by how well they match.

The git pickers also search forgivingly. When a name matches your query, they leave out the rows that match only by scattered
letters of their subjects. When nothing matches, they allow one swapped, wrong or extra letter in each word of 4 to 20 letters,
so \`lgoin\` finds \`feature/login\`. The count then says \`near matches\`, and Enter does nothing until you have had time to see them.

## Actions on rows

These apply to the marked rows, or else to the current one. If one of them has the same key as an action of the finder, it
wins.

${table(
  ['Key', 'Action', 'Does', 'In'],
  rowActions().map(({ key, name, label, pickers }) => [
    code(key),
    code(name),
    label,
    pickers.length === PICKERS.length ? 'every picker' : pickers.join(', '),
  ]),
)}

## The finder

These keys work in every list, except that one marked † has this action only in the git pickers. \`gitpick help keys\` also lists
the actions that have no key, which you can use with \`--bind\`.

${table(
  ['Keys', 'Action', 'Does'],
  finderActions()
    .filter(({ key }) => key)
    .map(({ key, name, label }) => [code(key), code(name), label]),
)}
`;
