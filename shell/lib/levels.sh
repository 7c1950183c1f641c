# Remembers what was typed in each project that the shell is in, and outside them all.
#
# A level is four values: its project (none outside), the choice typed there ("-" for off), the
# place that choice came from, and its deadline. Entering a project pushes the current level on
# _setenv_outer, where each value ends in "/./", which no real path holds.

_setenv_push() {
  _setenv_outer=$_setenv_project/./$_setenv_typed/./$_setenv_typed_in/./$_setenv_typed_until/./$_setenv_outer
  _setenv_project=$1 _setenv_typed='' _setenv_typed_in='' _setenv_typed_until=''
}

_setenv_pop() {
  case $_setenv_outer in */./*/./*/./*/./*) ;; *) _setenv_outer=/.//.//.//./ ;; esac
  _setenv_project=${_setenv_outer%%/./*} _setenv_outer=${_setenv_outer#*/./}
  _setenv_typed=${_setenv_outer%%/./*} _setenv_outer=${_setenv_outer#*/./}
  _setenv_typed_in=${_setenv_outer%%/./*} _setenv_outer=${_setenv_outer#*/./}
  _setenv_typed_until=${_setenv_outer%%/./*} _setenv_outer=${_setenv_outer#*/./}
}

# Takes what is active now for what was typed at this level. A kept profile belongs to no level.
_setenv_note_typed() {
  _setenv_typed=${SETENV_PROFILE:--} _setenv_typed_in=${SETENV_ORIGIN-}
  _setenv_typed_until=${SETENV_EXPIRES-} _setenv_due=''
  if [ "$_setenv_typed" != - ] && _setenv_is_kept_alone; then _setenv_typed=-; fi
}

# Forgets the user's own profiles at every level, so that none comes back to replace a kept one.
_setenv_forget_own_choices() {
  if [ "$_setenv_typed" != - ] && [ ! -d "$_setenv_typed_in" ]; then _setenv_typed=''; fi
  if [ -z "$_setenv_project" ]; then return 0; fi
  set -- "$_setenv_project" "$_setenv_typed" "$_setenv_typed_in" "$_setenv_typed_until"
  _setenv_pop
  _setenv_forget_own_choices
  _setenv_push "$1"
  _setenv_typed=$2 _setenv_typed_in=$3 _setenv_typed_until=$4
}

# Brings the levels in line with the working directory, and applies nothing. Sets _setenv_root.
_setenv_follow() {
  _setenv_find_root
  if [ "$_setenv_root" = "$_setenv_project" ]; then return 0; fi
  # While a move is still due, the active profile is that of a project already left.
  if [ -z "$_setenv_project$_setenv_due" ]; then _setenv_note_typed; fi
  while [ -n "$_setenv_project" ]; do
    case ${_setenv_root:+$_setenv_root/} in "${_setenv_project%/}"/*) break ;; esac
    _setenv_pop
  done
  if [ "$_setenv_root" != "$_setenv_project" ]; then _setenv_push "$_setenv_root"; fi
  _setenv_due=1 _setenv_said=''
}

# Lets a new shell carry on from here. If it could work that out alone, nothing of ours is exported.
_setenv_publish() {
  if [ -n "$_setenv_due" ]; then return 0; fi
  case ${SETENV_VARS+active}:$_setenv_project:$_setenv_typed in
    active:* | :?*:-) _setenv_export_levels ;;
    *) unset SETENV_PLACES ;;
  esac
}

_setenv_export_levels() {
  export SETENV_PLACES="$_setenv_project/./$_setenv_typed/./$_setenv_typed_in/./$_setenv_typed_until/./$_setenv_outer"
}

# An rc file may be read twice.
if [ -z "${_setenv_project+x}" ]; then
  _setenv_outer=${SETENV_PLACES-} _setenv_due=''
  _setenv_pop
fi
