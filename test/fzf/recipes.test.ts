// Scripts that combine options and actions, as programs built on fzf do.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchDirectory } from '../../fixtures/sandbox';
import { script } from '../support/script';
import { behavesAsFzf } from './compare';

const LEDGER = 'seq -f "ledger %g paid" 45 >ledger; printf "%s\\n" "rent|9" "fuel|31" "books|40" >index';
const size: [number, number] = [64, 22];

behavesAsFzf([
  {
    // A preview that opens at a field's line under a fixed heading, and a command that takes the finder's place.
    script: `${LEDGER}; fzf <index --delimiter '[|]' --preview 'echo "== {1} =="; cat ledger' \\
      --preview-window 'down,9,~1,+{2}+1/2' --bind 'enter:become(echo {1} is entry {2})'`,
    size,
    opens: /3\/3[\s\S]*ledger 9 paid/,
    steps: [['fu', /1\/3[\s\S]*ledger 31 paid/]],
  },
  {
    // The query is the argument of a slow command, until a key makes it a filter of that command's last rows.
    script: `seq 4 | fzf --disabled --prompt 'count to ' --bind 'change:reload(sleep 0.05; seq 0{q})' \\
      --bind 'f2:change-prompt(keep )+unbind(change)+clear-query+enable-search'`,
    opens: '4/4',
    steps: [
      ['30', '30/30'],
      ['<f2>', /^keep$/m],
      ['7', '3/30'],
    ],
  },
  {
    // Two keys switch each other on and off, and one of them brings a query back from a file.
    script: `seq 20 | fzf --bind 'start:unbind(f2)' \\
      --bind 'f1:execute-silent(echo {q} >kept)+clear-query+rebind(f2)+unbind(f1)+change-prompt(away )' \\
      --bind 'f2:transform-query(cat kept)+rebind(f1)+unbind(f2)+change-prompt(back )'`,
    opens: '20/20',
    steps: [
      ['<f2>2', '3/20'],
      ['<f1>', /20\/20.*\naway$/m],
      ['<f1>9', '2/20'],
      ['<f2>', /3\/20.*\nback 2/],
    ],
  },
  {
    // Colours in the input, with a match that keeps them.
    script: String.raw`printf '\033[32mok\033[m build\n\033[31mfailed\033[m tests\n' | fzf --ansi --color hl:-1:bold,hl+:-1:italic`,
    opens: '2/2',
    steps: [['fai', '1/2']],
  },
  {
    // A table whose heading survives a reload, beside a preview that follows and changes its size.
    script: `printf 'TRAIN TO\\nIC1 Bern\\n' >board; FZF_DEFAULT_COMMAND='cat board' fzf --reverse --header-lines 1 \\
      --header $'departures\\n\\n' --preview 'seq -f "{1} stop %g" 3' --preview-window down,follow \\
      --bind 'f1:execute-silent(echo RE7 Chur >>board)+reload(cat board),f2:change-preview-window(4|hidden|)'`,
    size,
    opens: 'stop 3',
    steps: [['<f1>', '2/2'], '<f2>', '<f2>', ['<f2>', 'stop 3']],
  },
  {
    // A short list stands in until the whole one is ready.
    script: `echo soon | fzf --height 12 --padding 0,2 --border sharp --bind 'load:unbind(load)+reload-sync(seq 640)'`,
    size,
    opens: '640/640',
  },
  {
    // One finder waits for another.
    script: `seq 4 | fzf -m --sync --bind 'start:toggle-all+accept' | fzf --sync --no-sort`,
    opens: '4/4',
  },
]);

test('with no input it walks the directory, following links but not round in circles', async () => {
  const cwd = scratchDirectory();
  for (const name of ['d/e', '.hidden']) mkdirSync(join(cwd, name), { recursive: true });
  for (const name of ['d/e/one', 'new\nline', '.hidden/two']) writeFileSync(join(cwd, name), '');
  symlinkSync('d/e', join(cwd, 'link'));
  symlinkSync('..', join(cwd, 'd/loop'));
  const listed = async (options: string) => {
    const terminal = script(`gitpick lines -f '' --print0 ${options} | tr '\\0\\n' ',N'`, { cwd });
    await terminal.exited;
    return terminal.screen.split(',').slice(0, -1).sort();
  };
  expect(await listed('')).toEqual(['.hidden/two', 'd/e/one', 'link/one', 'newNline']);
  expect(await listed('--walker dir,hidden --walker-skip e')).toEqual(['.hidden/', 'd/']);
  expect(await listed('--walker-root d/')).toEqual(['d/e/one']);
});

test("--highlight-line colours the current row's whole width", async () => {
  const terminal = script('seq 2 | gitpick lines --reverse --highlight-line');
  await terminal.waitFor('2/2');
  const backgroundAt = (y: number) => terminal.emulator.buffer.active.getLine(y).getCell(100).getBgColor();
  expect([backgroundAt(2), backgroundAt(3)]).toEqual([236, -1]);
});

// fzf 0.38 at times runs the event before it has applied the query, so this is not compared with it.
test('with --sync, the start event sees only the rows that match the query', async () => {
  const terminal = script(
    `seq 12 | gitpick lines -m -q 1 --sync --bind 'start:toggle-all+accept' | sort -n | xargs`,
  );
  await terminal.exited;
  expect(terminal.screen).toBe('1 10 11 12');
});
