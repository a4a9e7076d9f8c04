# gitpick's keys for fish. Source this file from config.fish, or use: gitpick init fish | source

set -l bindings (string replace -r '/[^/]*$' '' -- (builtin realpath (status filename)))
set -g _gitpick_program $bindings/../dist/gitpick
builtin source $bindings/widgets.fish
builtin source $bindings/record.fish
_gitpick_start
