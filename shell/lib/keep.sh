# Keeps one of the user's own profiles in force beneath each project's.
#
# The SETENV_KEPT_ variables are a copy of that profile, made when it was applied. After a project's
# script has run, the copy supplies the names that the script left alone. Both profiles share one
# undo state, and bringing the kept one back takes neither the cache nor the core.

# The state that the copy needs in order to be the active profile again.
_setenv_kept_facts='PROFILE ID ORIGIN EXPIRES RENEWS FETCHED FILES'

# The names are evaluated and the profile's is printed, so a copy that is not ours is ignored.
case ${SETENV_KEPT_PROFILE-} in *[[:cntrl:]]*) unset SETENV_KEPT_PROFILE SETENV_KEPT_VARS ;; esac
case " ${SETENV_KEPT_VARS-}" in *[!A-Za-z0-9_\ ]* | *\ [0-9]*) unset SETENV_KEPT_PROFILE SETENV_KEPT_VARS ;; esac

# Holds if the active profile is the kept one.
_setenv_is_kept_alone() {
  [ -n "${SETENV_KEPT_PROFILE-}" ] && [ -z "${SETENV_BENEATH-}" ]
}

# _setenv_is_kept NAME ORIGIN
_setenv_is_kept() {
  [ -n "$1" ] && [ "$1:$2" = "${SETENV_KEPT_PROFILE-}:${SETENV_KEPT_ORIGIN-}" ]
}

# Copies the profile that was just applied.
_setenv_keep() {
  local _setenv_each
  for _setenv_each in $_setenv_kept_facts VARS LISTS; do
    _setenv_copy "SETENV_$_setenv_each" "SETENV_KEPT_$_setenv_each"
  done
  _setenv_put SETENV_KEPT_COMPUTED "${_setenv_computed:+x$_setenv_computed}"
  _setenv_put SETENV_KEPT_SECRETS "${_setenv_secrets:+x$_setenv_secrets}"
  for _setenv_each in $SETENV_VARS; do
    if _setenv_is_kept_list "$_setenv_each"; then
      _setenv_copy "SETENV_HEAD_$_setenv_each" "SETENV_KEPT_HEAD_$_setenv_each"
      _setenv_copy "SETENV_TAIL_$_setenv_each" "SETENV_KEPT_TAIL_$_setenv_each"
    else
      _setenv_copy "$_setenv_each" "SETENV_KEPT_VALUE_$_setenv_each"
    fi
  done
}

# Drops the copy, with its files unless the active profile has them too. It changes no other variable.
_setenv_drop_kept() {
  local _setenv_names=''
  case ${SETENV_KEPT_FILES-} in
    '' | "${SETENV_FILES-}") ;;
    *) /bin/sh "$_setenv_lib/lib/folder.sh" release "$SETENV_KEPT_FILES" "${_setenv_owner-}" || : ;;
  esac
  _setenv_list_kept
  _setenv_clear "$_setenv_names" ''
}

# Adds the variables of the copy to _setenv_names. Kept.java reads the same ones.
_setenv_list_kept() {
  local _setenv_each
  for _setenv_each in $_setenv_kept_facts VARS LISTS COMPUTED SECRETS; do
    _setenv_names="$_setenv_names SETENV_KEPT_$_setenv_each"
  done
  for _setenv_each in ${SETENV_KEPT_VARS-}; do
    _setenv_names="$_setenv_names SETENV_KEPT_VALUE_$_setenv_each"
    _setenv_names="$_setenv_names SETENV_KEPT_HEAD_$_setenv_each SETENV_KEPT_TAIL_$_setenv_each"
  done
}

# _setenv_end_kept [REASON] is for a kept profile beneath another, which has to be applied again or left.
_setenv_end_kept() {
  _setenv_say "left '${SETENV_KEPT_PROFILE-}'${1-}"
  _setenv_drop_kept
  unset SETENV_ID SETENV_BENEATH
}

# Makes a new shell an owner of the kept profile's files. If they are gone, they are written again.
_setenv_inherit_kept_files() {
  if /bin/sh "$_setenv_lib/lib/folder.sh" join "$SETENV_KEPT_FILES" "${_setenv_owner-}"; then
    # shellcheck source=/dev/null
    . "$_setenv_lib/lib/files.sh"
  else
    unset SETENV_ID SETENV_KEPT_ID
    _setenv_bring_active edited
  fi
}

# A profile was just applied while one is kept. One of the user's own replaces that; any other lies over it.
_setenv_meet_kept() {
  case $_setenv_role in
    own | keep)
      _setenv_was=$SETENV_KEPT_PROFILE _setenv_was_in=${SETENV_KEPT_ORIGIN-} _setenv_was_until=${SETENV_KEPT_EXPIRES-}
      if _setenv_is_kept "$_setenv_name" "$_setenv_origin"; then
        _setenv_role=kept
      elif [ "$_setenv_role" = own ]; then
        _setenv_summary="$_setenv_summary; no profile is kept now"
      fi
      _setenv_drop_kept
      ;;
    *)
      if _setenv_is_kept "$_setenv_was" "$_setenv_was_in"; then _setenv_was=''; fi
      _setenv_add_kept
      _setenv_computed="$_setenv_computed ${SETENV_KEPT_COMPUTED-}"
      export SETENV_BENEATH="$SETENV_KEPT_PROFILE"
      ;;
  esac
}

# Undoes the active profile, and makes the kept one the active one if there is one.
_setenv_undo_to_kept() {
  local _setenv_each _setenv_hidden
  _setenv_undo
  if [ -z "${SETENV_KEPT_PROFILE-}" ]; then return 0; fi
  _setenv_add_kept
  for _setenv_each in $_setenv_kept_facts; do
    _setenv_copy "SETENV_KEPT_$_setenv_each" "SETENV_$_setenv_each"
  done
  _setenv_put SETENV_PREVIOUS "${_setenv_previous:+x$_setenv_previous}"
}

# Adds the copy to what is applied. Sets _setenv_hidden to the names whose values are overridden.
_setenv_add_kept() {
  local _setenv_over="${SETENV_VARS-}" _setenv_missing='' _setenv_present='' _setenv_each
  local _setenv_name="${SETENV_PROFILE-}" _setenv_skipped='' _setenv_result
  _setenv_hidden=''
  for _setenv_each in ${SETENV_KEPT_VARS-}; do
    case " $_setenv_over " in
      *" $_setenv_each "*) _setenv_merge_kept "$_setenv_each" ;;
      *)
        _setenv_missing="$_setenv_missing $_setenv_each"
        eval "_setenv_present=\$_setenv_present\${$_setenv_each+ $_setenv_each}"
        ;;
    esac
  done
  set -- "${SETENV_SAVED-}" "${SETENV_UNEXPORTED-}"
  unset SETENV_SAVED SETENV_UNEXPORTED
  # shellcheck disable=SC2086 # a list of names
  _setenv_begin "${_setenv_missing# }" $_setenv_present
  for _setenv_each in $SETENV_VARS; do
    if _setenv_is_kept_list "$_setenv_each"; then
      eval "_setenv_extend $_setenv_each \"\${SETENV_KEPT_HEAD_$_setenv_each-}\" \"\${SETENV_KEPT_TAIL_$_setenv_each-}\""
    else
      _setenv_copy "SETENV_KEPT_VALUE_$_setenv_each" "$_setenv_each"
    fi
  done
  if [ -n "$_setenv_over" ]; then export SETENV_VARS="$_setenv_over${SETENV_VARS:+ $SETENV_VARS}"; fi
  if [ -n "$1" ]; then export SETENV_SAVED="$1${SETENV_SAVED:+ $SETENV_SAVED}"; fi
  if [ -n "$2" ]; then export SETENV_UNEXPORTED="$2${SETENV_UNEXPORTED:+ $SETENV_UNEXPORTED}"; fi
  _setenv_applied=$SETENV_VARS:${SETENV_SAVED-}
}

# Both profiles have this name. A value overrides the kept one, and a list's entries go round it.
_setenv_merge_kept() {
  local _setenv_value _setenv_head _setenv_tail
  case " ${SETENV_LISTS-} " in
    *" $1 "*) ;;
    *)
      if _setenv_is_kept_list "$1" ||
        eval "\\test \"\${$1+x}\${$1-}\" != \"\${SETENV_KEPT_VALUE_$1+x}\${SETENV_KEPT_VALUE_$1-}\""; then
        _setenv_hidden=${_setenv_hidden:+$_setenv_hidden, }$1
      fi
      return 0
      ;;
  esac
  eval "_setenv_head=\${SETENV_HEAD_$1-} _setenv_tail=\${SETENV_TAIL_$1-}"
  _setenv_strike SETENV_LISTS "$1"
  if _setenv_is_kept_list "$1"; then
    eval "_setenv_value=\${SETENV_KEPT_HEAD_$1-}"
    _setenv_surround "$_setenv_head" ''
    _setenv_head=$_setenv_value
    eval "_setenv_value=\${SETENV_KEPT_TAIL_$1-}"
    _setenv_surround '' "$_setenv_tail"
    _setenv_extend "$1" "$_setenv_head" "$_setenv_value"
  else
    eval "_setenv_value=\${SETENV_KEPT_VALUE_$1-}"
    _setenv_surround "$_setenv_head" "$_setenv_tail"
    export "$1=$_setenv_value"
    unset "SETENV_HEAD_$1" "SETENV_TAIL_$1" "SETENV_MADE_$1"
  fi
}

# _setenv_outside for a name that the kept profile has. To a project, that is part of the environment.
_setenv_outside_with_kept() {
  local _setenv_ignores_kept=1
  if _setenv_is_kept_list "$1"; then
    _setenv_outside "$1" || :
    eval "_setenv_surround \"\${SETENV_KEPT_HEAD_$1-}\" \"\${SETENV_KEPT_TAIL_$1-}\""
  else
    eval "_setenv_value=\${SETENV_KEPT_VALUE_$1-}; \\test -n \"\${SETENV_KEPT_VALUE_$1+x}\""
  fi
}

_setenv_is_kept_list() {
  case " ${SETENV_KEPT_LISTS-} " in *" $1 "*) return 0 ;; esac
  return 1
}

# _setenv_surround HEAD TAIL puts entries round the list in _setenv_value.
_setenv_surround() {
  _setenv_value=$1${1:+${_setenv_value:+:}}$_setenv_value
  _setenv_value=$_setenv_value${2:+${_setenv_value:+:}}$2
}

# _setenv_copy FROM TO exports the same value, or unsets TO.
_setenv_copy() {
  eval "_setenv_put $2 \"\${$1+x}\${$1-}\""
}
