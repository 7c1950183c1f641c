# Puts right a variable that was hidden during a switch.
#
# zsh cannot reach a variable behind a function's local one, or behind the NAME=value of
# "NAME=value setenv dev". The switch acts on what it sees. Once the real variable is back, a DEBUG
# trap gives it what the switch would have.
#
# For a hidden variable, _setenv_meant has the value that the switch left, and _setenv_owed the
# earlier state, if a profile had changed the real one. Both are behind an "x" if set.

typeset -gA _setenv_meant _setenv_owed
# Of the last switch, until the next command: the names that it changed and their values, and the
# names and earlier values of the profile before it.
typeset -gaU _setenv_touched
typeset -ga _setenv_left
typeset -gA _setenv_had_values

_setenv_mind_locals() {
  if (( $#_setenv_meant )); then _setenv_mend_uncovered; fi
  # Two calls deep is a cd that was typed at the prompt.
  if [[ $1:$#funcstack == _setenv_after_cd:2 ]]; then _setenv_enter "$@"; return; fi
  local IFS=' ' _setenv_has_switched='' _setenv_outcome=0 _setenv_each
  local _setenv_before=${SETENV_VARS-${SETENV_RUN_VARS-}} _setenv_saved="${SETENV_SAVED-} ${SETENV_UNEXPORTED-}"
  local -a _setenv_values
  if [[ " $_setenv_before $_setenv_saved" == *([^A-Za-z0-9_\ ]|\ [0-9])* ]]; then _setenv_before='' _setenv_saved=''; fi
  for _setenv_each in $_setenv_saved; do
    eval "_setenv_values+=($_setenv_each \"x\${SETENV_OLD_$_setenv_each-}\")"
  done
  _setenv_enter "$@" || _setenv_outcome=$?
  if [[ -z $_setenv_has_switched ]]; then return $_setenv_outcome; fi
  _setenv_had_names=$_setenv_before _setenv_had_values=("${_setenv_values[@]}")
  _setenv_touched=($_setenv_before ${SETENV_VARS-})
  if (( $#funcstack > 2 )); then
    for _setenv_each in $_setenv_touched; do
      if _setenv_is_local $_setenv_each; then
        eval "_setenv_note_hidden $_setenv_each \"\${$_setenv_each+x}\${$_setenv_each-}\""
      fi
    done
  fi
  _setenv_read_all $_setenv_touched
  _setenv_left=("${_setenv_values[@]}") _setenv_last_word=${@[-1]}
  _setenv_await_next_command
  return $_setenv_outcome
}

# _setenv_read_all NAME... sets _setenv_values in one step, which is far quicker than a loop. Each
# is behind an "x", and _setenv_absent stands for a variable that is not set.
_setenv_read_all() {
  setopt local_options no_sh_word_split
  local _setenv_open='x${' _setenv_close='-_setenv_absent}'
  _setenv_values=($_setenv_open${^@}$_setenv_close)
  _setenv_values=("${(@e)_setenv_values}")
}

# A local variable that was unset still hides, but has no type until it is set.
_setenv_is_local() {
  if (( ${(P)+1} )); then [[ ${(tP)1} == *local* ]]; return; fi
  typeset -g $1=
  set -- $1 ${(tP)1}
  unset $1
  [[ $2 == *local* ]]
}

# _setenv_note_hidden NAME STATE. The real variable is as it was before the first such switch.
_setenv_note_hidden() {
  if [[ " $_setenv_had_names " == *" $1 "* ]] && (( ! ${+_setenv_meant[$1]} )); then
    _setenv_owed[$1]=${_setenv_had_values[$1]-}
  fi
  _setenv_meant[$1]=$2
}

_setenv_await_next_command() {
  # A DEBUG trap unsets this. One that is the user's stays, and we wait for the prompt.
  local ZSH_DEBUG_CMD=none
  if [[ ${ZSH_DEBUG_CMD-} == none ]]; then
    trap '_setenv_on_next_command "$_"' DEBUG
  elif (( $#_setenv_meant )); then
    precmd_functions=(_setenv_mend_uncovered ${precmd_functions:#_setenv_mend_uncovered})
  fi
}

# _setenv_on_next_command LAST_WORD
_setenv_on_next_command() {
  if (( ${funcstack[(I)_setenv_mind_locals]} )); then return 0; fi
  local IFS=' ' _setenv_at
  local -a _setenv_values
  # If nothing has run since the switch, what has changed was put back by zsh.
  if [[ $#_setenv_touched -gt 0 && $1 == "$_setenv_last_word" ]]; then
    _setenv_read_all $_setenv_touched
    if [[ ${(pj:\0:)_setenv_values} != "${(pj:\0:)_setenv_left}" ]]; then
      for _setenv_at in {1..$#_setenv_touched}; do
        if [[ $_setenv_values[_setenv_at] != "$_setenv_left[_setenv_at]" ]]; then
          _setenv_note_hidden $_setenv_touched[_setenv_at] "${_setenv_left[_setenv_at]:#x_setenv_absent}"
        fi
      done
    fi
  fi
  _setenv_touched=() _setenv_left=() _setenv_had_values=()
  if (( $#_setenv_meant )); then _setenv_mend_uncovered; fi
  if (( ! $#_setenv_meant )); then trap - DEBUG; fi
}

_setenv_mend_uncovered() {
  local IFS=' ' _setenv_each
  for _setenv_each in ${(k)_setenv_meant}; do
    if _setenv_is_local $_setenv_each; then continue; fi
    if (( ${+_setenv_owed[$_setenv_each]} )); then _setenv_put $_setenv_each "$_setenv_owed[$_setenv_each]"; fi
    if [[ " ${SETENV_VARS-} " == *" $_setenv_each "* ]]; then
      eval "_setenv_replace_earlier $_setenv_each \"\${$_setenv_each+x}\${$_setenv_each-}\""
      _setenv_extend_again $_setenv_each || _setenv_put $_setenv_each "$_setenv_meant[$_setenv_each]"
    fi
    unset "_setenv_meant[$_setenv_each]" "_setenv_owed[$_setenv_each]"
  done
  if (( ! $#_setenv_meant )); then precmd_functions=(${precmd_functions:#_setenv_mend_uncovered}); fi
}
