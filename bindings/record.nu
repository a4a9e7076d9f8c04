# The `git` command of Nushell, which records typed commands for undo. docs/undo.md describes it.

# This says the same as record-reads.sh. The pattern sees each argument with a comma after it, and none inside it.
def _gitpick_needs_no_record [words: list] {
  ($words | each {|word| ($'($word)' | str replace --all --regex '[,\n]' _) + ',' } | str join) =~ '(?x) ^ (?> ( (-[Cc] | --(git-dir|work-tree|namespace|config-env|attr-source)) , [^,]* , | (?!(-[hv]|--help|--version),) -[^,]* , )* )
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
      ($ | --get | --file | --blob | (get|list|-[lf]|--list|--global|--system), | (?!-|edit,)[^,]*,$) )'
}

# The program is the last thing to run, so that input, output and the exit code are its own.
def --wrapped _gitpick_git [...words] {
  if (_gitpick_needs_no_record $words) {
    ^git ...$words
  } else if (which (_gitpick_command).0 | is-empty) {
    ^/bin/sh -c 'echo "gitpick: it is missing, so undo has no record of this command" >&2; exec git "$@"' git ...$words
  } else {
    run-external ...(_gitpick_command) '--record' git ...$words
  }
}

# An `extern` that has been shadowed is still asked for its completions, through an alias.
def _gitpick_complete_git [words: list<string>] {
  '_gitpick_extern_' + ($words | str join ' ') | commandline complete --detailed | reject --optional span
}

# Nushell binds a name when it reads the code that uses it. So `git`, each `extern` for a subcommand and each alias
# that leads to them are declared anew, from code that this gives.
def _gitpick_git_declarations [] {
  let commands = scope commands | where name =~ '^git( |$)'
  if ($commands | any {|command| $command.name == git and $command.type != external }) { return [] }
  let externs = $commands | where type == external | get name
  let shadows = $externs | append git | uniq | each {|name|
    let completer = if $name in $externs { '_gitpick_complete_git' } else { 'external' }
    $"@complete ($completer)\ndef --wrapped '($name)' [...words] { _gitpick_($name) ...$words }"
  }
  let aliases = scope aliases | sort-by decl_id | reduce --fold [] {|alias, found|
    let leads_to_git = ($alias.expansion | split row ' ' | first) in ($found | get name | append git)
    if $leads_to_git { $found | append $alias } else { $found }
  }
  [
    ($externs | each {|name| $"alias '_gitpick_extern_($name)' = ($name)" } | str join "\n")
    ($shadows | str join "\n")
    ($aliases | each {|alias| $"alias ($alias.name | to nuon) = ($alias.expansion)" } | str join "\n")
  ]
}

# Takes the value of gitpick.recordCommands. Only a hook can declare a command according to a setting. The first hook
# runs once all start-up files have been read, and leaves the others, which run once before the first line is read.
def --env _gitpick_record_commands [value: string] {
  if $value !~ '(?i)^(1|true|yes|on)$' { return }
  $env.config.hooks.pre_prompt = $env.config.hooks.pre_prompt? | append {
    condition: {|| $env._gitpick_git_stage? == null }
    code: {||
      $env._gitpick_git_stage = [due]
      let steps = _gitpick_git_declarations | append '$env._gitpick_git_stage = [done]'
      let hooks = $steps | each {|code| {condition: {|| $env._gitpick_git_stage == [due] }, code: $code} }
      $env.config.hooks.pre_execution = $env.config.hooks.pre_execution? | append $hooks
    }
  }
}
