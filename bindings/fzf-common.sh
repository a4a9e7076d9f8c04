# What bash and zsh share of the keys that stand in for fzf's.
# shellcheck shell=bash

# _fzf_setup_completion KIND COMMAND...: says what `**` TAB offers after these commands.
_fzf_setup_completion() {
  local kind=${1-} name
  case $kind:$# in
    *:[01]) ;;
    path:* | dir:* | var:* | alias:* | host:* | proc:*)
      shift
      for name; do _gitpick_kinds+=("kind=$name=$kind"); done
      return 0
      ;;
  esac
  builtin echo 'gitpick: give _fzf_setup_completion what to offer (alias, dir, host, path, proc or var), then the commands' >&2
  return 2
}

# _fzf_complete [OPTION...] -- ARGUMENT...: picks from standard input, for a _fzf_complete_COMMAND function.
_fzf_complete() {
  # bash calls such a function for a plain TAB too.
  [[ -n ${_gitpick_options+set} ]] || return 0
  local options
  options=()
  while (($#)) && [[ $1 != -- ]]; do
    options+=("$1")
    shift
  done
  _gitpick_picked=$(_gitpick_find "${_gitpick_options[@]}" ${options[@]+"${options[@]}"}) || _gitpick_picked=
  if [[ -n $_gitpick_picked ]] && typeset -f "${_gitpick_completer}_post" >/dev/null; then
    _gitpick_picked=$("${_gitpick_completer}_post" <<<"$_gitpick_picked") || :
  fi
}

# Runs in a subshell, where `fzf` is gitpick whether or not fzf is installed.
_gitpick_find() {
  # shellcheck disable=SC2317 # called by the user's _fzf_comprun
  function fzf { (FZF_DEFAULT_COMMAND='' _gitpick_exec lines --bind=ctrl-z:ignore "$@"); }
  if typeset -f _fzf_comprun >/dev/null; then _fzf_comprun "$_gitpick_command" "$@"; else fzf "$@"; fi
}

# _gitpick_run_hooks SCRIPT COMMAND COMPLETER OPTION...: completes through functions of the user's own.
_gitpick_run_hooks() {
  local _gitpick_script=$1 _gitpick_command=$2 _gitpick_completer=$3 _gitpick_picked='' _gitpick_options
  shift 3
  _gitpick_options=("$@")
  _gitpick_before_hooks
  builtin eval "$_gitpick_script" || :
  _gitpick_after_asking
  [[ -z $_gitpick_picked ]] || _gitpick_ask insert
}

# As with fzf, an empty command leaves its key alone.
_gitpick_bind_fzf_keys() {
  [[ -z ${FZF_CTRL_T_COMMAND-set} ]] || _gitpick_bind files '\C-t'
  [[ -z ${FZF_CTRL_R_COMMAND-set} ]] || _gitpick_bind history '\C-r'
  [[ -z ${FZF_ALT_C_COMMAND-set} ]] || _gitpick_bind directory '\ec'
  _gitpick_bind trigger '\C-i'
}
