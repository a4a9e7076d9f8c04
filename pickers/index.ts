import type { Config } from '../src/git/repo';
import { all } from './all';
import { blame } from './blame';
import { branches } from './branches';
import type { PickerDefinition } from './define';
import { files } from './files';
import { grep } from './grep';
import { hashes } from './hashes';
import { lost } from './lost';
import { pulls } from './pulls';
import { reflog } from './reflog';
import { refs } from './refs';
import { remotes } from './remotes';
import { review } from './review';
import { stashes } from './stashes';
import { submodules } from './submodules';
import { tags } from './tags';
import { declaredPickers } from './user';
import { worktrees } from './worktrees';

export const PICKERS: readonly PickerDefinition[] = [
  files,
  branches,
  tags,
  hashes,
  remotes,
  stashes,
  reflog,
  worktrees,
  refs,
  all,
  grep,
  submodules,
  blame,
  review,
  pulls,
  lost,
];

/** The user's pickers, without those that are declared under a reserved name. */
export const userPickers = (config: Config): PickerDefinition[] =>
  declaredPickers(config).filter(
    ({ name }) => !PICKERS.some((picker) => picker.name === name && !picker.yieldsToUserPicker),
  );

/** The pickers that a chord or the menu can open. The user's come last, since the last to claim a chord has it. */
export function pickersToChoose(config: Config): PickerDefinition[] {
  const own = userPickers(config);
  return [
    ...PICKERS.filter(({ name, needsOperands }) => !needsOperands && !own.some((one) => one.name === name)),
    ...own,
  ];
}
