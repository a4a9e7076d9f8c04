#!/bin/sh
# Binds a tmux key (prefix g, or @gitpick-key) that opens gitpick's menu and pastes the pick into the pane.
# In ~/.tmux.conf: run-shell /path/to/bindings/gitpick.tmux

file=$0
case $file in /*) ;; *) file=$PWD/$file ;; esac
while [ -L "$file" ]; do
  target=$(readlink "$file") || exit
  case $target in /*) file=$target ;; *) file=${file%/*}/$target ;; esac
done
program=$(cd -P "${file%/*}/.." && pwd)/dist/gitpick
# A plugin manager's clone is not built, so the installed gitpick serves.
[ -x "$program" ] || program=gitpick

key=$(tmux show-option -gqv @gitpick-key)
table=$(tmux show-option -gqv @gitpick-key-table)
tmux set-option -g @gitpick-program "$program"
tmux bind-key -T "${table:-prefix}" "${key:-g}" run-shell -b '#{q:@gitpick-program} paste #{pane_id}'
