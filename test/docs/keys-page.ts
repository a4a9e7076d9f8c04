// docs/keys.md, made from the tables that the finder and the pickers run on.
import { PICKERS } from '../../pickers/index';
import { finderActions, rowActions } from '../../src/commands/help/sections';

const code = (words: string) => words.replace(/[^ *]+/g, '`$&`').replaceAll('*', '†');
const row = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (titles: string[], rows: string[][]) =>
  [row(titles), `|${'---|'.repeat(titles.length)}`, ...rows.map(row)].join('\n');

export const keysPage = () => `# Keys

<!-- Made by \`make docs\` from the action tables. -->

CTRL-SPACE or F1 lists the actions for a row, so none of them needs Alt. To change a key, use
[\`gitpick.key.<action>\`](settings.md#keys) or fzf's \`--bind\`. \`gitpick help keys\` prints these tables.

## Chords

CTRL-G, then the key, with or without CTRL.

${table(
  ['Key', 'Picker', 'Rows'],
  PICKERS.filter(({ chord }) => chord).map(({ chord, name, summary }) => [code(chord), code(name), summary]),
)}

## Search

| Query | Matches |
|---|---|
| \`fxlog\` | These letters in this order |
| \`'login\` | This very text |
| \`^fix\`, \`.ts$\` | At the start, at the end |
| \`!test\` | Rows without this text |
| \`fix log\` | Both terms; \`\\ \` is a space within a term |
| \`.ts$ \\| .js$\` | Either term |

A term with a capital respects case, and a plain letter matches its accented forms. In git pickers a match in
the name ranks above one in the subject, and a hash is found by any prefix. In \`hashes\`, \`stashes\` and
\`reflog\`, rows that have the terms as typed come first, in history order; CTRL-S ranks by score alone.

## Actions on rows

They apply to the marked rows, else the current one, and come before the finder's keys.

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

† In git pickers only.

${table(
  ['Keys', 'Action', 'Does'],
  finderActions().map(({ key, name, label }) => [code(key), code(name), label]),
)}
`;
