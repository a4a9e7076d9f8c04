# CTRL-T, CTRL-R, ALT-C and **<TAB> for bash: the part that `gitpick init bash --fzf-keys` adds.
# shellcheck disable=SC2154 # variables of widgets.bash and fzf-common.sh

_gitpick_describe_for_fzf() {
  local name word
  builtin printf '%s\0' "executable=$BASH" "picked=$_gitpick_picked" "${_gitpick_kinds[@]}"
  for name in "${!FZF_@}"; do builtin printf 'variable=%s=%s\0' "$name" "${!name}"; done
  if [[ $1 == history ]]; then
    builtin printf 'history='
    HISTTIMEFORMAT='' builtin history
  elif [[ $1 == trigger || $1 == insert ]]; then
    builtin compgen -v | while builtin read -r name; do builtin printf 'name=%s\0' "$name"; done
    builtin compgen -A function _fzf_ | while builtin read -r name; do builtin printf 'function=%s\0' "$name"; done
    builtin complete -p | while builtin read -r word; do
      [[ $word =~ -F\ (_fzf_[^ ]+)\ (.*) ]] && builtin printf 'completer=%s=%s\0' "${BASH_REMATCH[2]}" "${BASH_REMATCH[1]}"
    done
  fi
  return 0
}

_gitpick_before_hooks() {
  local left
  _gitpick_find_left
  _gitpick_show_line "$left"
}

_gitpick_trigger() {
  local left
  _gitpick_find_left
  if [[ $left == *"${FZF_COMPLETION_TRIGGER-**}" ]]; then
    _gitpick_ask trigger
  elif [[ ${_gitpick_keys[0]} == 'complete \C-i' ]]; then
    _gitpick_ask complete
  else
    _gitpick_fall_back trigger '\C-i'
  fi
}

[[ -z ${_gitpick_earlier+set} ]] || _gitpick_bind_fzf_keys
