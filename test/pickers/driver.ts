// Drives a picker's Source as the finder does, against real git, without a screen.
import { onTestFinished } from 'vitest';
import { TestRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { PICKERS, userPickers } from '../../pickers';
import { Repo } from '../../src/git/repo';
import { run } from '../../src/system/process';
import { decode } from '../../src/text/bytes';
import { sgr } from '../../src/text/style';

export const repoAt = (place: { path: string }) => new Repo(['-C', place.path]);

export function cloneOf(origin: TestRepo, ...options: string[]) {
  const clone = new TestRepo(scratchDirectory('clone'));
  clone.clock = origin.clock;
  clone.git('clone', '-q', ...options, `file://${origin.path}`, '.');
  return clone;
}

export const VIEW = { filtered: false, width: 200, later() {} };

export const withoutColor = (text: string) => text.replace(/\x1b\[[\d;]*m/g, '');

/** Sets environment variables until the test ends. */
export function exported(variables: Record<string, string>) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  onTestFinished(() => {
    for (const name of Object.keys(variables)) {
      if (name in before) process.env[name] = before[name];
      else delete process.env[name];
    }
  });
}

export class List {
  rows = [];
  /** What the last action asked the user to agree to. */
  asked = '';
  /** What the last action ended the finder with, or led to. */
  outcome;
  /** What git printed during the last action. */
  output = '';

  constructor(readonly source) {}

  async load(query = '') {
    const batches = [];
    const listing = this.source.splitQuery?.(query).listing ?? '';
    for await (const batch of this.source.list(listing, new AbortController().signal)) {
      const gone = new Set(batch.replaces?.map((row) => this.source.key(row)));
      for (const earlier of gone.size > 0 ? batches : [])
        earlier.rows = earlier.rows.filter((row) => !gone.has(this.source.key(row)));
      batches.push(batch);
    }
    this.rows = batches.sort((a, b) => (a.group ?? 0) - (b.group ?? 0)).flatMap(({ rows }) => rows);
    return this;
  }

  get values() {
    return this.rows.map((row) => this.source.value(row));
  }

  get records() {
    return this.rows.map((row) => this.source.record(row));
  }

  /** The records as --json prints them, with the slow facts. */
  async json() {
    await this.source.findFacts?.(this.rows);
    return this.records;
  }

  /** Each row's text, once the facts that it asks for have arrived. */
  async laterLines() {
    const wanted = new Map();
    for (const row of this.rows)
      this.source.columns(row, { ...VIEW, later: (key, work) => wanted.set(key, work) });
    for (const work of wanted.values()) await work(new AbortController().signal);
    return this.lines;
  }

  /** Each row's text, without padding. */
  get lines() {
    const textOf = ({ pieces }) => pieces.map(({ text }) => text).join('');
    return this.rows.map((row) => this.source.columns(row, VIEW).map(textOf).filter(Boolean).join(' '));
  }

  /** A row by its place or its value. */
  row(which: string | number) {
    const row = this.rows[typeof which === 'number' ? which : this.values.indexOf(which)];
    if (row === undefined) throw new Error(`no row ${which} among ${JSON.stringify(this.values)}`);
    return row;
  }

  /** With `color`, styles are written as escape sequences. */
  async preview(which: string | number, { width = 80, color = false, diff = {}, ...more } = {}) {
    const choices = { context: 0, ignoresSpace: false, ...diff };
    const pane = { width, height: 20, color, diff: choices, signal: new AbortController().signal, ...more };
    const styled = ({ text, style }) =>
      color && text && sgr(style) !== sgr({}) ? `${sgr(style)}${text}\x1b[m` : text;
    let text = '';
    for await (const chunk of this.source.preview(this.row(which), pane)) {
      if (Array.isArray(chunk))
        text += chunk.map((line) => `${line.spans().map(styled).join('')}\n`).join('');
      else if (!chunk.draft) text += typeof chunk === 'string' ? chunk : decode(chunk);
    }
    return text;
  }

  inside(...marked: (string | number)[]) {
    return new List(this.source.inside(marked.map((which) => this.row(which)))).load();
  }

  /** Gives the status line. `meanwhile` runs while the question is on the screen. */
  async act(
    name: string,
    marked: (string | number)[],
    { agree = true, answer = undefined, query = '', fromShell = false, meanwhile = () => {} } = {},
  ) {
    const rows = marked.map((which) => this.row(which));
    const action = this.source.actions(rows[0]).find((action) => action.name === name);
    const ends = (outcome) => {
      this.outcome = outcome;
    };
    const ui = {
      query,
      canChangeDirectory: fromShell,
      confirm: async (question, details) => {
        this.asked = [question, ...details].join('\n');
        meanwhile();
        return agree;
      },
      ask: async (_question, initial) => (Array.isArray(answer) ? answer.shift() : answer) ?? initial,
      runInTerminal: (command) => run(command),
      print: (text) => {
        this.output += text;
      },
      warn() {},
      leave() {},
      focus() {},
      enter: (source) => ends(new List(source)),
      replace: (source) => ends(new List(source)),
      accept: ends,
      changeDirectory: ends,
    };
    this.output = '';
    const reason = action.unavailable?.(rows, ui);
    if (reason) return `unavailable: ${reason}`;
    const status = await action.run(rows, ui);
    if (action.reloads) await this.load();
    return status;
  }
}

/** Opens a picker by its command line, such as `files --since=main`. */
export async function list(place: { path: string }, command: string | string[], query = '') {
  const [name, ...words] = typeof command === 'string' ? command.split(' ') : command;
  const repo = repoAt(place);
  const picker =
    PICKERS.find((picker) => picker.name === name) ??
    userPickers(await repo.config()).find((picker) => picker.name === name);
  const isFlag = (word) => /^--(all|changed|merged|since=.*)$/.test(word);
  const flags = new Map(words.filter(isFlag).map((word) => [word.split('=')[0], word.split('=')[1] ?? true]));
  return new List(picker.open(repo, { flags, operands: words.filter((word) => !isFlag(word)) })).load(query);
}

export const values = async (...args: Parameters<typeof list>) => (await list(...args)).values;
