# The wrapper for Nushell 0.111 and newer. Source it from config.nu.
# The launcher decides everything, and this page applies its JSON. lib/json.sh describes the calls.

const _setenv_launcher = path self setenv

# A record is not passed on to programs.
$env._setenv = {memory: '', edit: [], loaded: (date now | format date %s)}

# Tells the launcher of an event, and applies its answer. Gives "run", "edit" or an exit status.
def --env _setenv_tell [event: string, words: list] {
  let answer = ^$_setenv_launcher hook json $event $env._setenv.memory ...$words | into binary | decode utf-8 | from json
  if ($answer | describe) == string { return $answer }
  if ($answer | is-empty) { return '0' }
  $env._setenv.memory = $answer._setenv_memory
  _setenv_apply ($answer | reject _setenv_memory _setenv_outcome)
  $answer._setenv_outcome
}

def --env _setenv_apply [change: record] {
  if ($change | is-empty) { return }
  hide-env --ignore-errors ...(_setenv_usable ($change | transpose name value | where value == null) | get name)
  let wanted = $change | transpose name value | where value != null
  let usable = _setenv_usable $wanted
  for row in ($wanted | join --left $usable name | where folded? == null) {
    print --stderr $"Warning: ($row.name) is skipped: Nushell has a variable of its own by that name, or one in another case"
  }
  for row in ($usable | where value has "\u{fffd}") {
    print --stderr $"Warning: ($row.name) is not UTF-8 text, so only 'setenv run' passes it on exactly"
  }
  let conversions = {PATH: {from_string: {|text| $text | split row ':' }}} | merge $env.ENV_CONVERSIONS
  $usable | each {|row|
    let convert = $conversions | get --optional $row.name | get --optional from_string
    [$row.name (if $convert == null { $row.value } else { do $convert $row.value })]
  } | into record | load-env
}

# Nushell takes FOO and foo for one variable, so this drops a name that is there in another case.
def _setenv_usable [rows: list] {
  let present = $env | transpose spelling old | insert folded { $in.spelling | str upcase }
  let converted = $env.ENV_CONVERSIONS | columns | append PATH
  $rows | insert folded { $in.name | str upcase } | uniq-by folded | join --left $present folded | where {|row|
    $row.folded not-in [PWD FILE_PWD CURRENT_FILE] and ($row.spelling? == null or (
      $row.spelling == $row.name and ($row.name in $converted or ($row.old | describe) in [string nothing])))
  }
}

def --env _setenv_hook [] {
  let edit = if ($env.LAST_EXIT_CODE? | default 0 | into int) == 0 { $env._setenv.edit } else { [] }
  $env._setenv.edit = []
  _setenv_tell (if ($edit | is-empty) { '--prompt' } else { '--after' }) $edit | ignore
}

# A function gets 007 as a number and *.txt as text. This gives the words as a program would get them.
def _setenv_as_typed [words: list] {
  $words | zip ($words | each { metadata | get span }) | each {|pair|
    let word = $pair.0
    let span = $pair.1
    let typed = try { view span $span.start $span.end } catch { '' }
    let option = $typed | parse --regex `^(?<name>-[\w.-]+=)(?<value>".*"|'.*')$`
    match ($word | describe) {
      glob => $word
      string if $word != $typed => $word
      string if ($option | is-not-empty) => ($option.0.name + ($option.0.value | from nuon))
      string => ($word | into glob)
      _ if $typed != '' and (try { $typed | from nuon } catch { $typed }) == $word => $typed
      _ => ($word | into string)
    }
  }
}

# Makes a switch. Holds if the call is instead to be run as a plain command.
def --env _setenv_is_plain [words: list] {
  let answer = _setenv_tell '--typed' $words
  # Only a function's last command can be part of a pipeline, so what follows an edit waits for the prompt.
  if $answer != run { $env._setenv.edit = if $answer == edit { $words | first 3 } else { [] } }
  if $answer not-in [run edit '0'] { ^/bin/sh -c $"exit ($answer)" }
  $answer in [run edit]
}

def _setenv_flag [] {
  let hooked = $env.config.hooks.pre_prompt | any { $in == '_setenv_hook' }
  $"--wrapper=3,nu,direct,($env._setenv.loaded)(if $hooked { ' hooked' })"
}

def _setenv_complete [spans: list<string>] {
  let lines = with-env {_setenv_offers_commands: '1'} { ^$_setenv_launcher --complete ...($spans | skip 1) | lines }
  let command = $spans | skip until { $in == '--' } | skip 1
  let other = $env.config.completions.external.completer
  if $lines.0? == ':files' {
    null
  } else if $lines.0? != ':command' {
    $lines | each { split row "\t" | {value: $in.0, description: $in.1?} }
  } else if ($command | length) == 1 and '/' not-in $command.0 {
    $env.PATH | each {|dir| try { ls --short-names $dir | get name } } | flatten | where $it starts-with $command.0 | uniq
  } else if $other != null {
    do $other $command
  }
}

# Switch this shell to a profile, or run any other command of setenv
@complete _setenv_complete
def --env --wrapped setenv [...words] {
  if (_setenv_is_plain (_setenv_as_typed $words)) {
    ^$_setenv_launcher (_setenv_flag) ...(_setenv_as_typed $words)
  }
}

$env.config.hooks.pre_prompt = $env.config.hooks.pre_prompt | where $it != '_setenv_hook' | prepend '_setenv_hook'
