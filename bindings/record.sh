# The `git` function of bash and zsh, which records typed commands for undo. docs/undo.md describes it.
# shellcheck shell=bash disable=SC2154 # the loader sets _gitpick_program, and the widgets _gitpick_shell

# Runs the words with the arguments after them. bash names a stopped job by its text, which would be "$@".
_gitpick_as_typed() {
  local _gitpick_line=$1 _gitpick_words=
  shift
  if [[ $_gitpick_shell == bash ]]; then
    (($# == 0)) || builtin printf -v _gitpick_words ' %q' "$@"
    builtin eval "$_gitpick_line$_gitpick_words"
  else
    builtin eval "$_gitpick_line \"\$@\""
  fi
}

_gitpick_git() {
  if _gitpick_needs_no_record "$@"; then
    _gitpick_as_typed 'command git' "$@"
  elif [[ -x ${_gitpick_program[*]:0:1} ]]; then
    # shellcheck disable=SC2016 # it is expanded when it runs
    _gitpick_as_typed '"${_gitpick_program[@]}" --record git' "$@"
  elif command -v gitpick >/dev/null; then
    _gitpick_as_typed 'gitpick --record git' "$@"
  else
    builtin echo 'gitpick: it is missing, so undo has no record of this command' >&2
    _gitpick_as_typed 'command git' "$@"
  fi
}

# The user's own function has to run in this shell, so its record is begun by one gitpick and finished by another.
_gitpick_around_own_git() {
  local _gitpick_is_inside=1 _gitpick_record='' _gitpick_code=0
  _gitpick_needs_no_record "$@" ||
    _gitpick_record=$(builtin printf '%s\0' $# "$@" | _gitpick_exec --recorder begin) || :
  git "$@" || _gitpick_code=$?
  [[ -n $_gitpick_record ]] || return $_gitpick_code
  # A job that has only been stopped is still at work, so its record stays open.
  case $_gitpick_code in
    14[5-9] | 150) ;;
    *) ([[ -t 2 ]] && set -- terminal || set --; _gitpick_exec --recorder finish "$_gitpick_record" "$@" </dev/null) || : ;;
  esac
  return $_gitpick_code
}

# _gitpick_record_commands VALUE: given the value of gitpick.recordCommands, puts a line at the top of `git`. Whatever
# function was there stays whole below it, and so still works in a script that it is exported to.
_gitpick_record_commands() {
  local own='' handler=_gitpick_git
  case $1 in '' | 1 | [Tt][Rr][Uu][Ee] | [Yy][Ee][Ss] | [Oo][Nn]) ;; *) return 0 ;; esac
  [[ $_gitpick_shell == bash ]] || builtin setopt local_options no_aliases
  if typeset -f git >/dev/null; then
    [[ $_gitpick_shell == bash ]] || builtin autoload +X git 2>/dev/null
    own=$(typeset -f git) handler=_gitpick_around_own_git
    [[ $own != *_gitpick_is_inside* ]] || return 0
    own=${own#*\(\)}
  fi
  builtin eval "function git {
if [[ -z \${_gitpick_is_inside-} && -n \${_gitpick_shell-} ]] && typeset -f $handler >/dev/null; then $handler \"\$@\"; return; fi
${own:-command git \"\$@\"}
}"
}
