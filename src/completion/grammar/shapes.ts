// Many of git's commands have one of these shapes.
import { EVER_TRACKED, revisionsOr, TEXT } from './common-lists';
import { DIFFING, PEOPLE, WALKING } from './options';
import type { Form, GitCommand, ListNames } from './types';

export const only = (...args: ListNames[]): GitCommand => ({ forms: [{ args }] });
export const many = (rest: ListNames): GitCommand => ({ forms: [{ rest }] });

/** With one of these options a command goes on with an operation under way, and takes no argument. */
export const RESUMING: Form = { when: '--continue --abort --skip --quit --edit-todo --show-current-patch' };

export const HISTORY: GitCommand = {
  values: { [`${WALKING} ${DIFFING}`]: TEXT, ...PEOPLE },
  forms: [{ rest: revisionsOr(['tracked']), paths: [EVER_TRACKED], ranges: true }],
};
