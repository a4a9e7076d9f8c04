// Runs one script twice in tmux, with `fzf` as Debian's fzf and as gitpick, and holds the two to the
// same screen after every step, then to the same output and exit code.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { parseAnsi } from '../../src/text/ansi';
import { PLAIN, sgr } from '../../src/text/style';
import { FZF } from '../support/fzf';
import { GITPICK } from '../support/gitpick';
import { Tmux } from '../support/tmux';

/** Keys, and text that the screen shows once they have acted. Without it, the screen must change. */
type Step = string | [keys: string, shown: string | RegExp];

export interface Case {
  script: string;
  /** What the first complete screen shows; false where no screen opens. */
  opens?: string | RegExp | false;
  steps?: Step[];
  /** The keys that end it. */
  end?: string;
  size?: [columns: number, rows: number];
  colors?: boolean;
}

/** The options that give gitpick the defaults that fzf had in Debian's version. */
const OLD_DEFAULTS = `--pointer '>' --marker '>' --gutter ' ' --ellipsis .. --wrap-sign '' --scroll-off 0 --min-height 10`;

const POLL = { interval: 10 };
const SPINNER = /[⠀-⣿]/g;

let tmux: Tmux;
let sessions = 0;

/** The style of each character that is not blank, as tmux reports it. */
function withColors(capture: string) {
  let style = PLAIN;
  return capture.split('\n').map((row) => {
    const line = parseAnsi(row, style);
    style = line.style;
    let last = '';
    const cells = line.spans.flatMap((span) =>
      [...span.text].map((character) => {
        const code = character === ' ' ? last : `{${sgr(span.style).slice(4, -1)}}`;
        const isNew = code !== last;
        last = code;
        return (isNew ? code : '') + character;
      }),
    );
    return cells.join('').trimEnd();
  });
}

function startSide({ script, size = [44, 12], colors, opens }: Case, isGitpick: boolean) {
  const home = scratchDirectory('side');
  const name = `s${++sessions}`;
  for (const folder of ['bin', 'work']) mkdirSync(join(home, folder));
  symlinkSync(isGitpick ? GITPICK : FZF, join(home, 'bin/fzf'));
  writeFileSync(join(home, 'defaults'), OLD_DEFAULTS);
  // Debian's fzf does not know the first variable.
  const setUp = `export FZF_DEFAULT_OPTS_FILE=${home}/defaults PATH=${home}/bin:$PATH BIN=${home}/bin SHELL=$BASH; cd ${home}/work`;
  // fzf draws on standard error.
  const redirect = opens === false ? '>../out 2>../err' : '>../out';
  writeFileSync(join(home, 'err'), '');
  writeFileSync(
    join(home, 'run'),
    `${setUp}\n(\n${script}\n) ${redirect}; echo $? >../.code; mv ../.code ../code; exec cat`,
  );
  tmux.run(
    'new-session',
    '-d',
    '-s',
    name,
    '-x',
    `${size[0]}`,
    '-y',
    `${size[1]}`,
    'bash',
    join(home, 'run'),
  );
  const read = (file: string) => readFileSync(join(home, file), 'latin1');
  return {
    send: (keys: string) => tmux.send(name, keys),
    screen() {
      const caret = ['display-message', '-p', '-t', name, 'caret #{cursor_x},#{cursor_y}'];
      const capture = tmux
        .run('capture-pane', colors ? '-pe' : '-p', '-t', name, ';', ...caret)
        .replace(SPINNER, '*');
      return colors ? withColors(capture.replace(/\ncaret/, '\n\x1b[mcaret')).join('\n') : capture;
    },
    result: () =>
      existsSync(join(home, 'code'))
        ? { code: read('code'), out: read('out'), complains: read('err') !== '' }
        : undefined,
    stop: () => tmux.run('kill-session', '-t', name),
  };
}

async function compare(each: Case) {
  const { opens = /\d+\/[1-9]/, steps = [], end = '<enter>' } = each;
  const [fzf, gitpick] = [false, true].map((isGitpick) => startSide(each, isGitpick));
  const plain = (screen: string) => (each.colors ? screen.replace(/\{[\d;]*\}/g, '') : screen);
  async function agree(shown: string | RegExp | undefined, before = '') {
    if (shown) await expect.poll(() => plain(fzf.screen()), POLL).toMatch(shown);
    else await expect.poll(fzf.screen, POLL).not.toBe(before);
    let pair = ['', ''];
    const same = () => {
      pair = [gitpick.screen(), fzf.screen()];
      return pair[0] === pair[1];
    };
    await expect
      .poll(same, POLL)
      .toBe(true)
      .catch(() => {});
    expect(pair[0]).toBe(pair[1]);
    return pair[1];
  }
  try {
    let screen = opens === false ? '' : await agree(opens);
    for (const step of steps) {
      const [keys, shown] = typeof step === 'string' ? [step] : step;
      for (const side of [fzf, gitpick]) side.send(keys);
      screen = await agree(shown, screen);
    }
    for (const side of opens === false ? [] : [fzf, gitpick]) side.send(end);
    for (const side of [fzf, gitpick]) await expect.poll(side.result, POLL).toBeDefined();
    expect(gitpick.result()).toEqual(fzf.result());
    await agree('caret');
  } finally {
    for (const side of [fzf, gitpick]) side.stop();
  }
}

export function behavesAsFzf(cases: Case[]) {
  beforeAll(() => {
    tmux = new Tmux();
  });
  afterAll(() => tmux.stop());
  for (const each of cases)
    test(`${each.script.trim().replace(/\s+/g, ' ').slice(-170)} ${each.steps?.flat()[0] ?? ''}`, () =>
      compare(each));
}
