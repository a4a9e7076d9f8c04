import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ACTIONS } from '../../src/finder/actions/table';
import { FZF } from '../support/fzf';
import { ACTION_CASES } from './action-cases';
import { behavesAsFzf } from './compare';

test('every action that fzf knows too is compared', () => {
  const used = new Set(ACTION_CASES.flatMap(({ script }) => script.match(/[a-z-]+(\/eof)?/g) ?? []));
  const isFzfs = (name: string) =>
    spawnSync(FZF, ['--bind', `f1:${name}${ACTIONS[name].argument ? '(up)' : ''}`, '-f', ''], {
      input: 'x',
    }).status === 0;
  expect(Object.keys(ACTIONS).filter((name) => !used.has(name) && isFzfs(name))).toEqual([]);
});

behavesAsFzf(ACTION_CASES);
