// The steps that a rewrite needs and git's list has no command for. They are an sh script beside that list, so
// the rewrite also ends as it should when the user continues it with git itself.

export const SCRIPT_NAME = 'gitpick-steps';

/** The script leaves this note behind when a step fails. */
export const FAILED_NOTE = 'gitpick-failed';

type Step = 'merge' | 'copy' | 'reword' | 'differs' | 'rewritten' | 'prove' | 'branches';

export const stepLine = (...words: [Step, ...string[]] | []): string =>
  [`exec sh "$(git rev-parse --git-path rebase-merge/${SCRIPT_NAME})"`, ...words].join(' ');

/**
 * Git's own `merge` command merges anew, and so forgets how conflicts were resolved and what else the merge changed.
 * This one starts from the old merge's files, and has git add what has changed in each parent as a fixup.
 * A change that two parents share is added once.
 */
const MERGE = `
merge() {
  old=$1 number=0 parents='' fixups='' last=''
  shift
  for parent; do
    number=$((number + 1))
    parents="$parents -p $(git rev-parse --verify "$parent")"
    change=$(git diff-tree -r --ignore-submodules=none "$old^$number" "$parent" --)
    if [ -z "$change" ] || [ "$change" = "$last" ]; then continue; fi
    last=$change
    fixups="$fixups $(git commit-tree --no-gpg-sign -p "$old^$number" -m 'changes below a merge' "$parent^{tree}")"
  done
  new=$(git commit-tree --no-gpg-sign $parents -m merge "$old^{tree}")
  {
    echo "reset $new"
    echo '${stepLine('copy')}' "$old"
    for id in $fixups; do echo "fixup $id"; done
    cat "$here/git-rebase-todo"
  } >"$here/gitpick-todo"
  mv "$here/gitpick-todo" "$here/git-rebase-todo"
}`;

/** A branch moves only at the very end, so an abort leaves it alone. It stays if the user has removed its label. */
const BRANCHES = `
branches() {
  while read -r ref old label; do
    if new=$(git rev-parse --quiet --verify "refs/rewritten/$label"); then printf 'update %s %s %s\\n' "$ref" "$new" "$old"; fi
  done <"$here/gitpick-branches" | git update-ref -m 'rewritten during rebase' --stdin
}`;

/**
 * For a list that the user edits, each branch's label goes after the last of its commits and their fixups. Git
 * abbreviates the ids in the list.
 */
const LABEL = `
label() {
  LC_ALL=C awk '
    FNR == NR { labelOf[NR] = $1; idOf[NR] = $2; count = NR; next }
    { line[FNR] = $0; joins[FNR] = $1 ~ /^(fixup|f|squash|s)$/; short = $2 ~ /^-[cC]$/ ? $3 : $2 }
    $1 ~ /^(pick|p|merge|m)$/ { for (i = 1; i <= count; i++) if (index(idOf[i], short) == 1) last[labelOf[i]] = FNR }
    END {
      for (name in last) {
        for (n = last[name]; joins[n + 1]; n++) continue
        after[n] = after[n] "\\nlabel " name
      }
      for (n = 1; n in line; n++) print line[n] after[n]
    }' "$here/gitpick-commits" "$1" >"$here/gitpick-todo"
  mv "$here/gitpick-todo" "$1"
}`;

/** A list with nothing left but those labels calls the rebase off, as an empty one does. */
const CLOSE = String.raw`
close() {
  if LC_ALL=C grep -v '^label taken-along/' "$1" | LC_ALL=C grep -q '^[[:space:]]*[a-z]'; then
    printf '\n%s\n' '${stepLine('branches')}' >>"$1"
  else
    : >"$1"
  fi
}`;

export const SCRIPT = `set -e
here=$(dirname "$0")
echo "$1" >"$here/${FAILED_NOTE}"
${MERGE}
copy() { git commit -q --amend --no-verify --no-post-rewrite --allow-empty --allow-empty-message --cleanup=verbatim -C "$1"; }
message() { git log -1 --no-show-signature --format=%B "$1" --; }
differs() { [ "$(message "$1")" != "$(message HEAD)" ] || { echo 'error: the message is as it was' >&2; exit 1; }; }
reword() { git commit --amend --allow-empty --no-post-rewrite; }
rewritten() { echo "$1 $(git rev-parse HEAD)" >>"$here/rewritten-list"; }
prove() { git diff-tree --quiet --ignore-submodules=none "$1" HEAD -- || { echo 'error: the files at the tip have changed' >&2; exit 1; }; }
${BRANCHES}
${LABEL}
${CLOSE}
"$@"
rm "$here/${FAILED_NOTE}"
`;
