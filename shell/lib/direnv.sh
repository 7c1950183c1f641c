# Keeps a profile right beside direnv.
#
# direnv saves each variable that an .envrc changes, and puts it back whole when it unloads or
# reloads. What it saved may hold a profile that has since been left, or lack one that has since
# been applied. So after each of its changes we ask which variables it holds, and correct those.
# A variable is "lent" while direnv's copy is one that a profile had changed.

_setenv_watches=${_setenv_watches-${DIRENV_WATCHES-}} _setenv_diff=${_setenv_diff-${DIRENV_DIFF-}}
_setenv_overridden=''

# Stands behind direnv's hook, if ours is before it.
_setenv_after_direnv() {
  local _setenv_last_status=$?
  [[ ${DIRENV_WATCHES-} == "$_setenv_watches" ]] || _setenv_enter _setenv_before_prompt || :
  return "$_setenv_last_status"
}

_setenv_follow_direnv() {
  local _setenv_names='' _setenv_each _setenv_held='' _setenv_had
  if [[ -n ${SETENV_VARS+x} ]]; then
    _setenv_adopt
    _setenv_names=$SETENV_VARS
    _setenv_ask_direnv "$_setenv_watches" "$_setenv_diff"
  fi
  _setenv_had=$_setenv_held
  case " ${SETENV_DIRENV-}" in *[!A-Za-z0-9_\ ]* | *\ [0-9]*) unset SETENV_DIRENV ;; esac
  for _setenv_each in ${SETENV_DIRENV-}; do
    _setenv_had="$_setenv_had \"$_setenv_each\": "
    if [[ " $_setenv_names " != *" $_setenv_each "* ]]; then _setenv_names="$_setenv_names $_setenv_each"; fi
  done
  _setenv_watches=${DIRENV_WATCHES-} _setenv_diff=${DIRENV_DIFF-}
  _setenv_ask_direnv "$_setenv_watches" "$_setenv_diff"
  for _setenv_each in $_setenv_names; do
    if [[ $_setenv_had == *" \"$_setenv_each\": "* ]]; then
      _setenv_correct "$_setenv_each"
    elif _setenv_direnv_holds "$_setenv_each"; then
      _setenv_lend "$_setenv_each"
      _setenv_correct "$_setenv_each"
    fi
  done
}

# _setenv_ask_direnv WATCHES DIFF sets _setenv_held to the JSON with which direnv would unload.
# shellcheck disable=SC2086 # a list of names
_setenv_ask_direnv() {
  _setenv_held=''
  if [[ -z $2 || -z $_setenv_names ]]; then return 0; fi
  _setenv_held=$(DIRENV_WATCHES=$1 DIRENV_DIFF=$2 /bin/sh "$_setenv_lib/lib/ask-direnv.sh" $_setenv_names) || :
}

_setenv_direnv_holds() {
  [[ $_setenv_held == *" \"$1\": "* ]]
}

# Notes how to take the active profile out of direnv's copy. A new shell inherits that copy, and
# so has to inherit this.
_setenv_lend() {
  local _setenv_part
  for _setenv_part in OLD HEAD TAIL; do
    eval "[[ -z \${SETENV_${_setenv_part}_$1+x} ]] ||
      \\export SETENV_DIRENV_${_setenv_part}_$1=\"\$SETENV_${_setenv_part}_$1\""
  done
  export SETENV_DIRENV="${SETENV_DIRENV:+$SETENV_DIRENV }$1"
  _setenv_overridden="$_setenv_overridden $1"
}

# Corrects a variable that direnv has just written. Of the two, whichever set it later still wins.
_setenv_correct() {
  local _setenv_state
  _setenv_without_lent "$1"
  if [[ " ${SETENV_VARS-} " != *" $1 "* ]]; then
    _setenv_put "$1" "$_setenv_state"
  else
    _setenv_replace_earlier "$1" "$_setenv_state"
    if [[ "$_setenv_overridden " == *" $1 "* ]]; then
      if [[ " ${SETENV_LISTS-} " == *" $1 "* ]]; then eval "\\export SETENV_MADE_$1=\"\${$1-}\""; fi
    elif ! _setenv_extend_again "$1"; then
      _setenv_put "$1" "$_setenv_state"
      if [[ $_setenv_unchecked != 1 ]]; then _setenv_unchecked="$_setenv_unchecked $1"; fi
    fi
  fi
  if ! _setenv_direnv_holds "$1"; then _setenv_end_loan "$1"; fi
}

# Sets _setenv_state to what a variable would be, had direnv's copy held no profile.
_setenv_without_lent() {
  local _setenv_value _setenv_is_list
  eval "_setenv_state=\${$1+x}\${$1-}
    _setenv_is_list=\${SETENV_DIRENV_HEAD_$1+x}\${SETENV_DIRENV_TAIL_$1+x}"
  if [[ -n $_setenv_is_list ]]; then
    _setenv_state=''
    if _setenv_without_entries "$1" DIRENV_; then _setenv_state=x$_setenv_value; fi
  elif [[ " ${SETENV_DIRENV-} " == *" $1 "* ]] && ! _setenv_direnv_holds "$1"; then
    eval "_setenv_state=\${SETENV_DIRENV_OLD_$1+x}\${SETENV_DIRENV_OLD_$1-}"
  fi
}

_setenv_end_loan() {
  unset "SETENV_DIRENV_OLD_$1" "SETENV_DIRENV_HEAD_$1" "SETENV_DIRENV_TAIL_$1"
  _setenv_strike SETENV_DIRENV "$1"
  _setenv_strike _setenv_overridden "$1"
  _setenv_overridden=" ${_setenv_overridden-}"
}
