# Applies a profile and undoes it. Callers set IFS to a space.

_setenv_applied=''

# Gives every variable its earlier state.
_setenv_undo() {
  local _setenv_each _setenv_value
  _setenv_unchecked='' _setenv_overridden='' _setenv_has_switched=1
  case ${SETENV_VARS+active}:${SETENV_RUN_VARS+run} in
    :) return 0 ;;
    :run) _setenv_take_over_run ;;
  esac
  if [ "$SETENV_VARS:${SETENV_SAVED-}" != "$_setenv_applied" ]; then _setenv_adopt; fi
  # The profile's files go with it, unless they are kept or the script that is running has the same ones.
  case ${SETENV_FILES-} in
    '' | "${_setenv_files-}" | "${SETENV_KEPT_FILES-}") ;;
    *) /bin/sh "$_setenv_lib/lib/folder.sh" release "$SETENV_FILES" "${_setenv_owner-}" || : ;;
  esac
  for _setenv_each in ${SETENV_LISTS-}; do
    if [ -n "${_setenv_scopes-}" ]; then _setenv_uncover "$_setenv_each"; fi
    if _setenv_without_entries "$_setenv_each"; then
      _setenv_set_earlier "$_setenv_each" "$_setenv_value"
    fi
  done
  if [ -n "${_setenv_scopes-}" ]; then _setenv_clear_locals; fi
  _setenv_clear "$SETENV_VARS" "${SETENV_SAVED-} ${SETENV_UNEXPORTED-}"
  for _setenv_each in ${SETENV_SAVED-} ${SETENV_UNEXPORTED-}; do
    eval "\\export $_setenv_each=\"\${SETENV_OLD_$_setenv_each-}\"" || :
  done
  for _setenv_each in ${SETENV_UNEXPORTED-}; do
    _setenv_unexport "$_setenv_each"
  done
  _setenv_forget
}

# Makes the profile that "run" gave this shell an active one. Fails if there is none.
_setenv_take_over_run() {
  [ -n "${SETENV_RUN_VARS+x}" ] && export SETENV_VARS="$SETENV_RUN_VARS"
}

# _setenv_set_earlier NAME VALUE says what is to come back.
_setenv_set_earlier() {
  export "SETENV_OLD_$1=$2"
  case " ${SETENV_SAVED-} ${SETENV_UNEXPORTED-} " in
    *" $1 "*) ;;
    *) export SETENV_SAVED="${SETENV_SAVED:+$SETENV_SAVED }$1" ;;
  esac
}

# _setenv_replace_earlier NAME STATE. A state is a value behind an "x", or empty for "not set".
_setenv_replace_earlier() {
  local _setenv_is=exported
  if [ -n "$2" ]; then _setenv_kind "$1"; fi
  _setenv_strike SETENV_SAVED "$1"
  _setenv_strike SETENV_UNEXPORTED "$1"
  unset "SETENV_OLD_$1"
  if [ -z "$2" ]; then return 0; fi
  if [ "$_setenv_is" = plain ] && eval "[ -n \"\${$1+x}\" ]"; then
    export SETENV_UNEXPORTED="${SETENV_UNEXPORTED:+$SETENV_UNEXPORTED }$1"
  fi
  _setenv_set_earlier "$1" "${2#x}"
}

# _setenv_put NAME STATE
_setenv_put() {
  if [ -n "$2" ]; then export "$1=${2#x}"; else unset "$1"; fi
}

# _setenv_strike VARIABLE NAME takes a name out of a list of names. An empty list is unset.
_setenv_strike() {
  local _setenv_all _setenv_each _setenv_rest=''
  eval "_setenv_all=\${$1-}"
  for _setenv_each in $_setenv_all; do
    if [ "$_setenv_each" != "$2" ]; then _setenv_rest=${_setenv_rest:+$_setenv_rest }$_setenv_each; fi
  done
  if [ -n "$_setenv_rest" ]; then eval "$1=\$_setenv_rest"; else unset "$1"; fi
}

# Puts our entries round a list's new earlier value. Fails for a variable that is no list of ours.
_setenv_extend_again() {
  local _setenv_skipped=''
  case " ${SETENV_LISTS-} " in *" $1 "*) ;; *) return 1 ;; esac
  _setenv_strike SETENV_LISTS "$1"
  eval "_setenv_extend $1 \"\${SETENV_HEAD_$1-}\" \"\${SETENV_TAIL_$1-}\""
}

# Drops the state and leaves the variables as they are.
_setenv_forget() {
  local _setenv_names
  _setenv_list_state
  _setenv_clear "$_setenv_names" ''
  _setenv_applied=''
}

# Sets _setenv_names to the variables that hold the state. Active.java has the same list.
_setenv_list_state() {
  local _setenv_each
  _setenv_names="SETENV_VARS SETENV_PROFILE SETENV_SAVED SETENV_UNEXPORTED SETENV_LISTS SETENV_ID \
SETENV_ORIGIN SETENV_EXPIRES SETENV_RENEWS SETENV_FETCHED SETENV_FILES \
SETENV_PREVIOUS SETENV_PLACES SETENV_RUN_VARS SETENV_BENEATH \
SETENV_SEEN SETENV_MENTIONED SETENV_READS SETENV_INPUTS"
  case ${SETENV_SAVED-}${SETENV_UNEXPORTED-}${SETENV_LISTS-} in '' | *[!A-Za-z0-9_\ ]*) return 0 ;; esac
  for _setenv_each in ${SETENV_SAVED-} ${SETENV_UNEXPORTED-}; do
    _setenv_names="$_setenv_names SETENV_OLD_$_setenv_each"
  done
  for _setenv_each in ${SETENV_LISTS-}; do
    _setenv_names="$_setenv_names SETENV_HEAD_$_setenv_each SETENV_TAIL_$_setenv_each SETENV_MADE_$_setenv_each"
  done
}

# State from another shell may name variables that this one owns, or not be ours at all.
_setenv_adopt() {
  local _setenv_list _setenv_each _setenv_all _setenv_usable _setenv_is
  if [ "$SETENV_VARS:${SETENV_SAVED-}" = "$_setenv_applied" ]; then return 0; fi
  for _setenv_list in VARS SAVED UNEXPORTED LISTS; do
    eval "_setenv_all=\${SETENV_$_setenv_list-}"
    _setenv_usable=''
    case " $_setenv_all" in
      *[!A-Za-z0-9_\ ]* | *\ [0-9]*) ;;
      *)
        for _setenv_each in $_setenv_all; do
          _setenv_kind "$_setenv_each"
          if [ "$_setenv_is" = fixed ]; then
            unset "SETENV_OLD_$_setenv_each"
          else
            _setenv_usable=${_setenv_usable:+$_setenv_usable }$_setenv_each
          fi
        done
        ;;
    esac
    if [ "$_setenv_usable" != "$_setenv_all" ]; then export "SETENV_$_setenv_list=$_setenv_usable"; fi
  done
  _setenv_applied=$SETENV_VARS:${SETENV_SAVED-}
}

# _setenv_without_entries NAME [DIRENV_] sets _setenv_value to a list less our entries, or less
# those that were lent to direnv. Fails if the earlier value is to return instead.
_setenv_without_entries() {
  local _setenv_made _setenv_head _setenv_tail _setenv_old _setenv_entry _setenv_rest
  eval "_setenv_value=\${$1-} _setenv_made=\${SETENV_${2-}MADE_$1-} _setenv_old=:\${SETENV_${2-}OLD_$1-}:
    _setenv_head=\${SETENV_${2-}HEAD_$1-} _setenv_tail=\${SETENV_${2-}TAIL_$1-}"
  if [ "$_setenv_value" = "$_setenv_made" ]; then return 1; fi
  _setenv_value=:$_setenv_value:
  _setenv_head=${_setenv_head:+$_setenv_head:} _setenv_tail=${_setenv_tail:+$_setenv_tail:}
  while [ -n "$_setenv_head$_setenv_tail" ]; do
    # Of an entry that we put in front the first copy goes, and of one behind the last.
    if [ -n "$_setenv_head" ]; then
      _setenv_entry=:${_setenv_head%%:*}: _setenv_head=${_setenv_head#*:}
      _setenv_rest=${_setenv_value%%"$_setenv_entry"*}:${_setenv_value#*"$_setenv_entry"}
    else
      _setenv_entry=:${_setenv_tail%%:*}: _setenv_tail=${_setenv_tail#*:}
      _setenv_rest=${_setenv_value%"$_setenv_entry"*}:${_setenv_value##*"$_setenv_entry"}
    fi
    case $_setenv_value in *"$_setenv_entry"*) ;; *) continue ;; esac
    # The last copy of an entry that was there before us is the user's.
    case $_setenv_old in
      *"$_setenv_entry"*) case $_setenv_rest in *"$_setenv_entry"*) ;; *) continue ;; esac ;;
    esac
    _setenv_value=$_setenv_rest
  done
  _setenv_value=${_setenv_value#:}
  _setenv_value=${_setenv_value%:}
  [ -n "$_setenv_value" ]
}

# Sets _setenv_value to what the environment would hold without the active profile. Fails if that is
# nothing. A kept profile counts, except for a script that sets _setenv_ignores_kept.
_setenv_outside() {
  _setenv_value=''
  case "${_setenv_ignores_kept-} ${SETENV_KEPT_VARS-} " in
    1*) ;;
    *" $1 "*)
      _setenv_outside_with_kept "$1"
      return
      ;;
  esac
  case " ${SETENV_VARS-${SETENV_RUN_VARS-}} " in
    *" $1 "*)
      case " ${SETENV_UNEXPORTED-} " in *" $1 "*) return 1 ;; esac
      case " ${SETENV_LISTS-} " in *" $1 "*) if _setenv_without_entries "$1"; then return 0; fi ;; esac
      set -- "SETENV_OLD_$1"
      ;;
    *) _setenv_is_exported "$1" || return ;;
  esac
  eval "_setenv_value=\${$1-}; \\test -n \"\${$1+x}\""
}

# The rest is called by compiled scripts.

# _setenv_begin NAMES PRESENT... saves the earlier state of those names that exist.
_setenv_begin() {
  local _setenv_names=" $1 " _setenv_each _setenv_is _setenv_saved='' _setenv_unexported=''
  shift
  if [ -n "${_setenv_scopes-}" ]; then
    _setenv_uncover_profile "$@"
    # shellcheck disable=SC2086 # a list of names
    set -- $_setenv_value
  fi
  for _setenv_each; do
    _setenv_kind "$_setenv_each"
    case $_setenv_is in
      exported) _setenv_saved="$_setenv_saved $_setenv_each" ;;
      plain) _setenv_unexported="$_setenv_unexported $_setenv_each" ;;
      fixed)
        _setenv_skipped="$_setenv_skipped $_setenv_each"
        _setenv_names="${_setenv_names%% "$_setenv_each" *} ${_setenv_names#* "$_setenv_each" }"
        continue
        ;;
    esac
    eval "\\export SETENV_OLD_$_setenv_each=\"\$$_setenv_each\""
  done
  _setenv_names=${_setenv_names# }
  export SETENV_VARS="${_setenv_names% }" SETENV_PROFILE="$_setenv_name" \
    ${_setenv_saved:+"SETENV_SAVED=${_setenv_saved# }"} ${_setenv_unexported:+"SETENV_UNEXPORTED=${_setenv_unexported# }"}
  _setenv_applied=$SETENV_VARS:${SETENV_SAVED-} _setenv_result=applied
  # In bash, a name declared as an integer but never set would have its value evaluated.
  if [ "$_setenv_shell" = bash ]; then _setenv_clear "$SETENV_VARS" ''; fi
}

_setenv_is_skipped() {
  case "$_setenv_skipped " in *" $1 "*) return 0 ;; esac
  return 1
}

# _setenv_unless_skipped export NAME=VALUE...
_setenv_unless_skipped() {
  local _setenv_each
  shift
  for _setenv_each; do
    if ! _setenv_is_skipped "${_setenv_each%%=*}"; then export "${_setenv_each?}"; fi
  done
}

_setenv_unset() {
  if ! _setenv_is_skipped "$1"; then unset "$1"; fi
}

# _setenv_extend NAME HEAD TAIL
_setenv_extend() {
  local _setenv_value
  if _setenv_is_skipped "$1"; then return 0; fi
  eval "_setenv_value=\${SETENV_OLD_$1-}"
  _setenv_value=$2${2:+${_setenv_value:+:}}$_setenv_value
  export "$1=$_setenv_value${3:+${_setenv_value:+:}}$3" "SETENV_HEAD_$1=$2" "SETENV_TAIL_$1=$3" \
    SETENV_LISTS="${SETENV_LISTS:+$SETENV_LISTS }$1"
  # Read back, as zsh may have dropped duplicates.
  eval "\\export SETENV_MADE_$1=\"\$$1\""
}
