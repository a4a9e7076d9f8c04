# The Nushell widgets, printed by `gitpick init nu`. Nushell runs no code that it is handed, so gitpick's reply is
# a JSON list for each call.

def _gitpick_command [] {
  if ($_gitpick_program.0 | path exists) { $_gitpick_program } else { ['gitpick'] }
}

def _gitpick_keep_standby [] {
  ^/bin/sh -c '"$@" </dev/null >/dev/null 2>&1 &' sh ...(_gitpick_command) --set-up $nu.pid
}

def _gitpick_describe [action: string] {
  let line = commandline
  let left = $line | split chars --grapheme-clusters | take (commandline get-cursor) | str join
  let more = match $action {
    'chord' | 'complete' => (scope aliases | each {|alias| $'alias=($alias.name)=($alias.expansion)' })
    'history' => (history | get command | reverse | each {|entry| $'history=($entry)' })
    _ => []
  }
  let variables = $env | columns | where $it starts-with FZF_ | each {|name| $'variable=($name)=($env | get $name)' }
  [$'left=($left)' $'line=($line)' $'executable=($nu.current-exe)' ...$more ...$variables ''] | str join (char nul)
}

# While the cursor is within a row of the old prompt, the new one is drawn in its place and over the message.
def _gitpick_report [text: string] {
  let prompt = try { do $env.PROMPT_COMMAND } catch { $env.PROMPT_COMMAND? }
  print ($text + "\n" + ($'($prompt)' | str replace --all --regex '[^\n]' ''))
}

def --env _gitpick_widget [action: string] {
  let program = _gitpick_command
  let run = _gitpick_describe $action | ^/bin/sh -c 'exec "$@" 2>&1' sh ...$program widget nu $action --set-modes | complete
  mut output = $run.stdout | lines
  if $run.exit_code != 0 {
    # Keys that were meant for a picker must not run the line. Reading them can fail just after another command
    # has ended, because the terminal is not yet this one's to read. It is then tried again.
    let drop_keys = 'exec </dev/tty; m=$(stty -g) && stty -icanon -echo min 0 time 2 && cat; code=$?; stty "$m"; exit $code'
    for _ in 1..5 { if (^/bin/sh -c $drop_keys | complete).exit_code == 0 { break } }
  }
  # Before a cold start, the launcher changes the terminal's modes and prints the old ones.
  if ($output | first 1 | str join) starts-with '<modes ' {
    ^/bin/sh -c 'stty "$1" </dev/tty' sh ($output.0 | str substring 7..-2)
    $output = $output | skip 1
  }
  if $run.exit_code < 0 {
    # It may have had no time to switch off the mouse and the other screen, or to show the cursor.
    ^/bin/sh -c 'stty isig icrnl iexten icanon echo </dev/tty'
    print -n "\e[?2026l\e[?1000l\e[?1002l\e[?1003l\e[?1006l\e[?1047l\e[?7h\e[?25h\e[m\e[J"
    $output = [$'gitpick: ended by signal (0 - $run.exit_code)']
  }
  let calls = if $run.exit_code == 0 {
    $output | skip until {|line| $line == '#gitpick-reply' } | skip 1 | each {|line| $line | from json }
  } else {
    [['_gitpick_report' ($output | str join "\n")]]
  }
  # If the screen has scrolled, Nushell starts a new prompt, and this row is free for it.
  print -n "\r\e[J"
  for call in $calls {
    match $call {
      ['_gitpick_set_line' $left $right] => {
        commandline edit --replace ($left + $right)
        commandline set-cursor ($left | str length --grapheme-clusters)
      }
      ['_gitpick_change_directory' $directory] => { cd $directory }
      ['_gitpick_report' $text] => { _gitpick_report $text }
    }
  }
  _gitpick_keep_standby
}

def --env _gitpick_bind [action: string, name: string, setting: string] {
  if $name == 'none' { return }
  let parts = $name | parse --regex '(?i)^(?<ctrl>ctrl-)?(?<alt>alt-)?(?<key>.|space|tab|f[1-9]|f1[0-2])$'
  if ($parts | is-empty) or ($name | str length) == 1 {
    print -e $'gitpick: ($setting): cannot bind the key "($name)"; name one such as ctrl-x or f2'
    return
  }
  let key = $parts.0.key
  let held = [[name, given]; [control $parts.0.ctrl] [alt $parts.0.alt]] | where ($it.given | is-not-empty)
  $env.config.keybindings = $env.config.keybindings | where $it.name? != $'gitpick_($action)' | append {
    name: $'gitpick_($action)'
    modifier: (if ($held | is-empty) { 'none' } else { $held.name | str join '_' })
    keycode: (if ($key | str length) == 1 { $'char_($key)' } else { $key })
    mode: [emacs vi_insert vi_normal]
    event: {send: executehostcommand, cmd: $'_gitpick_widget ($action)'}
  }
}

def _gitpick_setting [settings: list<string>, name: string, usual: string] {
  let value = $settings | where $it starts-with $'gitpick.($name) ' | last 1 | str join | str replace --regex '^\S+ ' ''
  if ($value | is-empty) { $usual } else { $value }
}

# Given an argument, as by `fzf --nushell`, it binds no chord.
def --env _gitpick_start [without_chords?: string] {
  if not $nu.is-interactive { return }
  if $without_chords == null {
    let settings = ^git config --get-regexp '^gitpick\.(prefix|completekey|recordcommands)$' | complete | get stdout | lines
    _gitpick_bind complete (_gitpick_setting $settings completekey ctrl-space) gitpick.completeKey
    _gitpick_bind chord (_gitpick_setting $settings prefix ctrl-g) gitpick.prefix
    _gitpick_record_commands (_gitpick_setting $settings recordcommands 'false')
  }
  _gitpick_keep_standby
}
