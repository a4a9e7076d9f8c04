# CTRL-T, CTRL-R, ALT-C and **<TAB> for fish: the part that `gitpick init fish --fzf-keys` adds.

function _gitpick_describe_for_fzf -a action
    builtin printf '\0executable=fish'
    for name in (set -n | string match 'FZF_*')
        builtin printf '\0variable=%s=%s' $name "$$name"
    end
    if test $action = history
        builtin printf '\0history=%s' $history
    else if test $action = trigger
        builtin printf '\0name=%s' (set -gn) (set -Un)
        builtin printf '\0alias=%s' (builtin functions -n)
    end
end

function _gitpick_trigger
    set -l trigger '**'
    set -q FZF_COMPLETION_TRIGGER; and set trigger "$FZF_COMPLETION_TRIGGER"
    if string match -qr -- (string escape --style=regex -- $trigger)'$' (builtin commandline -cb)[-1]
        _gitpick_ask trigger
    else if test "$_gitpick_key_complete" = \t
        _gitpick_ask complete
    else
        _gitpick_fall_back trigger
    end
end

# As with fzf, an empty command leaves its key alone.
function _gitpick_bind_unless_empty -a action key variable
    set -q $variable; and test -z "$$variable"; or _gitpick_bind $action $key
end

if status is-interactive
    _gitpick_bind_unless_empty files ctrl-t FZF_CTRL_T_COMMAND
    _gitpick_bind_unless_empty history ctrl-r FZF_CTRL_R_COMMAND
    _gitpick_bind_unless_empty directory alt-c FZF_ALT_C_COMMAND
    _gitpick_bind trigger tab
end
