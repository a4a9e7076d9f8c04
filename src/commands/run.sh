# `gitpick run git ARGUMENT…`, and `gitpick --record git ARGUMENT…` for the shells' git function. This sh is git's parent,
# because Node would change git's arguments, signals and descriptors. A gitpick beside it, the recorder, begins the
# record before git starts and finishes it after git has ended. src/commands/recorder.ts describes their conversation.
# shellcheck shell=sh disable=SC2016,SC2154,SC2317 # some text is for eval or another sh, and traps call functions

gp_asks_for_git() {
  while :; do
    case ${1-} in
      -C) [ $# -gt 2 ] && shift 2 || return ;;
      -C*) shift ;;
      run | --record) [ "${2-}" = git ] && return || return 1 ;;
      *) return 1 ;;
    esac
  done
}

# Succeeds if the subcommand is a git alias for one that needs no record. That spares the start of a recorder.
gp_alias_needs_no_record() {
  gp_place=1 gp_options='' gp_is_value=''
  for gp_name; do
    case $gp_is_value$gp_name in
      -C | -c | --git-dir | --work-tree | --namespace | --config-env | --attr-source) gp_is_value=-value ;;
      -*) gp_is_value='' ;;
      *) break ;;
    esac
    gp_options="$gp_options \"\${$gp_place}\"" gp_place=$((gp_place + 1))
  done
  case $gp_name in
    add | rm | mv | commit | reset | restore | checkout | switch | branch | tag | stash | clean | merge | rebase | \
      cherry-pick | revert | fetch | pull) return 1 ;;
  esac
  gp_alias=$(eval "exec git $gp_options config --get \"alias.\$gp_name\"") || return
  shift "$gp_place"
  # shellcheck disable=SC2086 # the alias is split into words
  (set -f && _gitpick_needs_no_record $gp_alias "$@") || return
  # git ignores an alias that has the name of a command.
  case " $(command git --list-cmds=main,others | tr '\n' ' ')" in *" $gp_name "*) return 1 ;; esac
} </dev/null 2>/dev/null

# dash drops variables with odd names, such as the functions that bash exports. `env -S` sets them again from other
# variables, which keeps them out of the argument list that every user can read.
gp_find_odd_variables() {
  gp_removals='' gp_assignments='' gp_count=0
  [ -z "${BASH_VERSION-}" ] && [ -r "/proc/$$/environ" ] || return 0
  eval "$(LC_ALL=C exec sed -zn "/^[A-Za-z_][A-Za-z0-9_]*=/d; /^[^-=][^=]*=/!d; s,','\\\\'',g; s,.*,gp_carry '&';,p" "/proc/$$/environ")"
  [ "$gp_count" = 0 ] || /usr/bin/env -S '/bin/sh -c :' || gp_count=0
} 2>/dev/null

gp_carry() {
  gp_count=$((gp_count + 1))
  export "GITPICK_VARIABLE_$gp_count=$1"
  gp_removals="$gp_removals -u GITPICK_VARIABLE_$gp_count" gp_assignments="$gp_assignments \${GITPICK_VARIABLE_$gp_count}"
}

gp_become_git() {
  gp_find_odd_variables
  [ "$gp_count" = 0 ] || exec /usr/bin/env -S "$gp_removals $gp_assignments" git "$@"
  exec git "$@"
}

# The three descriptors that this script needs must be none that the caller has opened for git.
gp_find_descriptors() {
  set --
  for gp_part in 9 8 7 6 5 4 3; do [ -e /dev/fd/$gp_part ] || set -- "$@" $gp_part; done
  gp_to=${1:-3} gp_from=${2:-4} gp_errors=${3:-5}
}

# The recorder ignores the signals that are meant for git, and ends when this sh does.
gp_start_recorder() {
  gp_pipe=${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}/gitpick-run-$$
  mkfifo -m 600 "$gp_pipe.to" "$gp_pipe.from" || {
    gp_pipe=/tmp/gitpick-run-$$ && mkfifo -m 600 "$gp_pipe.to" "$gp_pipe.from"
  } || return
  (
    trap '' HUP INT QUIT TERM TSTP
    exec <"$gp_pipe.to" >"$gp_pipe.from" 2>&1
    exec "$gp_self" --recorder
  ) &
} 2>/dev/null

gp_tell() { eval "printf '%s\\0' \"\$@\" >&$gp_to"; } 2>/dev/null

# Shows the recorder's next answer, if it has words. Fails if the recorder has ended instead.
gp_hear() {
  gp_fault=
  while eval "IFS= read -r gp_line <&$gp_from"; do
    case $gp_line in
      =) return 0 ;;
      =*) printf '%s\n' "${gp_line#=}" >&2 && return 0 ;;
      *) gp_fault=${gp_fault:-${gp_line#gitpick: }} ;;
    esac
  done
  printf 'gitpick: undo has no %srecord of this command: %s\n' "${1-}" "${gp_fault:-gitpick was ended}" >&2
  return 1
}

gp_run_git() {
  gp_mode=$1 gp_is_terminal='' gp_interrupted=''
  shift 2
  if _gitpick_needs_no_record "$@" || gp_alias_needs_no_record "$@" || ! command -v git >/dev/null; then
    gp_become_git "$@"
  fi
  if ! gp_start_recorder; then
    echo "gitpick: undo has no record of this command: cannot make the pipe $gp_pipe.to" >&2
    gp_become_git "$@"
  fi
  # Standard error is copied below, which fails if the caller has closed it.
  true 3>&2 || exec 2>/dev/null
  [ ! -t 2 ] || gp_is_terminal=terminal
  gp_find_descriptors
  eval "exec $gp_to>\"\$gp_pipe.to\" $gp_from<\"\$gp_pipe.from\""
  trap : PIPE
  gp_tell "$gp_mode" "$gp_is_terminal" $# "$@"
  rm -f "$gp_pipe.to" "$gp_pipe.from"
  gp_find_odd_variables
  if [ "$gp_count" = 0 ]; then set -- git "$@"; else set -- /usr/bin/env -S "$gp_removals $gp_assignments" git "$@"; fi
  if ! gp_hear; then
    eval "exec $gp_to>&- $gp_from<&-"
    exec "$@"
  fi

  trap gp_interrupted=1 INT
  trap : QUIT
  # The inner sh tells its process id and becomes git. This one would print a line if a signal ended git. mksh passes
  # on only the descriptors that a command names, and Apple's sh passes on copies of those that `exec git` closes.
  gp_inner="trap : PIPE; printf '%s\\\\0' \\\$\\\$ >&$gp_to; exec 2>&$gp_errors $gp_errors>&- $gp_to>&- $gp_from<&-; exec \\\"\\\$@\\\""
  eval "{ /bin/sh -c \"$gp_inner\" git \"\$@\" $gp_to>&$gp_to $gp_errors>&$gp_errors; } $gp_errors>&2 2>/dev/null"
  gp_code=$?
  trap - INT QUIT
  gp_tell ended
  gp_hear 'whole '
  # A script's system may have nobody to collect a process that is left behind. At a prompt, the wait would be felt.
  [ "$gp_mode" != run ] || wait
  # A shell leaves its loop only if the command has died of the signal.
  [ "$gp_code$gp_interrupted" != 1301 ] || kill -s INT $$
  exit "$gp_code"
}

if gp_asks_for_git "$@"; then
  case $0 in /*) gp_self=$0 ;; *) gp_self=$PWD/$0 ;; esac
  while [ "$1" != "${1#-C}" ]; do
    gp_part=${1#-C}
    shift
    [ -n "$gp_part" ] || { gp_part=$1 && shift; }
    CDPATH='' cd -P -- "${gp_part:-.}" 2>/dev/null || { echo "gitpick: cannot enter $gp_part" >&2 && exit 2; }
  done
  gp_run_git "$@"
fi
