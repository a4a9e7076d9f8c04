// A loose reading of a subcommand's arguments. It only has to find all that the command may touch, so to find too
// much is no fault.

export class Arguments {
  /** These are the words that are neither options nor their values, up to `--`. */
  readonly operands: string[] = [];
  /** These are the words after `--`, if it is there. */
  readonly afterDashes: string[] | undefined;
  private readonly options: [name: string, value?: string][] = [];

  /** `withValue` names the options whose value may be the next word, such as `-m --message`. */
  constructor(
    readonly words: readonly string[],
    withValue = '',
  ) {
    const valued = withValue.split(' ');
    const rest = [...words];
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      if (word === '--' || word === '--end-of-options') {
        if (word === '--') this.afterDashes = rest;
        else this.operands.push(...rest);
        break;
      }
      if (word.startsWith('--')) {
        const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(word) as string[];
        this.options.push([name, value ?? (valued.includes(name) ? rest.shift() : undefined)]);
      } else if (word.startsWith('-') && word !== '-') {
        for (let at = 1; at < word.length; at++) {
          const name = `-${word[at]}`;
          this.options.push([name, valued.includes(name) ? word.slice(at + 1) || rest.shift() : undefined]);
          if (valued.includes(name)) break;
        }
      } else this.operands.push(word);
    }
  }

  /** These are the operands on both sides of `--`. */
  get allOperands(): string[] {
    return [...this.operands, ...(this.afterDashes ?? [])];
  }

  get isDryRun(): boolean {
    return this.has('-n --dry-run') && !this.has('--no-dry-run');
  }

  /** Whether one of these options is given. Git takes any clear beginning of a long option for the whole. */
  has(names: string): boolean {
    return this.given(names).length > 0;
  }

  valuesOf(names: string): string[] {
    return this.given(names).flatMap(([, value]) => value ?? []);
  }

  private given(names: string): [name: string, value?: string][] {
    const wanted = names.split(' ');
    return this.options.filter(([name]) =>
      wanted.some((one) => (name.startsWith('--') ? one.startsWith(name) : one === name)),
    );
  }
}
