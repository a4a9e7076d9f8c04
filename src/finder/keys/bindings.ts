// The keys that actions have where --bind does not say: those of the user's settings, else their own.

import type { FinderOptions } from '../options';
import type { RowAction } from '../source';
import type { Step } from './keymap';
import { parseSteps, type Vocabulary } from './steps';

export interface DefaultKeys {
  keys?: readonly string[];
  /** The action has these keys in git pickers only, where they come before other actions' keys. */
  pickerKeys?: readonly string[];
}

export class Bindings {
  constructor(
    readonly actions: Record<string, { help: string } & DefaultKeys & Vocabulary['actions'][string]>,
    private readonly options: FinderOptions,
  ) {}

  /** Reads the actions that a program has given. `offered` are those of the current row. */
  parse(text: string, offered: readonly RowAction[]): Step[] {
    return parseSteps(text, {
      actions: this.actions,
      isRowAction: (name) => offered.some((one) => one.name === name),
    });
  }

  keyOf(action: Pick<RowAction, 'name' | 'key'>): string | undefined {
    const key = this.options.actionKeys.get(action.name) ?? action.key;
    return key === undefined || key === 'none' || this.isTaken(key, action.name) ? undefined : key;
  }

  /** Whether --expect or --bind has given the key another use. */
  private isTaken(key: string, name: string): boolean {
    if (this.options.expect.has(key)) return name !== 'accept';
    return this.options.bindings.get(key)?.every((step) => step.name !== name) ?? false;
  }

  /** The keys of one of the finder's own actions, in a git picker or among lines. */
  keysOf(name: string, inPicker: boolean): readonly string[] {
    const { keys = [], pickerKeys = [] } = this.actions[name];
    const set = this.options.actionKeys.get(name);
    if (set === 'none' && inPicker) return [];
    const all = set && inPicker ? [set] : [...(inPicker ? pickerKeys : []), ...keys];
    return all.filter((key) => !this.isTaken(key, name));
  }

  /** The finder's own action for a key. */
  stepsFor(key: string, inPicker: boolean): Step[] | undefined {
    const { actionKeys, historyFile } = this.options;
    const names = Object.keys(this.actions);
    const name =
      (inPicker ? names.find((name) => actionKeys.get(name) === key) : undefined) ??
      names.find(
        (name) => inPicker && !actionKeys.has(name) && this.actions[name].pickerKeys?.includes(key),
      ) ??
      names.find((name) => this.keysOf(name, inPicker).includes(key));
    const recalled = historyFile && { 'ctrl-p': 'prev-history', 'ctrl-n': 'next-history' }[key];
    return name ? [{ name: recalled || name }] : undefined;
  }
}
