# The `git` function of fish, which records typed commands for undo. docs/undo.md describes it.

# This says the same as record-reads.sh. The pattern sees each argument with a comma after it, and none inside it.
function _gitpick_needs_no_record
    set -q argv[1]; or return 0
    set -l words (builtin string join '' -- (builtin string replace -ar '[,\n]' _ -- $argv),)
    builtin string match -qr -- '(?x) ^ (?> ( (-[Cc] | --(git-dir|work-tree|namespace|config-env|attr-source)) , [^,]* , | (?!(-[hv]|--help|--version),) -[^,]* , )* )
        ( $ | (-[hv]|--help|--version), | [^,]+ , (-h,|--help,|--git-completion-helper)
        | ( status|log|diff|show|rev-parse|rev-list|for-each-ref|show-ref|show-branch|describe|name-rev|merge-base|merge-tree
          | cat-file|ls-files|ls-tree|ls-remote|range-diff|difftool|grep|blame|annotate|shortlog|whatchanged|cherry|patch-id
          | count-objects|fsck|var|help|version|archive|bundle|fast-export|format-patch|request-pull|send-email|hash-object
          | write-tree|commit-tree|mktree|mktag|stripspace|interpret-trailers|push|clone|init|gc|repack|prune|commit-graph
          | maintenance|daemon|gui|pick|(diff-|check-|verify-|pack-|credential)[^,]* ),
        | ( stash,(list|show|create) | worktree,list | notes,(list|show) | submodule,(status|summary) | remote,(show|get-url)
          | bisect,(log|view|visualize) | sparse-checkout,list | rerere,(status|diff|remaining) ),
        | (notes|submodule),$ | reflog,(?!(expire|delete|drop|write),)
        | (branch|tag|remote), ((-[arv]{1,3}|--(all|remotes|verbose|show-current|no-color|no-column)|(-n|--(color|column|format=|sort=))[^,]*),)*
          ($ | -l, | --list, | --(no-)?(contains|merged) | --points-at)
        | (config|symbolic-ref), ((-[qz]|--(quiet|short|null|local|int|path|name-only)|--(bool|type=|default=|show-)[^,]*),)*
          ($ | --get | --file | --blob | (get|list|-[lf]|--list|--global|--system), | (?!-|edit,)[^,]*,$) )' \
        "$words"
end

function _gitpick_git
    # When CTRL-C has ended a program, fish gives up the whole line. When the program is in a function, it gives up
    # only the function, so it is interrupted once more.
    function _gitpick_git_has_ended --on-process-exit 0
        test $argv[3] -eq 130; or return
        builtin functions -e _gitpick_git_has_ended
        command kill -s INT $fish_pid
    end
    if _gitpick_needs_no_record $argv
        command git $argv
    else if _gitpick_find; and test $_gitpick_exec[1] != _gitpick_missing
        $_gitpick_exec --record git $argv
    else
        builtin echo 'gitpick: it is missing, so undo has no record of this command' >&2
        command git $argv
    end
    set -l code $status
    builtin functions -e _gitpick_git_has_ended
    return $code
end

# The user's own function has to run in this shell, so its record is begun by one gitpick and finished by another.
function _gitpick_around_own_git
    set -l record
    if not _gitpick_needs_no_record $argv
        _gitpick_find
        builtin printf '%s\0' (count $argv) $argv | $_gitpick_exec --recorder begin | read record
    end
    _gitpick_own_git $argv
    set -l code $status
    # A job that has only been stopped is still at work, so its record stays open.
    if test -n "$record"; and not builtin jobs -l | builtin string match -q '*stopped*git*'
        test -t 2; and set -a record terminal
        $_gitpick_exec --recorder finish $record </dev/null
    end
    return $code
end

function _gitpick_define_git -a _gitpick_handler
    function git -V _gitpick_handler -d 'git, recorded for gitpick undo'
        $_gitpick_handler $argv
    end
end

# fish waits for a function even before `&`. So `git` is no function while a line runs that puts git in the background.
function _gitpick_before_line -a line
    builtin string match -q '*&*' -- $line; or return 0
    builtin printf %s $line | read -lzat tokens
    set -l words
    set -l is_in_background
    set -l needs_record
    for token in $tokens ';'
        if not builtin contains -- $token ';' \n '&&' '||' '&'
            test $token = git -o -n "$words[1]"; and set -a words $token
        else if set -q words[1]
            test $token = '&'; and set is_in_background 1
            _gitpick_needs_no_record $words[2..-1]; or set needs_record 1
            set words
        end
    end
    set -q is_in_background[1]; and _gitpick_has_git; or return 0
    set -q needs_record[1]; and builtin echo 'gitpick: undo has no record of this line, as it runs git in the background' >&2
    builtin functions -e git
    function _gitpick_after_line --on-event fish_postexec
        builtin functions -e _gitpick_after_line
        builtin functions -q git; or _gitpick_define_git _gitpick_git
    end
end

function _gitpick_has_git
    builtin functions git | builtin string match -q '*recorded for gitpick undo*'
end

# _gitpick_record_commands VALUE: takes the value of gitpick.recordCommands.
function _gitpick_record_commands -a value
    builtin string match -qir '^(|1|true|yes|on)$' -- "$value"; and not _gitpick_has_git; or return 0
    if builtin functions -q git
        builtin functions -e _gitpick_own_git _gitpick_watch_lines
        builtin functions -c git _gitpick_own_git
        _gitpick_define_git _gitpick_around_own_git
    else
        _gitpick_define_git _gitpick_git
        function _gitpick_watch_lines --on-event fish_preexec
            _gitpick_before_line $argv
        end
    end
end
