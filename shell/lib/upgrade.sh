# Takes a shell that still has the wrapper of protocol 1 over to this one. The core's reply loads
# this file in the middle of that wrapper's call, which goes on in one of the functions at the end.

# _setenv_upgrade_to WRAPPER COMMAND... says what to load, and what to do again with it.
_setenv_upgrade_to() {
  _setenv_upgrade_call=("$@") _setenv_result=applied _setenv_due=1 _setenv_checks=''
}

_setenv_upgrade() {
  local _setenv_each
  set -- "${_setenv_upgrade_call[@]}"
  # These held the text of the files that were read.
  # shellcheck disable=SC2154 # the old wrapper's
  for _setenv_each in ${_setenv_memories[@]+"${_setenv_memories[@]}"}; do
    if [[ -n $_setenv_each ]]; then unset -f "$_setenv_each"; fi
  done
  unset _setenv_memories _setenv_texts _setenv_upgrade_call
  # shellcheck source=/dev/null
  . "$1"
  shift
  _setenv_unchecked='' _setenv_due=''
  if [[ $1 == _setenv_hook ]]; then _setenv_due=1; fi
  "$@"
}

_setenv_finish() { _setenv_upgrade; }
_setenv_settle() { _setenv_upgrade; }
_setenv_pick() { :; }
