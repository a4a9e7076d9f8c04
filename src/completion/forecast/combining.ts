// This file forecasts the commands that bring commits to HEAD: merge, rebase, cherry-pick, revert and pull.
import { forecastOutcome } from '../../../pickers/previews/forecast';
import { doubted, say } from '../../../pickers/previews/forecast-lines';
import { isDoubt } from '../../git/forecast/doubt';
import { pulledBy } from '../../git/forecast/pull';
import { commitsToReplay, fullNameOf, rewrittenBase } from '../../git/forecast/refs';
import {
  type Forecaster,
  has,
  inexact,
  isOnByDefault,
  lastOf,
  notACommit,
  objectOf,
  refusal,
  switchOf,
  type Typed,
} from './typed';

const REPORTING =
  '-q --quiet -v --verbose -n --stat --no-stat --verify --no-verify --autostash --no-autostash';
const COMMITTING = '-e --edit --no-edit -S --gpg-sign --no-gpg-sign --signoff --no-signoff';
const FAST_FORWARDS = '--ff --no-ff --ff-only';
const MERGING = `${REPORTING} ${COMMITTING} ${FAST_FORWARDS} --progress --no-progress --log --no-log`;

const isStarting = (typed: Typed): boolean =>
  !has(typed, '--continue --abort --skip --quit --edit-todo --show-current-patch');

export const merge: Forecaster = {
  options: `${MERGING} -m --message`,
  covers: isStarting,
  async forecast(typed) {
    const { repo, operands, signal } = typed;
    if (operands.length > 1) return inexact('it merges several commits at once');
    if (operands[0] === 'FETCH_HEAD') return inexact('FETCH_HEAD may stand for several commits');
    const word = operands[0] ?? ((await isOnByDefault(typed, 'merge.defaulttoupstream')) && '@{upstream}');
    const id = word && (await objectOf(typed, word));
    if (!word || !id) return operands[0] ? notACommit(operands[0]) : refusal('there is nothing to merge');
    const isStrayTag =
      (await objectOf(typed, word, 'object')) !== id &&
      !(await fullNameOf(repo, word))?.startsWith('refs/tags/');
    const question = {
      verb: 'merge',
      id,
      ff: lastOf(typed, FAST_FORWARDS)?.[0],
      autostash: switchOf(typed, 'autostash'),
    } as const;
    return forecastOutcome(
      repo,
      question,
      signal,
      isStrayTag ? 'git may not fast-forward to this tag' : undefined,
    );
  },
};

export const rebase: Forecaster = {
  options: `${REPORTING} -S --gpg-sign --no-gpg-sign -m --merge -i --interactive --onto`,
  covers: isStarting,
  async forecast(typed) {
    const { repo, operands, options, signal } = typed;
    if (operands.length > 1) return inexact(`it first switches to ${operands[1]}`);
    const word = operands[0] ?? (await fullNameOf(repo, '@{upstream}'));
    if (!word) return refusal('the branch has no upstream');
    const onto = options.get('--onto') ?? word;
    if (onto.includes('...')) return inexact(`${onto} is on the line`);
    const [id, upstream] = await Promise.all([onto, word].map((name) => objectOf(typed, name)));
    if (!id || !upstream) return notACommit(id ? word : onto);
    const usesForkPoint = operands.length === 0 && (await isOnByDefault(typed, 'rebase.forkpoint'));
    const doubt =
      (has(typed, '-i --interactive') && 'it depends on what you do in the editor') ||
      (usesForkPoint && (await rewrittenBase(repo, word, 'HEAD')) && 'the upstream has been rewritten') ||
      undefined;
    return forecastOutcome(
      repo,
      { verb: 'rebase', id, upstream, autostash: switchOf(typed, 'autostash') },
      signal,
      doubt,
    );
  },
};

export const replaying = (verb: 'cherry-pick' | 'revert'): Forecaster => ({
  options: `${COMMITTING} -s -m --mainline ${verb === 'revert' ? '--reference' : '-x'}`,
  covers: isStarting,
  async forecast(typed) {
    const { repo, operands, signal } = typed;
    const words = operands.map((word) => (word === '-' ? '@{-1}' : word));
    const [id, ...later] = words.length > 0 ? await commitsToReplay(repo, words, verb === 'revert') : [];
    if (!id) return refusal('the line names no commit');
    const mainline = Number(lastOf(typed, '-m --mainline')?.[1]) || undefined;
    return forecastOutcome(repo, { verb, id, later, mainline }, signal);
  },
});

export const pull: Forecaster = {
  options: `${MERGING} -r --rebase --no-rebase -p --prune -t --tags --no-tags`,
  async forecast(typed) {
    const { repo, operands, signal } = typed;
    const [remote, branch] = operands;
    if (operands.length > 2) return inexact('it pulls several branches at once');
    if (/^[+^]|[:*]/.test(branch ?? '')) return inexact(`${branch} is more than a branch's name`);
    const [name, mode] = lastOf(typed, '-r --rebase --no-rebase') ?? [];
    if (mode && !/^(true|false)$/.test(mode)) return inexact(`${name}=${mode} is on the line`);
    const pulled = await pulledBy(repo, {
      remote,
      branch,
      rebases: name === undefined ? undefined : name !== '--no-rebase' && mode !== 'false',
      ff: lastOf(typed, FAST_FORWARDS)?.[0],
      autostash: switchOf(typed, 'autostash'),
    });
    if (isDoubt(pulled)) return doubted(pulled);
    const what = pulled.question.verb === 'merge' ? 'a merge of' : 'a rebase onto';
    return [
      ...say(`As last fetched, this is ${what} ${pulled.name}.`),
      ...(await forecastOutcome(repo, pulled.question, signal)),
    ];
  },
};
