// Each shell has its own code for telling the commands that need no record, and all must agree.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { quoteAlways } from '../../src/shell/quote';
import { ALL_SHELLS } from '../shell/session';
import { PROJECT } from '../support/gitpick';

const linesIn = (text: string) => text.trim().split(/\n| \| /);

const READING = linesIn(`
--version | --help commit | -C x | --list-cmds=main | status -s | -C reset -c a=b --no-pager log | --git-dir x diff-tree a
rev-parse HEAD | check-ignore a | push -f | pick undo | checkout -h | reset --git-completion-helper | stash list | notes
worktree list | submodule | submodule status | remote | remote -v | remote get-url x | reflog | reflog show x | bisect log
branch | branch -avv | branch --show-current | branch --format=a,b | branch -r --contains x | tag -l v* | tag -n5
symbolic-ref -q --short HEAD | config --get a.b | config --bool a.b | config --global a.b c | config -z --get-regexp a`);

const CHANGING = linesIn(`
reset --hard | -C status reset | -c log -C a,status clean | --git-dir status add . | commit -m --help | unknown | statusx
stash | stash push list | notes add | worktree remove x | submodule update | remote -v remove x | reflog expire --all
branch x | branch -r -d x | branch -v x | branch --unset-upstream | tag v | tag -a v | tag -d v | cherry-pick x | merge x
symbolic-ref HEAD x | symbolic-ref -d x | config a.b c | config --local a.b list | config --unset a.b | config edit`);

test.each(ALL_SHELLS)('%s tells the commands that need no record', (shell) => {
  const asks = [...READING, ...CHANGING].map((line) => {
    const words = line
      .split(' ')
      .map((word) => quoteAlways(shell, word))
      .join(' ');
    if (shell === 'nu') return `print (_gitpick_needs_no_record [${words}])`;
    return `_gitpick_needs_no_record ${words} && echo true || echo false`;
  });
  const file = `${PROJECT}/bindings/${{ fish: 'record.fish', nu: 'record.nu' }[shell] ?? 'record-reads.sh'}`;
  const script = [`source ${quoteAlways(shell, file)}`, ...asks].join('\n');
  const answers = execFileSync(shell, ['-c', script], { encoding: 'utf8' }).split('\n');
  expect([...READING, ...CHANGING].filter((_, i) => answers[i] === 'true')).toEqual(READING);
});
