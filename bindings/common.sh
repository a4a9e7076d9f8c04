# What the bash and zsh bindings share.
# shellcheck shell=bash disable=SC2154 # the loader and the widgets set some variables

# Becomes gitpick, so it is called in a subshell.
_gitpick_exec() {
  [[ ! -x ${_gitpick_program[*]:0:1} ]] || exec "${_gitpick_program[@]}" "$@"
  command -v gitpick >/dev/null && exec gitpick "$@"
  local clone=${_gitpick_program[*]%/dist/gitpick}
  if [[ -f $clone/Makefile ]]; then
    builtin printf 'gitpick: it is not built yet; run: make -C %q\n' "${clone%/bindings/..}" >&2
  else
    builtin printf 'gitpick: %s is missing, and gitpick is not on PATH; install it again\n' "${_gitpick_program[*]}" >&2
  fi
  exit 127
}

# zsh would lower the priority of a background job, and a standby serves only callers of its own priority.
_gitpick_keep_standby() {
  (
    [[ $_gitpick_shell == bash ]] || builtin unsetopt bg_nice
    _gitpick_exec --set-up $$ </dev/null >/dev/null 2>&1 &
  )
}

# _gitpick_ask ACTION: tells gitpick about the line, then runs its reply.
_gitpick_ask() {
  local modes output code=0 marker='#gitpick-reply'
  _gitpick_before_asking
  output=$(
    exec 3>&1 2>/dev/null
    # Spares bash a fork in front of gitpick; zsh does this by itself. Before 5.1 it would leave SIGCHLD blocked.
    if [[ $_gitpick_shell == bash ]] && _gitpick_bash_from 51; then set +m && builtin shopt -s lastpipe || :; fi
    _gitpick_describe "$1" | _gitpick_exec widget "$_gitpick_shell" "$1" --set-modes 2>&3 3>&-
  ) || code=$?
  # Keys that were meant for a picker must not run the line.
  ((code == 0)) || /bin/sh -c 'm=$(stty -g) && stty -icanon -echo min 0 time 2 && cat; stty "$m"' </dev/tty >/dev/null 2>&1 || :
  # Before a cold start, the launcher changes the terminal's modes and prints the old ones.
  if [[ $output == '<modes '* ]]; then
    modes=${output%%'>'*} output=${output#*$'>\n'}
    command stty "${modes#* }" </dev/tty || :
  elif ((code > 128)); then
    command stty isig icrnl iexten "${_gitpick_usual_modes[@]}" </dev/tty || :
  fi
  _gitpick_pending=
  if ((code > 128)); then
    # It may have had no time to switch off the mouse and the other screen, or to show the cursor.
    builtin printf '\033[?2026l\033[?1000l\033[?1002l\033[?1003l\033[?1006l\033[?1047l\033[?7h\033[?25h\033[m' >/dev/tty
    output="gitpick: ended by signal $((code - 128))"
  fi
  _gitpick_after_asking
  if ((code == 0)); then builtin eval "${output##*"$marker"$'\n'}"; else _gitpick_report "$output"; fi
  _gitpick_keep_standby
}

# Sets $key to a key's name, or its ^X form, in the notation that bash and zsh both read.
_gitpick_spell() {
  typeset -l name=$1
  local rest
  case $name in
    ctrl-space) key='\C-@' ;;
    ctrl-/) key='\C-_' ;;
    ctrl-\\) key="\\C-\\\\" ;;
    ctrl-?) key="\\C-${name#ctrl-}" ;;
    ctrl-alt-?) key="\\e\\C-${name#ctrl-alt-}" ;;
    alt-space) key='\e ' ;;
    alt-[\\\"]) key="\\e\\${1#????}" ;;
    alt-?) key="\\e${1#????}" ;;
    tab | '\t') key='\C-i' ;;
    btab | shift-tab) key='\e[Z' ;;
    f[1-9] | f1[0-2])
      set -- OP OQ OR OS '[15~' '[17~' '[18~' '[19~' '[20~' '[21~' '[23~' '[24~'
      shift $((${name#f} - 1))
      key="\\e$1"
      ;;
    '^'* | \\*)
      key=${1//\^\[/\\e}
      while [[ $key == *'^'[!^]* ]]; do
        rest=${key#*\^}
        name=${rest%"${rest#?}"}
        key="${key%%\^*}\\C-${name/ /@}${rest#?}"
      done
      ;;
    *) return 1 ;;
  esac
}

# _gitpick_bind_named ACTION NAME SETTING
_gitpick_bind_named() {
  local key
  [[ $2 != none ]] || return 0
  if ! _gitpick_spell "$2"; then
    builtin printf 'gitpick: %s: cannot bind the key "%s"; name one such as ctrl-] or f2\n' "$3" "$2" >&2
  elif [[ $key == \\C-[cz\\]* ]]; then
    builtin printf 'gitpick: %s: the terminal turns %s into a signal; choose another key\n' "$3" "$2" >&2
  else
    _gitpick_bind "$1" "$key"
  fi
}

# Given an argument, as by `fzf --bash`, it binds none.
_gitpick_bind_keys() {
  local prefix='' complete_key='' records=false name value
  if [[ -n ${1-} ]]; then _gitpick_keep_standby; return; fi
  while IFS=' ' builtin read -r name value; do
    case $name in
      gitpick.prefix) prefix=$value ;;
      gitpick.completekey) complete_key=$value ;;
      gitpick.recordcommands) records=$value ;;
    esac
  done <<<"$(command git config --get-regexp '^gitpick\.(prefix|completekey|recordcommands)$' 2>/dev/null)"
  _gitpick_bind_named complete "${complete_key:-${PMY_TRIGGER_KEY:-ctrl-space}}" gitpick.completeKey
  _gitpick_bind_named chord "${prefix:-ctrl-g}" gitpick.prefix
  _gitpick_record_commands "$records"
  _gitpick_keep_standby
}

# The functions of fzf-git.sh, which people call from aliases of their own.
_gitpick_define_fzf_git() {
  local pair
  for pair in files branches tags remotes hashes stashes worktrees lreflogs:reflog each_ref:refs; do
    typeset -f "_fzf_git_${pair%:*}" >/dev/null ||
      builtin eval "_fzf_git_${pair%:*}() { (_gitpick_exec ${pair#*:} \"\$@\"); }"
  done
}

_gitpick_define_fzf_git
