// What a shell's line editor tells a widget. It comes on standard input as NAME=VALUE fields, each ended by
// a NUL, because arguments and variables cannot bring Node bytes that are not UTF-8.
import type { SplitLine } from '../shell/command-line';
import { readKeys } from '../shell/key-notation';
import type { Shell } from '../shell/quote';
import { decode } from '../text/bytes';
import { bash } from './shells/bash';
import { fish } from './shells/fish';
import { nu } from './shells/nu';
import type { BoundKey, ShellProtocol } from './shells/shell';
import { zsh } from './shells/zsh';

const PROTOCOLS: Record<Shell, ShellProtocol> = { bash, zsh, fish, nu };

/** Ends the description where the input goes on, as it does from an init script that a user saved long ago. */
const LAST_FIELD = '\0outputs\0';

function splitAt(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

export class Editor {
  readonly protocol: ShellProtocol;
  private readonly fields = new Map<string, string[]>();

  static async read(shell: Shell, input: AsyncIterable<Uint8Array>): Promise<Editor> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of input) {
      chunks.push(chunk);
      if (Buffer.concat(chunks.slice(-2)).includes(LAST_FIELD)) break;
    }
    return new Editor(shell, decode(Buffer.concat(chunks)).split(LAST_FIELD)[0]);
  }

  private constructor(
    readonly shell: Shell,
    description: string,
  ) {
    this.protocol = PROTOCOLS[shell];
    for (const field of description.split('\0')) {
      const [name, value] = splitAt(field, '=');
      const values = this.fields.get(name) ?? [];
      this.fields.set(name, values);
      values.push(value);
    }
  }

  all(name: string): string[] {
    return this.fields.get(name) ?? [];
  }

  one(name: string): string {
    return this.all(name)[0] ?? '';
  }

  /** Fields whose values are NAME=VALUE themselves, such as aliases. */
  table(name: string): Map<string, string> {
    return new Map(this.all(name).map((entry) => splitAt(entry, '=')));
  }

  /** In vi's command mode the cursor stands on a character, and text goes after it. */
  get onCharacter(): boolean {
    return this.one('keymap') === 'vicmd' || /^set keymap vi(-command|-move)?$/m.test(this.one('bindings'));
  }

  get line(): SplitLine {
    const [left, whole] = [this.one('left'), this.one('line')].map(this.protocol.lineFrom);
    const [under = ''] = this.onCharacter ? whole.slice(left.length) : '';
    return { left: left + under, right: whole.slice(left.length + under.length) };
  }

  /** Keys that the shell has read already, and that are meant for gitpick. */
  get typeahead(): string {
    return readKeys(this.shell, this.one('pending'));
  }

  get keys(): BoundKey[] {
    return this.all('key').map((entry) => {
      const [action, notation] = splitAt(entry, ' ');
      return { action, notation, characters: this.protocol.charactersOf(notation) };
    });
  }

  keyOf(action: string): BoundKey {
    return this.keys.find((key) => key.action === action) ?? { action, notation: '', characters: '' };
  }
}
