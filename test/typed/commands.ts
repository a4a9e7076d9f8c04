// Random git commands, from every subcommand that changes a repository.
import type { Dice } from '../../fixtures/odd-world';

/** Each word in capitals is replaced by one of these, and `_` by nothing. */
const CHOICES = {
  PATH: [
    'a',
    'b',
    'dir',
    'dir/c',
    'config',
    'config/x',
    'topic',
    '*',
    'é ü',
    'crlf',
    '.',
    '.',
    'taken.env',
    'sub',
  ],
  FILE: ['a', 'b', 'dir/c', 'é ü', 'crlf'],
  BRANCH: ['main', 'topic', 'other', 'published', 'fresh'],
  NEW: ['fresh', 'topic', 'topic/sub', 'v1', 'a'],
  COMMIT: ['HEAD', 'HEAD~', 'HEAD~2', 'heads/topic', 'other', 'other~', 'origin/main'],
  STASH: ['_', 'stash@{0}', '1'],
  STEP: ['--continue', '--continue', '--skip', '--abort', '--quit'],
  FORCE: ['_', '-f'],
  TREE: ['../linked', '../linked', '../second'],
};

/** A line lists forms of one subcommand. `../change.patch` is a mail with the last commit of the branch `other`. */
const FORMS = `
add FORCE PATH | add -A | add -u | add -N PATH | add --chmod=+x FILE | add --renormalize . | add -p
stage PATH
rm -r FORCE PATH | rm -rf PATH | rm -r --cached FORCE PATH
mv FORCE PATH PATH | mv PATH moved-here | mv -k a b dir
restore PATH | restore --staged PATH | restore -SW PATH | restore -s COMMIT PATH | restore --source=COMMIT -SW . | restore --ours PATH | restore -p
clean -f | clean -fd | clean -fdx | clean -ffdxq | clean -fX PATH | clean -fdx -e a
checkout FORCE BRANCH | checkout -m BRANCH | checkout -B NEW COMMIT | checkout COMMIT | checkout - | checkout --orphan NEW | checkout -f
checkout PATH | checkout -- PATH | checkout COMMIT -- PATH | checkout --theirs PATH | checkout -m PATH | checkout -p COMMIT
switch BRANCH | switch --discard-changes BRANCH | switch -c NEW COMMIT | switch -d COMMIT | switch --orphan NEW | switch -f --recurse-submodules BRANCH
reset COMMIT | reset --soft COMMIT | reset --keep COMMIT | reset --merge | reset COMMIT -- PATH | reset -N COMMIT
reset --hard COMMIT | reset --hard | reset --hard --recurse-submodules
commit -m typed | commit -a | commit --amend -a | commit -m typed PATH | commit --allow-empty --fixup=HEAD
merge COMMIT | merge --no-ff --autostash COMMIT | merge --squash COMMIT | merge --no-commit COMMIT | merge STEP | merge topic other
rebase COMMIT | rebase --autostash -i COMMIT | rebase --onto COMMIT COMMIT | rebase COMMIT BRANCH | rebase --apply COMMIT | rebase -f --root
rebase STEP | rebase --autostash -x false HEAD~
cherry-pick COMMIT | cherry-pick -n COMMIT | cherry-pick main..other | cherry-pick STEP
revert COMMIT | revert -n HEAD HEAD~ | revert STEP
stash | stash -u | stash -a | stash push -k | stash push -u -- PATH | stash save words
stash pop STASH | stash apply --index STASH | stash drop STASH | stash clear | stash branch NEW STASH
branch FORCE NEW COMMIT | branch -D BRANCH | branch -d BRANCH | branch -M BRANCH NEW | branch -m NEW | branch -c BRANCH NEW
branch -u origin/published | branch --unset-upstream | branch -dr origin/published
tag FORCE NEW COMMIT | tag -f -m release NEW | tag -d NEW
notes add -f -m note COMMIT | notes remove
replace FORCE other~ HEAD | replace --graft HEAD
fetch | fetch --prune origin +main:NEW | fetch --all --tags
pull --no-rebase | pull --rebase --autostash | pull --ff-only origin main | pull --no-rebase . BRANCH
remote add NEW ../origin | remote rename origin NEW | remote remove origin | remote set-url origin ../elsewhere | remote update | remote set-head origin -d
config some.setting NEW | config --unset branch.main.remote | config --remove-section branch.main
worktree add TREE | worktree add -b NEW TREE COMMIT | worktree remove FORCE TREE | worktree move TREE ../second | worktree lock TREE | worktree prune
submodule update --init FORCE | submodule deinit FORCE sub | submodule add ../origin library | submodule sync | submodule foreach git reset --hard
am ../change.patch | am -3 ../change.patch | am STEP
apply ../change.patch | apply --index ../change.patch | apply -3 ../change.patch | apply --reject ../change.patch
bisect start HEAD origin/main | bisect good | bisect reset
sparse-checkout set dir | sparse-checkout set --no-cone /a | sparse-checkout disable
update-ref refs/heads/fresh COMMIT | update-ref -d refs/heads/topic | update-ref HEAD COMMIT
symbolic-ref HEAD refs/heads/topic
update-index --assume-unchanged FILE | update-index --force-remove FILE | update-index --add PATH | update-index --skip-worktree FILE
read-tree COMMIT | read-tree -u --reset COMMIT | read-tree --prefix=under/ COMMIT | read-tree --empty
checkout-index -af | checkout-index -f FILE
reflog delete --updateref --rewrite refs/stash@{0}
merge-file a b crlf
wipe COMMIT | nuke | -C dir checkout -- . | -C dir clean -fdx | --literal-pathspecs rm -f *
`
  .trim()
  .split('\n')
  .map((line) => line.split(' | '));

export const ALIASES = { wipe: 'reset --hard', nuke: '!git reset -q --hard && git clean -fdx' };

/** Git does not tell beforehand which files these write. */
export const UNFORESEEN = /^(pull|am|bisect|nuke|merge-file)$/;

export const randomCommand = (dice: Dice): string[] =>
  dice
    .pick(dice.pick(FORMS))
    .split(' ')
    .map((word) =>
      word.replace(/\b[A-Z]{3,}\b/, (name) => (name in CHOICES ? dice.pick(CHOICES[name]) : name)),
    )
    .filter((word) => word !== '_');
