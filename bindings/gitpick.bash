# gitpick's keys for bash. Source this file from ~/.bashrc, or use: eval "$(gitpick init bash)"

# The user's aliases would change the functions as they are read.
if \builtin shopt -q expand_aliases; then _gitpick_aliases=-s; else _gitpick_aliases=-u; fi
\builtin shopt -u expand_aliases

_gitpick_load() {
  local file=$1 target directory
  [[ $file == /* ]] || file=$PWD/$file
  while [[ -L $file ]]; do
    target=$(command readlink "$file") || return
    [[ $target == /* ]] || target=${file%/*}/$target
    file=$target
  done
  directory=${file%/*}
  # Node takes `..` by its letters, which leads elsewhere after a link to a directory.
  if [[ -L $directory || $directory/ == */../* ]]; then directory=$(builtin cd -P "$directory" && builtin pwd); fi
  _gitpick_program=("$directory/../dist/gitpick")
  for file in common.sh record-reads.sh record.sh widgets.bash; do
    # shellcheck source=/dev/null
    builtin source "$directory/$file" || return
  done
}

_gitpick_load "${BASH_SOURCE[0]}"
_gitpick_start
builtin shopt "$_gitpick_aliases" expand_aliases
