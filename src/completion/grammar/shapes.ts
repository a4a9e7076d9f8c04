// Many of git's commands have one of these shapes.
import { EVER_TRACKED, revisionsOr, TEXT } from './offers';
import { DIFFING, PEOPLE, WALKING } from './options';
import type { Form, GitCommand, Offers } from './types';

export const only = (...args: Offers[]): GitCommand => ({ forms: [{ args }] });
export const many = (rest: Offers): GitCommand => ({ forms: [{ rest }] });

/** With one of these options a command goes on with an operation under way, and takes no argument. */
export const RESUMING: Form = { when: '--continue --abort --skip --quit --edit-todo --show-current-patch' };

export const HISTORY: GitCommand = {
  values: { [`${WALKING} ${DIFFING}`]: TEXT, ...PEOPLE },
  forms: [{ rest: revisionsOr(['tracked']), paths: [EVER_TRACKED], ranges: true }],
};
