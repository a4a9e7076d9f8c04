// Pickers that users declare under `gitpick.picker.<name>` in git config.

import type { Config } from '../src/git/repo';
import { Failure } from '../src/system/failure';
import { endingInNewline, NEWLINE, textRecords } from '../src/system/records';
import { definePicker, type PickerDefinition, type RowKind, sourceOf } from './define';
import { inPane, outputOf, shellCommand } from './programs';
import { searched, trailing } from './rows/columns';

const SETTINGS = ['list', 'value', 'delimiter', 'preview', 'chord', 'summary'];
const SGR = /\x1b\[[\d;:]*m/g;

/** `{}` and `{2}` become references to arguments, quoted to suit where they stand, and never run. */
function withArguments(template: string): string {
  let quote = '';
  return template.replace(/\\.|\$\{\d*\}|['"]|\{(\d*)\}/gs, (token, field?: string) => {
    if (field !== undefined) return `${quote}"\${${Number(field) + 1}}"${quote}`;
    if (token === quote) quote = '';
    else if (!quote && (token === '"' || token === "'")) quote = token;
    return token;
  });
}

function lineRows(name: string, setting: (key: string) => string | undefined): RowKind<string> {
  const [delimiter, preview, field] = ['delimiter', 'preview', 'value'].map(setting);
  if (field !== undefined && !/^\{?\d+\}?$/.test(field)) {
    throw new Failure(`gitpick.picker.${name}.value must be a field's number, not "${field}"`);
  }
  const number = Number(field?.replace(/[{}]/g, '') ?? 0);
  const separatorIn = (line: string): string | undefined =>
    delimiter || (line.includes('\t') ? '\t' : undefined);
  const fieldsOf = (line: string): string[] => {
    const separator = separatorIn(line);
    return separator ? line.split(separator) : line.trim().split(/ +/);
  };
  return {
    kind: () => name,
    key: (line) => line,
    value: (line) => (number > 0 ? (fieldsOf(line)[number - 1] ?? '') : line),
    search: (line) => ({ name: line }),
    record: (line) => ({ line, fields: fieldsOf(line) }),
    columns: (line) =>
      separatorIn(line)
        ? fieldsOf(line).map((text, i) => searched(text, i + 1 === number ? 'hash' : 'plain'))
        : [trailing(line)],
    preview: preview
      ? (line, _repo, pane) =>
          outputOf(inPane(shellCommand(withArguments(preview), line, ...fieldsOf(line)), pane), preview, {
            signal: pane.signal,
          })
      : undefined,
    isPreviewCostly: true,
    actions: [],
  };
}

function userPicker(name: string, config: Config): PickerDefinition {
  const setting = (key: string): string | undefined => config.get(`gitpick.picker.${name}.${key}`)?.at(-1);
  const chord = setting('chord') ?? '';
  if (!/^[!->@-~]?$/.test(chord))
    throw new Failure(`gitpick.picker.${name}.chord must be one character other than ?`);
  return definePicker({
    name,
    chord,
    summary: setting('summary') ?? setting('list') ?? '',
    examples: [[`gitpick ${name}`, 'Open this picker']],
    actions: [],
    open(repo) {
      const list = setting('list');
      if (!list) throw new Failure(`gitpick.picker.${name}.list is not set`);
      return sourceOf(repo, lineRows(name, setting), {
        title: name,
        whenEmpty: `nothing from: ${list}`,
        async *list(signal) {
          for await (const lines of textRecords(
            endingInNewline(outputOf(shellCommand(list), list, { signal })),
            NEWLINE,
          )) {
            yield lines.map((line) => line.replace(SGR, '').replace(/\r$/, '')).filter(Boolean);
          }
        },
      });
    },
  });
}

export function declaredPickers(config: Config): PickerDefinition[] {
  const pattern = new RegExp(`^gitpick\\.picker\\.(.+)\\.(?:${SETTINGS.join('|')})$`);
  const names = new Set([...config.keys()].flatMap((key) => pattern.exec(key)?.[1] ?? []));
  return [...names].map((name) => userPicker(name, config));
}
