// Every way into a picker from a shell that is set up, beside fzf-git.sh and fzf's own keys if they are given.
import { spawn } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '../../fixtures/sandbox';
import { quote } from '../../src/shell/quote';
import { git } from './inputs';
import { firstRowOf } from './pickers';
import { bareNode, FZF, FZF_GIT } from './programs';
import { Session } from './session';
import { initLine, inShell, PROMPT, ROUNDS, shellWith } from './shell';
import { alternate, printRow } from './table';

const { SHELLS = 'bash,zsh,fish', BUSY } = process.env;

/** The start-up lines and the PATH of a shell that has the peers, and no gitpick. */
function peerSetUp(shell) {
  const bin = scratchDirectory('bin');
  symlinkSync(FZF, join(bin, 'fzf'));
  const script = shell === 'fish' ? FZF_GIT.replace(/\.sh$/, '.fish') : FZF_GIT;
  const fzfKeys = shell === 'fish' ? 'fzf --fish | source' : `eval "$(fzf --${shell})"`;
  return { lines: [fzfKeys, `source ${quote(shell, script)}`], env: { PATH: `${bin}:${process.env.PATH}` } };
}

/** Each way has a name, gitpick's keys, the peer's keys, and the highest ratio to the peer that gitpick aims for. */
function waysIn(cwd, shell) {
  const counted = (text) => (screen) => /[1-9]\d*\/\d/.test(screen) && screen.includes(text);
  const branch = git(cwd, 'branch', '--show-current');
  const chord = (picker, last, gap) => ({ first: '\x07', last, gap, shown: firstRowOf(picker, cwd) });
  const command = (line, text) => ({ line, last: '\r', shown: counted(text) });
  const completing = (line, text) => ({ line, last: '\0', shown: counted(text) });
  // In a plain clone there is nothing to switch to, and a message says so.
  const isOnlyBranch = git(cwd, 'for-each-ref', '--format=%(refname)', 'refs/heads', 'refs/remotes')
    .split('\n')
    .every((ref) => ref.endsWith(`/${branch}`) || ref.endsWith('/HEAD'));
  const says = (screen) => screen.includes('no other branches');
  const refusal = { line: 'git switch ', last: '\0', shown: says, closing: '\x0c' };
  const same = (way) => [way, way];
  const branches = chord('branches', 'b', 0);
  // In fish, fzf-git.sh has chords and no functions.
  const piped = shell === 'fish' ? branches : command('_fzf_git_branches | cat', branch);
  return [
    ['CTRL-G b, no gap', ...same(branches), 0.5],
    ['CTRL-G b, 40 ms apart', ...same(chord('branches', 'b', 40)), 0.3],
    ['CTRL-G b, 120 ms apart', ...same(chord('branches', 'b', 120)), 0.3],
    ['CTRL-G t, no gap', ...same(chord('tags', 't', 0))],
    ['CTRL-G h, no gap', ...same(chord('hashes', 'h', 0))],
    ['CTRL-G f, no gap', ...same({ first: '\x07', last: 'f', shown: counted('> ') })],
    ...['log', 'merge', 'switch', 'add'].map((name) => [
      `CTRL-SPACE after \`git ${name} \``,
      name === 'switch' && isOnlyBranch ? refusal : completing(`git ${name} `, '> '),
      branches,
      0.6,
    ]),
    ['CTRL-SPACE after `git commit --a`', completing('git commit --a', '--amend'), branches, 0.8],
    ['CTRL-R', ...same({ last: '\x12', shown: counted('earlier-target') }), 0.45],
    ['CTRL-T', ...same({ last: '\x14', shown: counted('> ') })],
    ['`gitpick branches \\| cat`', command('gitpick branches | cat', `* ${branch}`), piped, 0.5],
    ['Ten piped lines', command('seq 10 | gitpick lines', '10/10'), command('seq 10 | fzf', '10/10'), 0.5],
  ];
}

function newShell(shell, lines, cwd, more) {
  const { command, env } = shellWith(shell, lines, more);
  return () => {
    const session = new Session(command, { cwd, env });
    return session.use(async () => (await session.shows(PROMPT)) - session.started);
  };
}

async function compare(measure, gitpick, peer, target) {
  await gitpick();
  const samples = await alternate(ROUNDS, { gitpick, peer: peer ?? bareNode });
  const [name, aim] = peer ? ['fzf', target] : ['N'];
  printRow({ measure, ours: samples.gitpick, peer: name, theirs: samples.peer, target: aim });
}

/** CTRL-SPACE after `git add ` needs a repository with two changed files, since it takes a single one unasked. */
export async function keys({ repository }) {
  const cwd = await repository();
  const load = BUSY && spawn('/bin/sh', ['-c', 'while :; do :; done'], { stdio: 'ignore' });
  process.on('exit', () => load?.kill());
  const hasChanges = git(cwd, 'ls-files', '--modified', '--others', '--exclude-standard').includes('\n');
  if (!hasChanges) console.error('Not measured, for want of two changed files: CTRL-SPACE after `git add `');
  for (const shell of SHELLS.split(',')) {
    const peer = FZF_GIT && peerSetUp(shell);
    const withPeer = (steps) => (peer ? inShell(shell, { cwd, ...peer }, steps) : steps());
    await inShell(shell, { cwd }, (press, { XDG_RUNTIME_DIR }) =>
      withPeer(async (pressPeer) => {
        for (const [name, ours, theirs, target] of waysIn(cwd, shell))
          if (hasChanges || ours.line !== 'git add ')
            await compare(`${shell}: ${name}`, () => press(ours), peer && (() => pressPeer(theirs)), target);
        const setUp = newShell(shell, [initLine(shell)], cwd, { XDG_RUNTIME_DIR });
        await compare(
          `${shell}: a new shell`,
          setUp,
          peer && newShell(shell, peer.lines, cwd, peer.env),
          0.6,
        );
      }),
    );
  }
  load?.kill();
}
