// Commands that users write (previews, key bindings) run in their own shell.
import { type Command, quotePosix } from './command';

export class UserShell {
  private readonly words: readonly string[];
  private readonly name: string;

  /** `chosen` is a program and its flags, such as `bash -c`. If it is empty, $SHELL is used. */
  constructor(chosen: readonly string[]) {
    this.words = chosen.length > 0 ? chosen : [process.env.SHELL || 'sh', '-c'];
    this.name = this.words[0].replace(/.*\//, '');
  }

  /** Quotes text as one word. */
  quote(text: string): string {
    const word = text.replaceAll('\0', ''); // No argument can hold one.
    if (this.name === 'fish') return `'${word.replace(/[\\']/g, '\\$&')}'`;
    if (this.name === 'nu') return `"${word.replace(/[\\"]/g, '\\$&')}"`;
    if (/^t?csh$/.test(this.name)) return quotePosix(word).replace(/[!\n]/g, '\\$&');
    return quotePosix(word);
  }

  command(script: string, env?: Command['env']): Command {
    return { file: this.words[0], args: [...this.words.slice(1), script], env };
  }

  /** This command sends its standard error to its standard output. */
  mergingCommand(script: string, env: Command['env']): Command {
    // An sh in between could drop the functions that bash exports, so these shells redirect for themselves.
    if (/^(ba|z|k|da|)sh$/.test(this.name)) return this.command(`exec 2>&1; eval ${quotePosix(script)}`, env);
    return { file: '/bin/sh', args: ['-c', 'exec "$@" 2>&1', 'sh', ...this.words, script], env };
  }
}
