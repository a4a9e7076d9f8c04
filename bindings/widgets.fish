# The fish widgets, loaded by gitpick.fish or by `gitpick init fish`.

function _gitpick_missing
    set -l clone (string replace /bindings/../dist/gitpick '' -- $_gitpick_program[-1])
    if test -f $clone/Makefile
        builtin echo "gitpick: it is not built yet; run: make -C" (string escape -- $clone) >&2
    else
        builtin echo "gitpick: $_gitpick_program is missing, and gitpick is not on PATH; install it again" >&2
    end
    return 127
end

# Sets $_gitpick_exec to the words that run gitpick.
function _gitpick_find
    set -g _gitpick_exec $_gitpick_program
    test -x $_gitpick_exec[1]; or set _gitpick_exec (command -s gitpick); or set _gitpick_exec _gitpick_missing
end

function _gitpick_keep_standby
    _gitpick_find
    /bin/sh -c '"$@" &' sh $_gitpick_exec --set-up $fish_pid </dev/null >/dev/null 2>&1
end

function _gitpick_set_line -a left right
    builtin commandline -r -- "$left$right"
    builtin commandline -C (string length -- "$left")
end

function _gitpick_change_directory -a directory
    cd $directory
end

function _gitpick_report
    # The repaint goes up by the height of the prompt, which must not take it over the message.
    builtin printf '%s\n' '' $argv (fish_prompt | string replace -r '.*' '')[2..-1] >/dev/tty
end

# Runs the commands of a line that `bind` has printed.
function _gitpick_run_binding -a binding
    builtin echo $binding | read -lat words
    argparse M=+ m=+ k preset user s -- $words[2..-1]; or return
    for step in $argv[2..-1]
        if builtin contains -- $step (builtin bind --function-names)
            builtin commandline -f $step
        else
            eval $step
        end
    end
    set -q _flag_m; and set fish_bind_mode $_flag_m
end

# _gitpick_fall_back ACTION: does what the action's key did before gitpick took it.
function _gitpick_fall_back -a action
    set -l earlier _gitpick_earlier_{$action}_$fish_bind_mode
    set -l key _gitpick_key_$action
    set -l bindings $$earlier (builtin bind --preset -M $fish_bind_mode $$key 2>/dev/null)
    set -q bindings[1]; and _gitpick_run_binding $bindings[1]
end

# _gitpick_press KEYS: fish cannot be handed keys, so gitpick edits the line itself and has us press the rest.
function _gitpick_press -a keys
    set -l bindings (builtin bind -M $fish_bind_mode -- $keys 2>/dev/null)
    set -q bindings[1]; or return 1
    _gitpick_run_binding $bindings[-1]
    return 0
end

function _gitpick_after_enter -a pending
    function _gitpick_type_rest -V pending --on-event fish_postexec
        builtin functions -e _gitpick_type_rest
        _gitpick_ask type $pending
    end
end

function _gitpick_describe -a action
    builtin printf 'left='
    builtin commandline -cb
    builtin printf '\0line='
    builtin commandline -b
    builtin printf '\0%s' "pending=$_gitpick_pending" key=$_gitpick_keys
    if test $fish_bind_mode = default; and string match -qr 'vi_|hybrid' -- "$fish_key_bindings"
        builtin printf '\0keymap=vicmd'
    end
    if builtin contains $action chord complete
        set -l name (builtin commandline -opc | string match -v '*=*')
        # An alias is a function whose description has its text. It may lead to another.
        for depth in 1 2 3 4 5
            builtin functions -q -- "$name[1]"; or break
            set -l text (builtin functions -Dv -- $name[1] | string replace -rf '^alias [^ =]+[ =]' ''); or break
            builtin printf '\0alias=%s=%s' $name[1] "$text"
            set name (string split ' ' -- $text)
        end
    else if test $action != type
        _gitpick_describe_for_fzf $action
    end
    builtin printf '\0'
end

# _gitpick_ask ACTION [PENDING]: tells gitpick about the line, then runs its reply.
function _gitpick_ask -a action pending
    set -g _gitpick_pending "$pending"
    # A CTRL-C meant for an editor or a pager must not cancel us.
    function _gitpick_interrupted --on-signal INT
    end
    _gitpick_find
    # `string` reads to the end, and so waits until a standby has left the terminal, even if its launcher is killed.
    set -l output (_gitpick_describe $action | $_gitpick_exec widget fish $action --set-modes 2>&1 | builtin string split \n)
    set -l code $pipestatus[2]
    builtin functions -e _gitpick_interrupted
    # Keys that were meant for a picker must not run the line.
    test $code -eq 0; or /bin/sh -c 'm=$(stty -g) && stty -icanon -echo min 0 time 2 && cat; stty "$m"' </dev/tty >/dev/null 2>&1
    # Before a cold start, the launcher changes the terminal's modes and prints the old ones.
    if set -l modes (string replace -rf '^<modes (.*)>$' '$1' -- "$output[1]")
        set -e output[1]
        command stty $modes </dev/tty
    end
    if test $code -gt 128
        command stty isig </dev/tty
        # It may have had no time to switch off the mouse and the other screen, or to show the cursor.
        builtin printf '\e[?2026l\e[?1000l\e[?1002l\e[?1003l\e[?1006l\e[?1047l\e[?7h\e[?25h\e[m\e[J' >/dev/tty
        set output "gitpick: ended by signal "(builtin math $code - 128)
    end
    builtin functions -q __fish_enable_bracketed_paste; and __fish_enable_bracketed_paste >/dev/tty
    builtin commandline -f repaint
    if test $code -ne 0
        _gitpick_report $output
    else if set -l marker (builtin contains -i -- '#gitpick-reply' $output)
        eval (string join \n -- $output[$marker..-1] | string collect)
    end
    _gitpick_keep_standby
end

# With keys of the user's own after the prefix, fish has read the second key already. This mode takes it.
function _gitpick_take_second_key
    set -g _gitpick_mode $fish_bind_mode
    set fish_bind_mode gitpick
    builtin bind -M gitpick a >/dev/null 2>&1; and return
    set -l back 'set fish_bind_mode $_gitpick_mode'
    for code in (string match -v 000 {0,1}{0,1,2,3,4,5,6,7}{0,1,2,3,4,5,6,7})
        eval builtin bind -M gitpick -- \\$code (string escape -- "$back; _gitpick_ask chord '\\$code'")
    end
    builtin bind -M gitpick '' $back
end

function _gitpick_widget -a action
    switch $action
        case trigger
            _gitpick_trigger
        case chord
            set -l own (builtin bind --user -M $fish_bind_mode | string replace -rf ' .?_gitpick_widget chord.?$' '')
            if builtin bind --user -M $fish_bind_mode | string match -qr -- '^'(string escape --style=regex -- "$own[1]")'\S'
                _gitpick_take_second_key
            else
                _gitpick_ask chord
            end
        case '*'
            _gitpick_ask $action
    end
end

# Prints the characters of a key, given its name or its ^X form.
function _gitpick_characters -a name
    set -l escapes (string replace -ri '^ctrl-alt-' 'alt-^' -- $name | string replace -ri '^ctrl-(.)$' '^$1' |
        string replace -r '\^/' '^_' | string replace -ri '^alt-space$' 'alt-\\\\x20' |
        string replace -ri '^tab$' '^i' | string replace -ri '^alt-(\^?.|\\\\x20)$' '^[$1')
    if string match -qr '^\^\[.$' -- $escapes
        builtin printf '\e%s\n' (string sub -s 3 -- $escapes)
    else if string match -qr '^[\\\\^]' -- $escapes
        string unescape -- (string replace -ra '\^(.)' '\\\\c$1' -- $escapes)
    end
end

# _gitpick_bind ACTION NAME SETTING
function _gitpick_bind -a action name setting
    test "$name" != none; or return 0
    set -l key (_gitpick_characters $name)
    set -gp _gitpick_keys "$action "$key
    set -l named (string lower -- $name | string replace -r '^\^[ @]$' ctrl-space | string replace -r '^btab$' shift-tab)
    if string match -qr '^(ctrl-space|shift-tab|f[1-9]|f1[0-2])$' -- $named
        set key $named
        string match -q '3.*' $version; and set key -k (string replace ctrl-space nul $named | string replace shift-t bt)
    else if test -z "$key"
        builtin echo "gitpick: $setting: cannot bind the key \"$name\"; name one such as ctrl-] or f2" >&2
        return
    else if builtin contains -- $key \cc \cz \x1c
        builtin echo "gitpick: $setting: the terminal turns $name into a signal; choose another key" >&2
        return
    end
    set -g _gitpick_key_$action $key
    builtin contains $action $_gitpick_actions; or set -ga _gitpick_actions $action
    for mode in default insert
        set -l earlier (builtin bind --user -M $mode $key 2>/dev/null | string match -v '*_gitpick_widget*')
        and set -g _gitpick_earlier_{$action}_$mode $earlier
        builtin bind -M $mode $key "_gitpick_widget $action"
    end
end

# Binds again whatever a plugin or a change of key bindings has erased.
function _gitpick_bind_erased --on-variable fish_key_bindings
    for action in $_gitpick_actions[-1..1]
        set -l key _gitpick_key_$action
        for mode in default insert
            builtin bind --user -M $mode $$key >/dev/null 2>&1; or builtin bind -M $mode $$key "_gitpick_widget $action"
        end
    end
end

function _gitpick_start
    status is-interactive; or return 0
    # Given an argument, as by `fzf --fish`, it binds no chord.
    if not set -q argv[1]
        set -l settings (command git config --get-regexp '^gitpick\.(prefix|completekey|recordcommands)$' 2>/dev/null)
        set -l prefix (string replace -f 'gitpick.prefix ' '' -- '' $settings)[-1]
        set -l complete_key (string replace -f 'gitpick.completekey ' '' -- '' $settings)[-1]
        _gitpick_bind complete (string match -r '.+' -- $complete_key $PMY_TRIGGER_KEY ctrl-space)[1] gitpick.completeKey
        _gitpick_bind chord (string match -r '.+' -- $prefix ctrl-g)[1] gitpick.prefix
        _gitpick_record_commands (string replace -rf '^gitpick.recordcommands ?' '' -- 'gitpick.recordcommands false' $settings)[-1]
    end
    function _gitpick_settle --on-event fish_prompt
        builtin functions -e _gitpick_settle
        _gitpick_bind_erased
    end
    for program in gitpick git-pick
        builtin complete -c $program -e
        builtin complete -c $program -f -a '(_gitpick_complete_own)'
    end
    _gitpick_keep_standby
end

function _gitpick_complete_own
    _gitpick_find
    $_gitpick_exec widget fish words (builtin commandline -cp | string collect) 2>/dev/null
    or __fish_complete_path (builtin commandline -ct)
end

# The functions of fzf-git.sh, which people call from aliases of their own.
for pair in files branches tags remotes hashes stashes worktrees lreflogs:reflog each_ref:refs
    set -l names (string split : $pair)
    set -l picker $names[-1]
    builtin functions -q _fzf_git_$names[1]; or function _fzf_git_$names[1] -V picker
        _gitpick_find
        $_gitpick_exec $picker $argv
    end
end
