# The bash widgets, loaded after common.sh by gitpick.bash or by `gitpick init bash`.
#
# A function bound with `bind -x` cannot press keys. So each key is a macro of two hidden keys: the first
# runs the function, which binds the second to whatever has to happen next. Hidden keys start with
# CTRL-^ and have two bytes, the most that `bind -x` takes before bash 4.3.

_gitpick_shell=bash
_gitpick_usual_modes=(icanon echo)

_gitpick_bash_from() { ((BASH_VERSINFO[0] * 10 + BASH_VERSINFO[1] >= $1)); }

_gitpick_bind_everywhere() {
  local keymap
  for keymap in emacs vi-insert vi-command; do builtin bind -m "$keymap" "$@" 2>/dev/null; done
}

# _gitpick_then MACRO: what readline does once the function has returned.
_gitpick_then() {
  _gitpick_next+=$1
  _gitpick_bind_everywhere "\"\\C-^.\": \"$_gitpick_next\""
}

# Sets $left. READLINE_POINT counts bytes before bash 5.
_gitpick_find_left() {
  _gitpick_bash_from 50 || local LC_ALL=C
  left=${READLINE_LINE:0:READLINE_POINT}
}

_gitpick_set_line() {
  _gitpick_bash_from 50 || local LC_ALL=C
  READLINE_LINE=$1$2 READLINE_POINT=${#1}
}

# _gitpick_type MACRO [KEY-NUMBER PENDING]: keys for readline, then one of ours and the keys for that.
_gitpick_type() {
  _gitpick_then "$1${2:+\\C-^$2\\C-^.}"
  _gitpick_pending=${3-}
}

_gitpick_change_directory() {
  if builtin cd -- "$1"; then _gitpick_renew_prompt; fi
}

# Only a new prompt shows a new directory or branch.
_gitpick_renew_prompt() {
  # After `command \`, accepting a line would run that command.
  [[ $(builtin history 1) != *\\ ]] || return 0
  _gitpick_kept=("$READLINE_LINE" "$READLINE_POINT")
  READLINE_LINE='' READLINE_POINT=0
  _gitpick_then '\C-^!\C-^<'
}

_gitpick_restore_line() {
  READLINE_LINE=${_gitpick_kept[0]} READLINE_POINT=${_gitpick_kept[1]}
}

# While the user has keys of their own after the prefix, readline takes the second key and passes it on here.
_gitpick_share_prefix() {
  local prefix=$1 code
  shift
  for code; do
    builtin bind -x "\"\\C-^\\C-^\\$code\": _gitpick_pending='\\$code'; _gitpick_widget chord"
    builtin bind "\"$prefix\\$code\": \"\\C-^\\C-^\\$code\\C-^.\""
  done
}

# Readline has wiped the line. This puts it back, on one row, for as long as gitpick runs.
_gitpick_show_line() {
  # Before 4.4, bash cannot expand a prompt.
  _gitpick_bash_from 44 || return 0
  local prompt=${PS1@P} right=${READLINE_LINE:${#1}}
  prompt=${prompt##*$'\n'}
  builtin printf '\e[?7l%s%s\e7%s\e8\e[?7h' "${prompt//[$'\1\2']/}" "${1//[[:cntrl:]]/ }" "${right//[[:cntrl:]]/ }" >/dev/tty
}

_gitpick_describe() {
  local left name
  set +eu
  _gitpick_find_left
  _gitpick_show_line "$left"
  builtin printf '%s\0' "left=$left" "line=$READLINE_LINE" "pending=$_gitpick_pending" renews-prompt=1 "${_gitpick_keys[@]/#/key=}"
  builtin printf 'bindings='
  builtin bind -v
  [[ $1 != chord ]] || _gitpick_list_bindings
  builtin printf '\0'
  for name in "${!BASH_ALIASES[@]}"; do builtin printf 'alias=%s=%s\0' "$name" "${BASH_ALIASES[$name]}"; done
  [[ $1 == chord || $1 == complete ]] || _gitpick_describe_for_fzf "$1"
}

_gitpick_before_asking() { :; }

_gitpick_after_asking() {
  builtin printf '\r\e[J' >/dev/tty
  [[ $(builtin bind -v) != *'enable-bracketed-paste on'* ]] || builtin printf '\e[?2004h' >/dev/tty
}

_gitpick_report() { builtin printf '%s\n' "$1" >/dev/tty; }

_gitpick_widget() {
  local _gitpick_next='' _gitpick_trap=''
  _gitpick_then ''
  # A CTRL-C meant for an editor or a pager must not cost the line. Before 5.1, though, a trap takes CTRL-C away from
  # readline for the rest of the line.
  if _gitpick_bash_from 51; then
    _gitpick_trap='trap - INT'
    # Printing no trap needs no output.
    builtin trap -p INT >&- 2>&- || _gitpick_trap=$(builtin trap -p INT)
    builtin trap : INT
  fi
  if [[ $1 == trigger ]]; then _gitpick_trigger; else _gitpick_ask "$1"; fi
  builtin eval "builtin $_gitpick_trap"
}

# Functions and macros; then, after a line that says so, shell commands.
_gitpick_list_bindings() {
  builtin bind "$@" -p
  builtin bind "$@" -s
  builtin echo commands
  builtin bind "$@" -X
} 2>/dev/null

# _gitpick_fall_back ACTION KEY: does what the key did before gitpick took it.
_gitpick_fall_back() {
  local listing=$'\n' newline=$'\n' binding=$'":? ([^\n]*)'
  case $(builtin bind -v) in
    *'keymap vi-insert'*) listing+=${_gitpick_earlier[1]} ;;
    *'keymap vi'*) listing+=${_gitpick_earlier[2]} ;;
    *) listing+=${_gitpick_earlier[0]} ;;
  esac
  [[ $listing =~ $newline\"("$2"|"${2/#\\e/\\M-}")$binding ]] || return 0
  binding=${BASH_REMATCH[2]}
  if [[ $listing != *"${BASH_REMATCH[0]}"*$'\ncommands'* ]]; then
    builtin bind -x "\"\\C-^,\": $binding"
    _gitpick_then '\C-^,'
  elif [[ $binding != self-insert ]]; then
    _gitpick_run_readline "$binding"
  fi
}

# Readline lists on a second TAB, and cycles a menu, only if nothing ran in between. Ours always has.
_gitpick_run_readline() {
  local binding=$1 now="$HISTCMD $READLINE_POINT $READLINE_LINE" count
  if [[ $binding == menu-complete* ]]; then
    if [[ $now == "$_gitpick_last_tab" ]]; then
      _gitpick_restore_line
    else
      _gitpick_kept=("$READLINE_LINE" "$READLINE_POINT") _gitpick_tabs=0
    fi
    for ((count = ++_gitpick_tabs; count > 0; count--)); do _gitpick_then '\C-^,'; done
    _gitpick_then '\C-^>'
  else
    [[ $binding != complete || $now != "$_gitpick_last_tab" ]] || binding=possible-completions
    _gitpick_note_line
    _gitpick_then '\C-^,'
  fi
  builtin bind "\"\\C-^,\": $binding"
}

_gitpick_note_line() { _gitpick_last_tab="$HISTCMD $READLINE_POINT $READLINE_LINE"; }

# _gitpick_bind ACTION KEY
_gitpick_bind() {
  local number
  for ((number = 0; number < ${#_gitpick_keys[@]}; number++)); do
    [[ ${_gitpick_keys[number]} != "$1 "* ]] || break
  done
  _gitpick_keys[number]="$1 $2"
  _gitpick_bind_everywhere -x "\"\\C-^$number\": _gitpick_widget $1"
  _gitpick_bind_everywhere "\"$2\": \"\\C-^$number\\C-^.\""
}

_gitpick_complete_own() {
  local word
  COMPREPLY=()
  while IFS=$'\t' builtin read -r word _; do
    [[ -z $word ]] || COMPREPLY+=("$word")
  done <<<"$(_gitpick_exec widget bash words "${COMP_LINE:0:COMP_POINT}" 2>/dev/null)"
}

# git's own completion calls this for `git pick`.
_git_pick() { _gitpick_complete_own; }

_gitpick_start() {
  [[ $- == *i* ]] || return 0
  if ! _gitpick_bash_from 40; then
    builtin echo "gitpick: the keys need bash 4 or later, and this is $BASH_VERSION; use zsh, or: brew install bash" >&2
    return 0
  fi
  if [[ -z ${_gitpick_earlier+set} ]]; then
    _gitpick_earlier=() _gitpick_keys=() _gitpick_pending='' _gitpick_last_tab=''
    # What the keys do now, for _gitpick_fall_back. Listing a keymap is slow, so one that is not in use is taken
    # to have readline's own TAB.
    local keymap plain=$'"\\C-i": complete\ncommands'
    if [[ -o vi ]]; then
      _gitpick_earlier=("$plain")
      for keymap in vi-insert vi-command; do _gitpick_earlier+=("$(_gitpick_list_bindings -m $keymap)"); done
    else
      _gitpick_earlier=("$(_gitpick_list_bindings -m emacs)" "$plain" commands)
    fi
  fi
  _gitpick_bind_everywhere '"\C-^!": accept-line'
  _gitpick_bind_everywhere -x '"\C-^<": _gitpick_restore_line'
  _gitpick_bind_everywhere -x '"\C-^>": _gitpick_note_line'
  _gitpick_bind_keys "$@"
  builtin complete -o default -F _gitpick_complete_own gitpick git-pick
}
