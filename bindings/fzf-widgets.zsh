# CTRL-T, CTRL-R, ALT-C and **<TAB> for zsh: the part that `gitpick init zsh --fzf-keys` adds.

typeset -ga _gitpick_kinds

_gitpick_describe_for_fzf() {
  builtin setopt local_options extended_glob
  local name
  builtin printf '%s\0' "executable=${commands[zsh]:-$ZSH_ARGZERO}" "picked=$_gitpick_picked" $_gitpick_kinds
  for name in ${(k)parameters[(I)FZF_*]}; builtin printf 'variable=%s=%s\0' $name "${(P)name}"
  if [[ $1 == history ]]; then
    builtin printf 'history=%s\0' $history
  else
    builtin printf 'name=%s\0' ${(ok)parameters[(R)^*-local*]}
    builtin printf 'function=%s\0' ${(k)functions[(I)_fzf_*]}
  fi
}

_gitpick_before_hooks() { : }

_gitpick_trigger() {
  if [[ $LBUFFER == *"${FZF_COMPLETION_TRIGGER-**}" ]]; then _gitpick_ask trigger; else _gitpick_fall_back; fi
}

if [[ -o interactive && -o zle ]]; then _gitpick_bind_fzf_keys; fi
