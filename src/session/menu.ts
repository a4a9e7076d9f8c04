// The menu of pickers that a chord shows after a pause, or on `?`.
import type { PickerDefinition } from '../../pickers/define';
import { keyName } from '../finder/keys/keymap';
import { List } from '../finder/list/list';
import type { Source } from '../finder/source';
import type { Options } from '../options/defaults';
import { pickerSetup } from '../options/resolve';
import { FORECAST, type Settings } from '../options/settings';
import { KeyDecoder } from '../screen/keys';
import type { Choice, Request } from './choose';
import { present } from './present';
import type { Terminals } from './terminals';

/** A chord's character works with or without CTRL, where a terminal can tell that from Enter and TAB. */
const keysFor = (character: string): string[] =>
  /^[a-hk-ln-z/]$/.test(character) ? [character, keyName(`ctrl-${character}`)] : [character];

/** A picker, or the forecast for the line. */
interface Entry {
  name: string;
  summary: string;
  chord: string | undefined;
  leadsTo: PickerDefinition | Choice;
}

function entriesOf(
  { pickers, chords, forecastChord }: Settings,
  { hasLine }: Pick<Request, 'hasLine'>,
): Entry[] {
  const entries = pickers.map(
    (picker): Entry => ({ ...picker, chord: chords.get(picker.name), leadsTo: picker }),
  );
  return hasLine
    ? [...entries, { ...FORECAST, chord: forecastChord, leadsTo: { kind: 'forecast' } }]
    : entries;
}

export const pickerForKey = (
  key: string,
  settings: Settings,
  request: Pick<Request, 'hasLine'> = {},
): Entry['leadsTo'] | undefined =>
  entriesOf(settings, request).find(({ chord }) => chord !== undefined && keysFor(chord).includes(key))
    ?.leadsTo;

export const menuSource = (settings: Settings, entries = entriesOf(settings, {})): Source<Entry> => ({
  title: settings.prefix,
  order: 'name',
  async *list() {
    yield { rows: entries };
  },
  searchText: ({ name }) => ({ name }),
  key: ({ name, summary }) => `${name} ${summary}`,
  value: ({ name }) => name,
  record: ({ name }) => ({ name }),
  columns: ({ name, summary, chord = ' ' }) => [
    { pieces: [{ text: `${chord} `, tone: 'head' }], align: 'left' },
    { pieces: [{ text: `${name} ` }], align: 'left' },
    { pieces: [{ text: summary, tone: 'faint' }] },
  ],
  actions: () => [],
});

export async function chooseFromMenu(
  settings: Settings,
  request: Request,
  terminals: Terminals,
): Promise<PickerDefinition | Choice> {
  const own = (request.ownKeys ?? []).flatMap((keys) => new KeyDecoder().read(Buffer.from(keys[0])));
  const entries = entriesOf(settings, request);
  const chordKeys = entries.flatMap(({ chord }) => (chord === undefined ? [] : keysFor(chord)));
  const usual = pickerSetup(settings, { args: request.args, fromKey: true }).options;
  const options: Options = {
    ...usual,
    height: usual.height && { amount: 100, percent: true, adaptive: true },
    header: 'Press a letter, or move and press enter',
    info: 'hidden',
    prompt: undefined,
    preview: '',
    multi: 0,
    disabled: true,
    selectOne: false,
    historyFile: undefined,
    bindings: new Map([['change', [{ name: 'clear-query' }]]]),
    // A key's printed name is free to choose, so a user's own key is known by what the terminal sent.
    expect: new Map([
      ...chordKeys.map((key): [string, string] => [key, key]),
      ...own.map((event): [string, string] => [event.kind === 'key' ? event.key : '', `\0${event.raw}`]),
    ]),
  };
  const { outcome } = await present(List.of(menuSource(settings, entries), options), options, terminals);
  if (outcome.kind !== 'accepted') return { kind: 'cancelled' };
  if (outcome.key === undefined) return (outcome.rows[0] as Entry).leadsTo;
  if (!outcome.key.startsWith('\0')) return pickerForKey(outcome.key, settings, request) as Entry['leadsTo'];
  (await terminals.open(options.tmux)).tty.unread(outcome.key.slice(1));
  return { kind: 'other-key' };
}
