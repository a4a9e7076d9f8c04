// When a rule is run, its statements give the lines to pick from, and `after` makes values of picked lines.
import { existsSync } from 'node:fs';
import type { Shell } from '../../shell/quote';
import type { Command } from '../../system/command';
import { Failure, messageOf } from '../../system/failure';
import { type Exit, run, start } from '../../system/process';
import { decode, encode } from '../../text/bytes';
import type { Match } from './rule';
import { type Group, withCaptures } from './rule';
import { type Script, scriptOf } from './script';
import { readSnippet, snippetName } from './snippet';

const NEWLINE = 10;
/** No screen is up while `after` runs, and so no key could end it. */
const AFTER_LIMIT_S = 10;
const COLOR = /\x1b\[[\d;:]*[mK]/g;

/** pmy's rules are written for zsh, whose syntax fish does not read and bash mostly does. */
function interpreterFor(shell: Shell): string {
  const paths = (process.env.PATH ?? '').split(':').filter((path) => path.startsWith('/'));
  const candidates = [shell === 'zsh' ? 'zsh' : 'bash', 'bash'].flatMap((name) =>
    paths.map((path) => `${path}/${name}`),
  );
  return candidates.find((path) => existsSync(path)) ?? '/bin/sh';
}

export const linesOf = (text: string): string[] => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));
const prefixOf = ({ tag }: Group): string => tag && `${tag.replaceAll('\n', ' ')}\t`;

/** This puts the prefix in front of every line, and a newline after the last. */
async function* tagged(output: AsyncIterable<Buffer> | Buffer[], prefix: string): AsyncGenerator<Buffer> {
  const mark = encode(prefix).toString('latin1');
  let atLineStart = true;
  for await (const chunk of output) {
    if (chunk.length === 0) continue;
    if (mark === '') yield chunk;
    else {
      const text = chunk.toString('latin1').replace(/\n(?!$)/g, () => `\n${mark}`);
      yield Buffer.from(atLineStart ? mark + text : text, 'latin1');
    }
    atLineStart = chunk.at(-1) === NEWLINE;
  }
  if (!atLineStart) yield Buffer.of(NEWLINE);
}

export class RuleRun {
  /** These messages say why some statements gave no lines, where others did. */
  readonly problems: string[] = [];
  private readonly interpreter: string;
  /** Output is kept only for groups that their tags do not tell apart. */
  private readonly outputs = new Map<Group, Buffer[]>();

  constructor(
    readonly match: Match,
    shell: Shell,
  ) {
    this.interpreter = interpreterFor(shell);
  }

  /** This names the rule in a message. */
  describe(cause: string): string {
    const { file, line, name } = this.match.rule;
    return `${file}:${line}: ${name && `${name}: `}${cause}`;
  }

  command({ code, env }: Script): Command {
    // bash reads ~/.bashrc when its input is a socket, as Node's pipes are.
    const options = this.interpreter.endsWith('/bash') ? ['--norc'] : [];
    return { file: this.interpreter, args: [...options, '-c', '--', code], env };
  }

  /** This streams the lines of all groups, in their order. The statements run at the same time. */
  async *lines(signal: AbortSignal): AsyncGenerator<Buffer> {
    const { groups } = this.match.rule;
    const started = groups.map((group) => this.startGroup(group, signal));
    let isEmpty = true;
    for (const [index, group] of groups.entries()) {
      const kept: Buffer[] = [];
      if (groups.some((other) => other !== group && (other.tag === group.tag || group.tag === '')))
        this.outputs.set(group, kept);
      for await (const chunk of tagged(started[index].stdout, prefixOf(group))) {
        this.outputs.get(group)?.push(chunk);
        isEmpty = false;
        yield chunk;
      }
      const { code, stderr } = await started[index].exit;
      // A silent failure is how grep and its like say that they found nothing.
      if (code !== 0 && stderr.trim()) this.problems.push(this.describe(stderr.trim().split('\n')[0]));
    }
    if (isEmpty && this.problems.length > 0) throw new Failure(this.problems[0]);
  }

  private startGroup(
    { stmt }: Group,
    signal: AbortSignal,
  ): { stdout: AsyncIterable<Buffer> | Buffer[]; exit: Promise<Exit> | Exit } {
    const { captures } = this.match;
    const snippet = snippetName(stmt);
    try {
      if (snippet === undefined) return start(this.command(scriptOf(stmt, captures)), { signal });
      return {
        stdout: [encode(readSnippet(withCaptures(snippet, captures)))],
        exit: { code: 0, stderr: '' },
      };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return { stdout: [], exit: { code: 2, stderr: messageOf(error) } };
    }
  }

  /** A finder gives back text alone, with or without its colours; this finds the group that printed it. */
  private groupFinder(): (line: string) => Group {
    const { groups } = this.match.rule;
    const printed = new Map<Group, Set<string>>();
    for (const [group, chunks] of this.outputs) {
      printed.set(group, new Set(linesOf(decode(Buffer.concat(chunks)).replace(COLOR, ''))));
    }
    return (line) => {
      const plain = line.replace(COLOR, '');
      const fitting = groups.filter((group) => plain.startsWith(prefixOf(group).replace(COLOR, '')));
      return fitting.find((group) => printed.get(group)?.has(plain) ?? true) ?? fitting[0] ?? groups[0];
    };
  }

  /** This gives the text to insert for each line, in the same order. */
  async values(lines: readonly string[]): Promise<string[]> {
    const groupOf = this.groupFinder();
    const runs: { group: Group; lines: string[] }[] = [];
    for (const line of lines) {
      const group = groupOf(line);
      if (runs.at(-1)?.group !== group) runs.push({ group, lines: [] });
      const prefixes = [prefixOf(group), prefixOf(group).replace(COLOR, '')];
      runs.at(-1)?.lines.push(line.slice(prefixes.find((prefix) => line.startsWith(prefix))?.length));
    }
    const values: string[][] = [];
    for (const { group, lines } of runs) values.push(group.after ? await this.after(group, lines) : lines);
    return values.flat();
  }

  /** This runs code that is not a statement, with these lines as its input. */
  async through(script: Script, lines: readonly string[] = []): Promise<string> {
    const signal = AbortSignal.timeout(AFTER_LIMIT_S * 1000);
    const input = encode(lines.map((line) => `${line}\n`).join(''));
    const { code, stdout, stderr } = await run(this.command(script), { input, signal }).catch((error) => {
      if (!signal.aborted) throw error;
      throw new Failure(this.describe(`no answer in ${AFTER_LIMIT_S} seconds from: ${script.code}`));
    });
    if (code !== 0 && stderr.trim()) throw new Failure(this.describe(stderr.trim().split('\n')[0]));
    return decode(stdout);
  }

  /** One process serves many lines where the `after` command answers line for line, as awk and cut do. */
  private async after(group: Group, lines: string[]): Promise<string[]> {
    const answering = this.through(scriptOf(group.after, this.match.captures), lines).then(linesOf);
    if (lines.length === 1) return [(await answering).join(' ')];
    const answers = await answering.catch(() => []);
    if (answers.length === lines.length) return answers;
    const values: string[] = [];
    for (const line of lines) values.push(...(await this.after(group, [line])));
    return values;
  }
}
