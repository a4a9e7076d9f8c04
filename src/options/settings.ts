// The `gitpick` section of git config.
import type { PickerDefinition } from '../../pickers/define';
import { PICKERS, pickersToChoose } from '../../pickers/index';
import { ACTIONS } from '../finder/actions/table';
import { keyName } from '../finder/keys/keymap';
import type { Config, Repo } from '../git/repo';
import { DEFAULT_POPUP, type Placement, parsePane, parsePopup } from '../screen/tmux/placement';
import { Failure, messageOf } from '../system/failure';

export interface Settings {
  prefix: string;
  /** Undefined where it is not set, since pmy's variable then decides. `none` leaves it unbound. */
  completeKey: string | undefined;
  /** Where chords open inside tmux; undefined is inline. */
  tmux: Placement | undefined;
  pickers: readonly PickerDefinition[];
  /** By picker; one without a chord is left out. */
  chords: Map<string, string>;
  /** The chord that shows the forecast for the line, unless a picker has taken it. */
  forecastChord: string | undefined;
  /** By action. */
  keys: Map<string, string>;
  config: Config;
}

export const FORECAST = { name: 'forecast', chord: 'i', summary: 'What the git command on the line will do' };

export const isRowAction = (name: string): boolean =>
  PICKERS.some(({ actions, innerActions = [] }) =>
    [...actions, ...innerActions].some((action) => action.name === name),
  );

const keyOrNone = (text: string): string => (text === 'none' ? text : keyName(text));

function placement(text: string): Placement | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return DEFAULT_POPUP;
  if (/^(false|no|off|0|)$/i.test(text)) return undefined;
  return text.startsWith('pane,') ? parsePane(text.slice(5)) : parsePopup(text);
}

function chord(text: string): string {
  if (text === 'none') return '';
  if (!/^[!->@-~]$/.test(text)) throw new Failure(`'${text}' is not one character other than ?, nor none`);
  return text;
}

function read<T>(config: Config, name: string, parse: (text: string) => T, fallback: T): T {
  const text = config.get(name.replace(/\.[^.]*$/, (key) => key.toLowerCase()))?.at(-1);
  try {
    return text === undefined ? fallback : parse(text);
  } catch (error) {
    throw new Failure(`${name}: ${messageOf(error)}`);
  }
}

/** A chord that the user sets takes its character from the picker that has it by default. */
function readChords(
  config: Config,
  pickers: readonly Pick<PickerDefinition, 'name' | 'chord'>[],
): Map<string, string> {
  const owners = new Map(pickers.map(({ name, chord }) => [chord, name]));
  const set = new Map<string, string>();
  for (const { name } of pickers) {
    const character = read<string | undefined>(config, `gitpick.${name}.chord`, chord, undefined);
    if (character === undefined) continue;
    const rival = character && set.get(character);
    if (rival) throw new Failure(`gitpick.${name}.chord: '${character}' is gitpick.${rival}.chord already`);
    for (const [old, owner] of owners) if (owner === name) owners.delete(old);
    set.set(character, name);
  }
  const chords = [...new Map([...owners, ...set])].filter(([character]) => character);
  return new Map(chords.map(([character, name]) => [name, character]));
}

function readKeys(config: Config): Map<string, string> {
  const names = [...config.keys()].filter((name) => name.startsWith('gitpick.key.'));
  return new Map(
    names.map((name) => {
      const action = name.slice('gitpick.key.'.length);
      const isOwn = Object.hasOwn(ACTIONS, action) && !ACTIONS[action].argument;
      if (!isOwn && !isRowAction(action)) throw new Failure(`${name}: there is no action '${action}'`);
      return [action, read(config, name, keyOrNone, '')];
    }),
  );
}

/** The forecast has a chord as a picker does. A user's picker keeps both its name and its chord against it. */
function withForecastChord(
  config: Config,
  pickers: readonly PickerDefinition[],
): Pick<Settings, 'chords' | 'forecastChord'> {
  const isNameTaken = pickers.some(({ name }) => name === FORECAST.name);
  const chords = readChords(config, isNameTaken ? pickers : [FORECAST, ...pickers]);
  if (isNameTaken)
    return {
      chords,
      forecastChord: [...chords.values()].includes(FORECAST.chord) ? undefined : FORECAST.chord,
    };
  const forecastChord = chords.get(FORECAST.name);
  chords.delete(FORECAST.name);
  return { chords, forecastChord };
}

export async function readSettings(repo: Repo): Promise<Settings> {
  const config = await repo.config();
  const pickers = pickersToChoose(config);
  return {
    prefix: read(config, 'gitpick.prefix', keyName, 'ctrl-g'),
    completeKey: read(config, 'gitpick.completeKey', keyOrNone, undefined),
    tmux: read(config, 'gitpick.tmux', placement, DEFAULT_POPUP),
    pickers,
    ...withForecastChord(config, pickers),
    keys: readKeys(config),
    config,
  };
}
