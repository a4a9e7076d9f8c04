# gitpick's keys for zsh. Source this file from ~/.zshrc, or use: eval "$(gitpick init zsh)"
# Words are quoted because the user's aliases apply until the parts are read.

() {
  'builtin' 'emulate' '-L' 'zsh' '-o' 'no_aliases'
  _gitpick_program=("${1:h}/dist/gitpick")
  'builtin' 'source' "$1/common.sh"
  'builtin' 'source' "$1/record-reads.sh"
  'builtin' 'source' "$1/record.sh"
  'builtin' 'source' "$1/widgets.zsh"
  '_gitpick_start'
} "${${(%):-%x}:A:h}"
