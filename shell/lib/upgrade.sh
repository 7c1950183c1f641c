# Takes a shell that still has the wrapper of an older protocol over to this one. The core's reply
# loads this file in the middle of that wrapper's call.

# _setenv_upgrade_to WRAPPER COMMAND... says what to load, and what to do again with it. It replaces
# some of the old wrapper's functions, so that its call does nothing more and ends in _setenv_upgrade.
_setenv_upgrade_to() {
  if [[ -z ${_setenv_upgrade_call+x} ]]; then _setenv_upgrade_call=("$@"); fi
  _setenv_pick() { :; }
  if [[ ${_setenv_protocol-} == 2 ]]; then
    _setenv_result=same
    # It has just cleared the deadline, which the new wrapper has to find past.
    if [[ $_setenv_mode == renew ]]; then export SETENV_RENEWS=1; fi
    _setenv_describe_project() { :; }
    _setenv_settle_inside() { :; }
    _setenv_publish() { _setenv_upgrade || _setenv_status=$?; }
  else
    _setenv_result=applied _setenv_due=1 _setenv_checks=''
    _setenv_finish() { _setenv_due='' && _setenv_upgrade; }
    _setenv_settle() { _setenv_due='' && _setenv_upgrade; }
  fi
}

_setenv_upgrade() {
  local _setenv_each
  set -- "${_setenv_upgrade_call[@]}"
  # These held the text of the files that were read, and fetched values.
  # shellcheck disable=SC2154 # the old wrapper's
  for _setenv_each in ${_setenv_memories[@]+"${_setenv_memories[@]}"}; do
    if [[ -n $_setenv_each ]]; then unset -f "$_setenv_each"; fi
  done
  unset _setenv_memories _setenv_texts _setenv_kept _setenv_upgrade_call
  # shellcheck source=/dev/null
  . "$1"
  shift
  _setenv_unchecked=''
  if [[ $1 == _setenv_hook ]]; then _setenv_due=1; fi
  "$@"
}
