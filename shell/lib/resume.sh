# Puts an inherited profile back in force, as a new shell's rc files may have overwritten it.

# This is 1 in a new shell. Later it has the names of the variables that direnv has overwritten.
_setenv_unchecked=${SETENV_VARS+1}

_setenv_update_new_shell() {
  _setenv_update
  if [ -n "$_setenv_unchecked" ]; then _setenv_resume; fi
}

# Applies the profile again. What it finds is kept in _setenv_found_NAME, behind an "x" if set.
_setenv_resume() {
  local _setenv_each _setenv_resumed_id="${SETENV_ID-}"
  local _setenv_suspects="${_setenv_unchecked#1}" _setenv_occasion='in this new shell'
  if [ -n "$_setenv_suspects" ]; then _setenv_occasion='after direnv'; fi
  _setenv_unchecked=''
  # Without an id it is from setenv-cli, which left nothing to go by.
  if [ -z "${SETENV_VARS+x}" ] || [ -z "$_setenv_resumed_id" ]; then return 0; fi
  _setenv_adopt
  for _setenv_each in ${_setenv_suspects:-$SETENV_VARS}; do
    eval "\\local _setenv_found_$_setenv_each=\"\${$_setenv_each+x}\${$_setenv_each-}\""
  done
  _setenv_bring_active resume || _setenv_leave
}

_setenv_report_resumed() {
  local _setenv_each _setenv_found _setenv_is _setenv_restored=''
  if [ "$_setenv_id" != "$_setenv_resumed_id" ]; then
    # The profile has been edited, so a difference need not be the rc file's doing.
    _setenv_report
    return
  fi
  for _setenv_each in $SETENV_VARS; do
    eval "_setenv_is=\${$_setenv_each+x}\${$_setenv_each-} _setenv_found=\${_setenv_found_$_setenv_each-\$_setenv_is}"
    if [ "$_setenv_found" != "$_setenv_is" ]; then
      _setenv_restored=${_setenv_restored:+$_setenv_restored, }$_setenv_each
      # Nor need it be in a value that is made from other variables.
      case " $_setenv_computed " in
        *" $_setenv_each "*) ;;
        *) if [ -n "$_setenv_found" ]; then _setenv_set_earlier "$_setenv_each" "${_setenv_found#x}"; fi ;;
      esac
    fi
  done
  if [ -n "$_setenv_restored" ]; then
    _setenv_say "restored $_setenv_restored of '${SETENV_BENEATH:+$SETENV_BENEATH+}$_setenv_name' $_setenv_occasion"
  fi
}

# Whether a variable has its earlier value again, or a list has lost our entries. That is what an
# rc file leaves behind, and "NAME=other command" does not.
_setenv_looks_overwritten() {
  local _setenv_each _setenv_value _setenv_old _setenv_head _setenv_tail
  if [ -z "${SETENV_VARS+x}" ]; then return 1; fi
  _setenv_adopt
  for _setenv_each in ${SETENV_SAVED-}; do
    eval "_setenv_value=\${$_setenv_each-} _setenv_old=\${SETENV_OLD_$_setenv_each-}"
    if [ "$_setenv_value" = "$_setenv_old" ]; then return 0; fi
  done
  for _setenv_each in ${SETENV_LISTS-}; do
    eval "_setenv_value=:\${$_setenv_each-}: _setenv_head=\${SETENV_HEAD_$_setenv_each-}
      _setenv_tail=\${SETENV_TAIL_$_setenv_each-}"
    case $_setenv_value in *":${_setenv_head:-$_setenv_tail}:"*) ;; *) return 0 ;; esac
  done
  return 1
}
