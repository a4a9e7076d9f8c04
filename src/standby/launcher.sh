# The start of dist/gitpick. It hands the run to a standby if one waits, and otherwise starts Node.
# docs/internals.md describes the directory and the conversation. The build puts lend.sh before this, and sets
# gp_node, which is empty for the single executable.
# shellcheck shell=sh disable=SC2034,SC2154,SC2317 # lend.sh shares variables, and the standby calls functions
# shellcheck disable=SC3013,SC3045 # POSIX has had `-ef` and `ulimit -a` since 2024, and every sh for longer

gp_home=${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}/gitpick-standby-${LOGNAME:-${USER-}}
gp_path=${PATH-}:/usr/bin:/bin

# Reads which process waits, for which gitpick, and in which Node. Fails unless it is this gitpick's.
gp_find_standby() {
  [ -O "$gp_home" ] && [ ! -L "$gp_home" ] && [ -O "$gp_home/current" ] && {
    [ -O /dev/fd/0 ] && read -r gp_pid && IFS= read -r gp_program && IFS= read -r gp_its_node
  } <"$gp_home/current" && [ "$0" -ef "$gp_program" ] || return
  if [ -n "$gp_node" ] && [ -x "$gp_its_node" ]; then gp_node=$gp_its_node; fi
} 2>/dev/null

# What a process cannot take over from another. On Linux the standby reads the rest from /proc.
gp_circumstances() {
  ulimit -a
  [ -r "/proc/$$/environ" ] || id
}

gp_start_node() {
  # With less than about 1.2 GB of address space, Node crashes. mksh would take the word "unlimited" for 0.
  gp_limit=$(ulimit -v) 2>/dev/null
  if [ "$gp_limit" != unlimited ] && [ "${gp_limit:-1200000}" -lt 1200000 ]; then
    echo 'gitpick: the limit on address space is too low for Node; raise it with: ulimit -v 1200000' >&2
    exit 2
  fi
  # Node would be slowed by the first of these and changed by the second. gitpick gives both to its children.
  export GITPICK_CA_CERTS="${NODE_EXTRA_CA_CERTS:-${GITPICK_CA_CERTS-}}" GITPICK_NODE_OPTIONS="${NODE_OPTIONS-}"
  unset NODE_EXTRA_CA_CERTS NODE_OPTIONS
  # dash drops variables with odd names, such as the functions that bash exports.
  if [ -z "${BASH_VERSION-}" ] && [ -r "/proc/$$/environ" ]; then
    GITPICK_ODD_VARIABLES=$(LC_ALL=C exec sed -zn '/^[A-Za-z_][A-Za-z0-9_]*=/!s/$/\x1f/p' "/proc/$$/environ" 2>/dev/null)
    export GITPICK_ODD_VARIABLES
  fi
  [ -n "$gp_node" ] || exec "$0" "$@"
  command -v "$gp_node" >/dev/null && exec "$gp_node" -- "$0" "$@"
  echo 'gitpick: node is not on PATH; install Node 20 or later' >&2
  exit 2
}

# `gitpick --set-up PID`, which an interactive shell runs in the background: notes the shell, and sees to it
# that a standby waits.
gp_set_up() {
  trap '' HUP INT QUIT TSTP
  umask 077
  gp_wanted=$(git config --type=bool gitpick.standby) || gp_wanted=true
  [ -e "$gp_home" ] || mkdir "$gp_home"
  [ -O "$gp_home" ] || exit
  # shellcheck disable=SC2012 # only the mode is read
  case $(ls -ld "$gp_home") in drwx------*) ;; *) exit ;; esac
  if [ "$gp_wanted" = false ]; then
    # A standby that `current` no longer names ends by itself. The file still says which Node to use.
    if gp_find_standby && [ "$gp_pid" = off ] && [ -x "$gp_its_node" ]; then exit; fi
    printf '%s\n' off "$0" "$(gp_start_node --standby node)" >"$gp_home/current"
    exit
  fi
  true >"$gp_home/shell-$1"
  if gp_find_standby && kill -0 "$gp_pid" && [ ! -e "$gp_home/$gp_pid/claimed" ]; then
    [ -d "$gp_home/$gp_pid" ] || [ -n "$(find "$gp_home/current" -mmin -1)" ] && exit
  fi
  printf '%s\n' $$ "$0" "$gp_node" >"$gp_home/current"
  # Node is open to the terminal's signals while it starts, and other shells now count on it. So it gets two tries.
  set -- --standby start "$gp_home" "$(gp_circumstances)"
  (gp_start_node "$@") || (gp_start_node "$@")
  exit
} </dev/null >/dev/null 2>&1

gp_describe() {
  gp_terminals=
  if [ -t 0 ]; then gp_terminals=0; fi
  if [ -t 1 ]; then gp_terminals=${gp_terminals}1; fi
  {
    printf '2 %s\0' $$
    umask
    printf '\0'
    gp_circumstances
    printf '\0'
    if [ ! -r "/proc/$$/environ" ]; then
      ps -o tty= -o tpgid= -o pgid= -p $$
      printf '\0'
      /usr/bin/env -0
    fi
    printf '%s\0' '' "$0" "$PWD" "$gp_terminals" $# "$@"
  } >&9
} 2>/dev/null

# The standby calls the next functions. It touches the terminal only after this one has answered. From then on no
# signal ends or stops this sh before the standby has put the terminal back.
gp_hold_signals() {
  gp_forward HUP INT QUIT TERM TSTP WINCH
  printf '%s\0' "$gp_was_stopped" >&9
}

gp_relay_input() {
  PATH=$gp_path cat <&5 >&6 2>/dev/null 7<&- 8<&- 9>&- &
  gp_input=$!
  exec 6>&-
}

# A copy of Apple's sh starts with a warning if a signal has come just before it was made, so it starts unheard.
gp_relay_output() {
  {
    # After a redirection of the whole group, yash would keep copies of the pipes open.
    exec 2>&4 4>&- 5>&1 6>&- 8<&- 9>&-
    trap '' INT QUIT
    gp_fault=$(PATH=$gp_path LC_ALL=C exec cat 2>&1 <&7 >&5)
    case $gp_fault in '' | *'Broken pipe') exit 0 ;; esac
    printf 'gitpick: cannot write the output: %s\n' "${gp_fault##*: }" >&2
    exit 2
  } &
  gp_output=$!
} 4>&2 2>/dev/null

# Opening a named pipe for one direction waits for its other end, so each is first opened for both. A standby does
# not remove the pipes of a fresh claim. `command exec` would survive it if it did, but after that Apple's sh has lost
# the arguments of the caller.
gp_connect() {
  set -- "$gp_home/$gp_pid"
  set -C
  true >"$1/claimed" && [ -p "$1/input" ] && [ -p "$1/output" ] && [ -p "$1/answers" ] && [ -p "$1/lines" ] || return
  set +C
  # shellcheck disable=SC2094
  exec 6<>"$1/input" 6>"$1/input" 7<>"$1/output" 7<"$1/output" 9<>"$1/answers" 9>"$1/answers" \
    5<>"$1/lines" 8<"$1/lines"
  for gp_part in 6 7 8 9; do [ -p /dev/fd/$gp_part ] && [ -O /dev/fd/$gp_part ] || return; done
  # While this sh reads a line, its standard input is found here.
  exec 5<&0
  # A standby that has ended makes the pipes end. One that was stopped would keep the caller waiting.
  trap gp_woken=1 PIPE
  trap 'gp_woken=1 gp_was_stopped=1' CONT
  kill -s CONT "$gp_pid"
} 2>/dev/null

# Returns only if the standby has not taken the run.
gp_call_standby() {
  gp_accepted='' gp_caught='' gp_was_stopped='' gp_input='' gp_output='' gp_code=''
  # Without a trap, bash forgets a CTRL-C that comes just as one of its commands ends.
  trap 'trap - INT; kill -s INT $$; exit 130' INT
  if gp_connect; then gp_describe "$@" && gp_obey; fi
  # Apple's sh prints a warning if a signal has come just before its trap goes.
  { trap - CONT HUP INT QUIT TERM TSTP && trap '' WINCH && :; } 2>/dev/null
  if [ -z "$gp_accepted" ]; then
    set +C
    trap - PIPE
    exec 5>&- 6>&- 7<&- 8<&- 9>&-
    for gp_signal in $gp_caught; do kill -s "$gp_signal" $$; done
    return
  fi
  [ -z "$gp_input" ] || kill -s PIPE "$gp_input" 2>/dev/null
  [ -z "$gp_output" ] || wait "$gp_output" || exit
  # A standby that gave no exit code was killed, and the shell is to see the same.
  [ -n "$gp_code" ] || kill -s KILL $$
  exit "$gp_code"
}

# A standby gains a script nothing, and cannot open the caller's descriptors.
gp_suits_standby() {
  case ${1-} in --standby | doctor | help | init) return 1 ;; esac
  for gp_part; do
    case $gp_part in --filter* | -f* | */dev/fd/* | */dev/std* | */proc/self/*) return 1 ;; esac
  done
  # No sh can copy an output that is closed, and yash cannot copy one that is open only for reading.
  [ -e /dev/fd/0 ] && [ ! -d /dev/fd/0 ] && [ -e /dev/fd/1 ] && { true 5>&1; } 2>/dev/null && true 4>&2
}

gp_run() {
  if gp_find_standby && [ "$gp_pid" != off ] && gp_suits_standby "$@"; then gp_call_standby "$@"; fi
  # While Node starts for a key, further keys must wait in the terminal and not be echoed or taken as signals.
  if [ "${1-}" = widget ] && [ "${4-}" = --set-modes ]; then
    printf '<modes %s>\n' "$(exec stty -g </dev/tty)"
    stty -icanon -echo -isig -iexten -ixon -icrnl -inlcr </dev/tty
  fi 2>/dev/null
  gp_start_node "$@"
}

case ${1-} in
  --set-up) gp_set_up "${2-}" ;;
  # The rest of the file prints the scripts.
  init) ;;
  *) gp_run "$@" ;;
esac
