# Decides which profile the working directory calls for, and brings it.

_setenv_watched='' _setenv_seen=${_setenv_seen-} _setenv_said=${_setenv_said-}
_setenv_reads=${_setenv_reads-} _setenv_inputs=${_setenv_inputs-}

_setenv_update() {
  # The facts that the hook's script gives of a project.
  local _setenv_version='' _setenv_approval='' _setenv_notice='' _setenv_reminder='' _setenv_picked=''
  case ${SETENV_EXPIRES-}${SETENV_KEPT_EXPIRES-} in ?*) _setenv_expire ;; esac
  case ${_setenv_unchecked-}:${SETENV_KEPT_FILES-} in 1:?*) _setenv_inherit_kept_files ;; esac
  _setenv_follow
  case $_setenv_project in ?*) _setenv_look_at_project ;; esac
  if [ -n "$_setenv_due" ]; then
    # Cleared first, so that Ctrl-C during a slow secret does not bring it back at once.
    _setenv_due=''
    case $_setenv_project:$_setenv_typed:${SETENV_KEPT_PROFILE-} in
      # The usual way out: no project, nothing typed and nothing kept.
      :-:) _setenv_leave ;;
      *) _setenv_settle_inside || _setenv_settle_outside || _setenv_is_kept_alone || _setenv_leave ;;
    esac
  fi
  case ${SETENV_RENEWS-}${SETENV_KEPT_RENEWS-} in ?*) _setenv_renew ;; esac
  case $_setenv_project in ?*) _setenv_tell_needs ;; esac
  return 0
}

# Fetches the values again if they are too old. If that fails, the core says so once, and they stay.
_setenv_renew() {
  _setenv_is_past "${SETENV_RENEWS-}" "${SETENV_KEPT_RENEWS-}" || return 0
  unset SETENV_RENEWS
  if _setenv_is_kept_alone; then unset SETENV_KEPT_RENEWS; fi
  _setenv_bring_active renew
}

# Leaves the profiles whose time is up.
_setenv_expire() {
  if _setenv_is_past "${SETENV_EXPIRES-}"; then
    _setenv_leave ': its time is up'
    _setenv_note_typed
  fi
  _setenv_is_past "${SETENV_KEPT_EXPIRES-}" || return 0
  # The profile that is active may have been made with the kept one's values, so it is applied again.
  _setenv_end_kept ': its time is up'
  if [ -z "${SETENV_VARS+x}" ]; then
    _setenv_undo 2>/dev/null
  else
    _setenv_bring_active edited || _setenv_leave
  fi
}

# Makes an update due if the project's files, its choice or the variables that it reads have changed.
_setenv_look_at_project() {
  local _setenv_text
  if [ "$_setenv_watched" != "$_setenv_home:$_setenv_project" ] || ! _setenv_files_are_unchanged; then
    _setenv_watch_project
  elif [ -n "$_setenv_due" ] && ! _setenv_settings_are_unchanged; then
    # On entering, times are not enough.
    _setenv_watch_project
  fi
  _setenv_describe_project
  _setenv_pick
  if [ "$_setenv_version $_setenv_picked" != "$_setenv_seen" ]; then
    _setenv_seen="$_setenv_version $_setenv_picked" _setenv_due=1
  fi
  if [ -n "$_setenv_reads" ] && _setenv_inputs_changed; then
    unset SETENV_ID
    _setenv_reads='' _setenv_due=1
  fi
}

# The hook's script defines the five functions below for this project.
_setenv_watch_project() {
  local _setenv_mode=project _setenv_result
  _setenv_watched=''
  _setenv_load "$_setenv_project" hook || _setenv_ask "$_setenv_project" switch
  if [ "$_setenv_result" = miss ]; then
    # The core did not run and has said why. Trying again at every prompt would not help.
    _setenv_files_are_unchanged() { :; }
    _setenv_settings_are_unchanged() { return 1; }
    _setenv_describe_project() { _setenv_version=failed _setenv_approval=blocked; }
    _setenv_pick() { :; }
    _setenv_tell_needs() { :; }
  fi
  _setenv_watched=$_setenv_home:$_setenv_project
}

# Applies what the project's level asks for. Fails if that is nothing, or cannot be had.
_setenv_settle_inside() {
  if [ -z "$_setenv_project" ]; then return 1; fi
  case $_setenv_approval:$_setenv_typed:$_setenv_picked in
    blocked:*) _setenv_drop_fetched && _setenv_tell "$_setenv_notice" ;;
    open::) _setenv_tell "$_setenv_notice" ;;
    *) _setenv_said='' ;;
  esac
  if [ -n "$_setenv_reminder" ]; then _setenv_warn_once "$_setenv_reminder"; fi
  if [ "$_setenv_typed" = - ]; then
    _setenv_is_kept_alone || _setenv_leave
  elif [ -z "$_setenv_typed" ]; then
    [ -n "$_setenv_picked" ] && _setenv_bring_unasked "$_setenv_project" "@$_setenv_picked" ''
  elif [ "$_setenv_approval" = blocked ] && _setenv_is_same_place "$_setenv_typed_in" "$_setenv_project"; then
    return 1
  else
    _setenv_bring_unasked "$_setenv_typed_in" "$_setenv_typed" "$_setenv_typed_until"
  fi
}

# Applies what was typed outside all projects. The levels stay as they are.
_setenv_settle_outside() {
  local _setenv_project="$_setenv_project" _setenv_outer="$_setenv_outer" _setenv_typed="$_setenv_typed"
  local _setenv_typed_in="$_setenv_typed_in" _setenv_typed_until="$_setenv_typed_until"
  while [ -n "$_setenv_project" ]; do _setenv_pop; done
  [ "${_setenv_typed:--}" != - ] && _setenv_bring_unasked "$_setenv_typed_in" "$_setenv_typed" "$_setenv_typed_until"
}

# An edit has broken the schema of the profile just left, and has said how. The next prompt need not.
_setenv_give_way() {
  local _setenv_version='' _setenv_approval='' _setenv_notice='' _setenv_reminder='' _setenv_picked=''
  if [ -z "$_setenv_project" ]; then
    _setenv_note_typed
  elif [ -z "$_setenv_due" ]; then
    _setenv_look_at_project
    _setenv_due=''
  fi
}

# _setenv_bring_unasked PLACE CHOICE DEADLINE
_setenv_bring_unasked() {
  case $3 in ?*) if _setenv_is_past "$3"; then return 1; fi ;; esac
  case ${_setenv_manner-} in
    peek) _setenv_bring peek "$@" ;;
    *) _setenv_bring hook "$@" ;;
  esac
}

_setenv_time_is_up() {
  if [ -z "${SETENV_EXPIRES-}${SETENV_RENEWS-}${SETENV_KEPT_EXPIRES-}${SETENV_KEPT_RENEWS-}" ]; then return 1; fi
  _setenv_is_past "${SETENV_EXPIRES-}" "${SETENV_RENEWS-}" "${SETENV_KEPT_EXPIRES-}" "${SETENV_KEPT_RENEWS-}"
}

# _setenv_is_past DEADLINE... holds if any of them is.
_setenv_is_past() {
  local _setenv_now _setenv_each
  for _setenv_each; do
    case $_setenv_each in '' | *[!0-9]*) continue ;; esac
    _setenv_clock
    if [ "$_setenv_now" -ge "$_setenv_each" ]; then return 0; fi
  done
  return 1
}

# Notes the outside variables that the profile which was just described reads.
_setenv_watch_inputs() {
  local _setenv_values
  _setenv_reads=$_setenv_will_read
  if [ -n "$_setenv_reads" ]; then
    _setenv_read_inputs
    _setenv_inputs=$_setenv_values
  fi
}

_setenv_inputs_changed() {
  local _setenv_values
  if [ -z "$_setenv_reads" ]; then return 1; fi
  _setenv_read_inputs
  [ "$_setenv_values" != "$_setenv_inputs" ]
}

# Sets _setenv_values to those of the variables in _setenv_reads.
_setenv_read_inputs() {
  local IFS=' ' _setenv_each _setenv_value
  _setenv_values=''
  for _setenv_each in $_setenv_reads; do
    if _setenv_outside "$_setenv_each"; then _setenv_values="$_setenv_values $_setenv_each=$_setenv_value"; fi
  done
}

# The rest is called by compiled scripts.

# _setenv_announce RECORD LINE NOTICE OPTION prints a notice, unless some shell has recorded that.
# The option is for a user who is not in the project's top directory.
_setenv_announce() {
  local _setenv_line=''
  if [ -f "$1" ] && [ -r "$1" ]; then read -r _setenv_line <"$1"; fi
  if [ "$_setenv_line" = "$2" ] || [ -n "${_setenv_manner-}" ]; then return 0; fi
  if [ . -ef "$_setenv_project" ]; then _setenv_warn "$3"; else _setenv_warn "$3$4"; fi
  printf '%s\n' "$2" 2>/dev/null >|"$1"
}

# _setenv_read_branch FILE sets _setenv_branch if the file names one, as GitCheckout.branch would.
_setenv_read_branch() {
  local _setenv_line=''
  if [ -f "$1" ] && [ -r "$1" ]; then read -r _setenv_line <"$1"; fi
  case ${_setenv_line#ref: } in
    refs/heads/*) _setenv_branch=${_setenv_line#*refs/heads/} ;;
    *) return 1 ;;
  esac
}

# _setenv_read_branch_variables NAME... sets _setenv_branch to the first value among them.
_setenv_read_branch_variables() {
  local _setenv_each
  for _setenv_each; do
    eval "_setenv_branch=\${$_setenv_each-}"
    if [ -n "$_setenv_branch" ]; then return 0; fi
  done
}

# _setenv_detect NAME WARNING VALUE=PROFILE... picks the profile that goes with a variable's value.
_setenv_detect() {
  local _setenv_each _setenv_value _setenv_warning="$2"
  if ! _setenv_outside "$1" || [ -z "$_setenv_value" ]; then return 1; fi
  shift 2
  for _setenv_each; do
    if [ "${_setenv_each%%=*}" = "$_setenv_value" ]; then
      _setenv_picked=${_setenv_each#*=}
      return 0
    fi
  done
  _setenv_warn_once "$_setenv_warning"
  return 1
}
