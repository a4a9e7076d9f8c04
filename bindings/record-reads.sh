# Tells the git commands that need no undo record, without starting a process. bash, zsh and the launcher share this
# file. record.fish and record.nu say the same in a pattern.
# shellcheck shell=sh

# _gitpick_needs_no_record ARGUMENT…: succeeds for a command that only reads, or that changes nothing which undo restores.
_gitpick_needs_no_record() {
  while [ $# -gt 0 ]; do
    case $1 in
      -C | -c | --git-dir | --work-tree | --namespace | --config-env | --attr-source) [ $# = 1 ] || shift ;;
      -h | --help | -v | --version) return 0 ;;
      -*) ;;
      *) break ;;
    esac
    shift
  done
  case ${1-} in
    '' | status | log | diff | show | rev-parse | rev-list | for-each-ref | show-ref | show-branch | describe | name-rev | \
      merge-base | merge-tree | cat-file | ls-files | ls-tree | ls-remote | diff-* | range-diff | difftool | grep | blame | \
      annotate | shortlog | whatchanged | cherry | patch-id | check-* | verify-* | count-objects | fsck | var | help | version | \
      archive | bundle | fast-export | format-patch | request-pull | send-email | hash-object | write-tree | commit-tree | \
      mktree | mktag | stripspace | interpret-trailers | credential* | push | clone | init | gc | repack | prune | \
      pack-* | commit-graph | maintenance | daemon | gui | pick) return 0 ;;
  esac
  case "$1 ${2-}" in
    *' -h' | *' --help' | *' --git-completion-helper'* | 'stash list' | 'stash show' | 'stash create' | 'worktree list' | \
      'notes ' | 'notes list' | 'notes show' | 'submodule ' | 'submodule status' | 'submodule summary' | 'remote show' | \
      'remote get-url' | 'bisect log' | 'bisect view' | 'bisect visualize' | 'sparse-checkout list' | 'rerere status' | \
      'rerere diff' | 'rerere remaining') return 0 ;;
    'reflog expire' | 'reflog delete' | 'reflog drop' | 'reflog write') return 1 ;;
    'reflog '*) return 0 ;;
    'branch '* | 'tag '* | 'remote '*) shift && _gitpick_only_lists "$@" ;;
    'config '* | 'symbolic-ref '*) shift && _gitpick_only_asks "$@" ;;
    *) return 1 ;;
  esac
}

_gitpick_only_lists() {
  while [ $# -gt 0 ]; do
    case $1 in
      -l | --list | --contains* | --no-contains* | --merged* | --no-merged* | --points-at*) return 0 ;;
      -[arv] | -[arv][arv] | -[arv][arv][arv] | -n* | --all | --remotes | --verbose | --show-current | --color* | \
        --no-color | --column* | --no-column | --format=* | --sort=*) shift ;;
      *) return 1 ;;
    esac
  done
}

# A name with no value after it is a question. Settings outside the repository are not recorded.
_gitpick_only_asks() {
  while [ $# -gt 0 ]; do
    case $1 in
      --get* | get | -l | --list | list | --global | --system | -f | --file* | --blob*) return 0 ;;
      -q | --quiet | --short | -z | --null | --local | --bool* | --int | --path | --type=* | --default=* | --show-* | \
        --name-only) shift ;;
      -* | edit) return 1 ;;
      *) [ $# = 1 ] && return || return 1 ;;
    esac
  done
}
