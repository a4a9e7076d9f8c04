# Lends a terminal to a gitpick that runs elsewhere: the launcher does so for a standby, and a tmux popup for
# whoever opened it. gitpick sends lines of sh on descriptor 8, and reads answers that end in NUL from 9.
# shellcheck shell=sh disable=SC2034,SC2154 # gp_pid is gitpick's process, and its lines use the rest

# mksh has no printf of its own, and yash uses a builtin only if PATH has a program of that name.
command -v printf >/dev/null 2>&1 || PATH=${PATH-}:/usr/bin:/bin

gp_newline='
'

# Only the terminal's own processes get its signals. gp_caught lists those that were passed on.
gp_forward() {
  for gp_signal; do
    # shellcheck disable=SC2064 # the name is wanted now
    trap "gp_woken=1 gp_caught=\"\$gp_caught $gp_signal\"; kill -s $gp_signal $gp_pid 2>/dev/null" "$gp_signal"
  done
}

# Runs gitpick's lines until it closes the pipe. A signal interrupts `read` as the end of the pipe does.
gp_obey() {
  gp_line=
  while :; do
    # busybox leaves the variable as it was when a signal interrupts `read`.
    gp_woken='' gp_part=''
    # bash would give up after TMOUT seconds.
    if TMOUT='' IFS='' read -r gp_part <&8; then
      eval "$gp_line$gp_part"
      gp_line=
    elif [ -n "$gp_woken" ]; then
      gp_line=$gp_line$gp_part
    else
      return
    fi
  done
}

# gp_lend SCRIPT: runs it in a bare environment, and answers with its exit code. mksh passes on only the
# descriptors that are named, and yash needs a PATH for its builtins and a locale for text that is not ASCII.
gp_lend() {
  /usr/bin/env -i PATH="${PATH-}:/usr/bin:/bin" LC_ALL="${LC_ALL:-${LC_CTYPE:-${LANG-}}}" \
    TERM="${TERM-}" TMUX="${TMUX-}" /bin/sh "$1" 8<&- 9>&9
  printf '%s\0' $? >&9
} 2>/dev/null
