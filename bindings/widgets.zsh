# The zsh widgets, loaded after common.sh by gitpick.zsh or by `gitpick init zsh`.

typeset -g _gitpick_shell=zsh
typeset -ga _gitpick_keys _gitpick_usual_modes
_gitpick_usual_modes=(inlcr)
# What each key did before gitpick took it, by "ACTION.KEYMAP".
typeset -gA _gitpick_earlier

_gitpick_set_line() {
  # A suggestion was for the old line.
  BUFFER=$1$2 POSTDISPLAY=
  CURSOR=${#1}
}

_gitpick_type() { _gitpick_typed=$1 }

_gitpick_change_directory() { _gitpick_directory=$1 }

_gitpick_renew_prompt() { _gitpick_renews=1 }

_gitpick_fall_back() { _gitpick_falls_back=1 }

_gitpick_describe() {
  local name
  builtin printf '%s\0' "left=$LBUFFER" "line=$BUFFER" "pending=$_gitpick_pending" \
    "keymap=$KEYMAP" renews-prompt=1 key=$^_gitpick_keys
  builtin printf 'bindings='
  [[ $1 != chord ]] || builtin bindkey -M $KEYMAP -p ${${(M)_gitpick_keys:#chord *}#* }
  builtin printf '\0'
  for name in ${(k)aliases}; builtin printf 'alias=%s=%s\0' $name "$aliases[$name]"
  for name in ${(k)galiases}; builtin printf 'global-alias=%s\0' $name
  [[ $1 == (chord|complete) ]] || _gitpick_describe_for_fzf $1
}

# Takes the keys that will not reach gitpick through the terminal.
_gitpick_before_asking() {
  builtin setopt local_options no_multibyte
  local key ready
  while (( KEYS_QUEUED_COUNT )) && builtin read -k 1 key; do _gitpick_pending+=\\${(l:3::0:)$(( [##8] #key ))}; done
  # Output has been stopped: flow control took a CTRL-S that came right behind the prefix.
  if builtin zmodload zsh/zselect 2>/dev/null && ! builtin zselect -t 0 -a ready -w 1 >/dev/tty; then _gitpick_pending+='\023'; fi
}

_gitpick_after_asking() {
  builtin print -rn -- ${zle_bracketed_paste[1]} >/dev/tty
  builtin zle redisplay
}

_gitpick_report() {
  builtin zle -I
  builtin print -r -- $1 >/dev/tty
}

_gitpick_run() {
  builtin emulate -L zsh
  # A CTRL-C meant for an editor or a pager must not stop us before the terminal is restored.
  builtin trap : INT
  if [[ $1 == trigger ]]; then _gitpick_trigger; else _gitpick_ask $1; fi
}

# The user's own hooks and widgets run from here, under the user's options.
_gitpick_widget() {
  local _gitpick_pending='' _gitpick_typed='' _gitpick_directory='' _gitpick_renews='' _gitpick_falls_back='' REPLY
  _gitpick_run "$1"
  [[ -z $_gitpick_typed ]] || builtin zle -U -- "$_gitpick_typed"
  if [[ -n $_gitpick_directory ]] && builtin cd -- "$_gitpick_directory" || [[ -n $_gitpick_renews ]]; then
    # Many prompts are made by hooks, which only a new prompt runs.
    if [[ $CONTEXT == start ]]; then builtin zle .push-line && builtin zle .accept-line; else builtin zle reset-prompt; fi
  elif [[ -n $_gitpick_falls_back ]]; then
    _gitpick_find_earlier "$1"
    case $REPLY in
      \"*) builtin zle -U -- "${(g:ceo:)${(Q)REPLY}}" ;;
      *) builtin zle "${REPLY:-undefined-key}" ;;
    esac
  fi
}

_gitpick_find_earlier() {
  builtin emulate -L zsh
  local linked=${${(z)"$(builtin bindkey -lL $KEYMAP)"}[3]}
  REPLY=${_gitpick_earlier[$1.$KEYMAP]:-$_gitpick_earlier[$1.$linked]}
}

# _gitpick_take_key ACTION KEY [again]. Taken again, a key stays with a widget that the user has given it since.
_gitpick_take_key() {
  builtin emulate -L zsh
  local action=$1 key=$2 again=$3 keymap earlier
  # Unlike $(…), =(<<<…) and $(<…) start no process. Appending to the file is faster than emptying it.
  () {
    for keymap in emacs viins vicmd main; do
      builtin bindkey -M $keymap -- $key >>$1 || continue
      earlier=${${(z)${${(@f)"$(<$1)"}[-1]}}[2]}
      [[ $earlier == gitpick-$action || ( -n $again && -z $widgets[.$earlier] ) ]] && continue
      _gitpick_earlier[$action.$keymap]=$earlier
      builtin bindkey -M $keymap -- $key gitpick-$action
    done
  } =(<<<'bindings')
}

# _gitpick_bind ACTION KEY
_gitpick_bind() {
  builtin emulate -L zsh
  local entry="$1 $2"
  functions[_gitpick_key_$1]="_gitpick_widget $1"
  builtin zle -N gitpick-$1 _gitpick_key_$1
  _gitpick_take_key $1 $2 ${(M)_gitpick_keys:#$entry}
  _gitpick_keys=(${_gitpick_keys:#$1 *} $entry)
}

_gitpick_complete_own() {
  local -a offers=(${(f)"$(_gitpick_exec widget zsh words "${words[1,CURRENT-1]} $PREFIX" 2>/dev/null)"})
  if (( $#offers )); then
    offers=("${(@)${(@)offers//:/\\:}/$'\t'/:}")
    _describe gitpick offers
  else
    _files
  fi
}

# git's own completion calls this for `git pick`.
_git-pick() { _gitpick_complete_own }

_gitpick_complete_without_compinit() {
  builtin emulate -L zsh
  local line cursor
  builtin read -l line
  builtin read -ln cursor
  reply=(${${(f)"$(_gitpick_exec widget zsh words "$line[1,cursor-1]" 2>/dev/null)"}%%$'\t'*})
}

# Runs when the first prompt waits for a key: by then plugins have reset the keymaps, and compinit has run.
_gitpick_settle() {
  builtin emulate -L zsh
  local descriptor=$1 keymap
  builtin zle -F $descriptor
  exec {descriptor}<&-
  _gitpick_install_again
  # CTRL-G still leaves a history search or a menu of completions.
  for keymap in ${(M)keymaps:#(isearch|menuselect)}; builtin bindkey -M $keymap '^G' send-break
}

_gitpick_install_again() {
  builtin emulate -L zsh
  local entry
  for entry in $_gitpick_keys; _gitpick_take_key ${entry%% *} ${entry#* } again
  if (( $+functions[compdef] )); then
    compdef _gitpick_complete_own gitpick git-pick
  else
    builtin compctl -K _gitpick_complete_without_compinit + -f gitpick git-pick
  fi
}

# zsh-autosuggestions would take its suggestion away before the key could fall back to accepting it. It reads this
# list at each prompt, and makes it only if nobody else has.
_gitpick_spare_suggestions() {
  builtin emulate -L zsh
  (( $+ZSH_AUTOSUGGEST_IGNORE_WIDGETS )) || return 0
  ZSH_AUTOSUGGEST_IGNORE_WIDGETS+=(gitpick-complete)
  precmd_functions=(${precmd_functions:#_gitpick_spare_suggestions})
}

_gitpick_start() {
  builtin emulate -L zsh
  [[ -o interactive && -o zle ]] || return 0
  local descriptor
  _gitpick_bind_keys "$@"
  typeset -ga precmd_functions
  precmd_functions=(_gitpick_spare_suggestions ${precmd_functions:#_gitpick_spare_suggestions})
  # Keys typed ahead of the first prompt come before _gitpick_settle, but after this.
  builtin sched +0 _gitpick_install_again
  exec {descriptor}</dev/null
  builtin zle -F $descriptor _gitpick_settle
}
