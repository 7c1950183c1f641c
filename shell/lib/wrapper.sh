# The setenv function.

# As part of a list, nothing inside trips "set -e".
setenv() {
  _setenv_mind_locals _setenv_main "$@" || return
}

# _setenv_enter FUNCTION ARGUMENT... is the way into all work. It declares what the functions share.
_setenv_enter() {
  case $- in
    *a*)
      # Under "set -a" all our own variables and functions would reach every command.
      set +a
      _setenv_enter "$@"
      set -a -- "$?"
      return "$1"
      ;;
  esac
  local IFS=' ' _setenv_user _setenv_home _setenv_root _setenv_value _setenv_status=0
  _setenv_where=''
  _setenv_find_home
  # The launcher has no memory of direnv's last change.
  if [ "${DIRENV_WATCHES-}" != "${_setenv_watches-${DIRENV_WATCHES-}}" ]; then _setenv_follow_direnv; fi
  "$@" || _setenv_status=$?
  _setenv_publish
  return "$_setenv_status"
}

_setenv_main() {
  local _setenv_word _setenv_call _setenv_place _setenv_choice _setenv_result
  _setenv_classify "$@"
  case $_setenv_call:$_setenv_word:$# in
    command:current:1) _setenv_current || _setenv_as_job "$@" ;;
    command:list:1) _setenv_list || _setenv_as_job "$@" ;;
    switch:off:1) _setenv_off ;;
    switch:reload:1) _setenv_reload ;;
    switch:reload:*) _setenv_switch reload '' '' '' "$@" ;;
    switch:*)
      # In "cd project && setenv x" the hook has not run yet, and must not override x when it does.
      _setenv_follow
      _setenv_find_place
      _setenv_join "$@"
      if [ "$_setenv_word" = ui ]; then
        _setenv_browse "$@"
      else
        _setenv_switch typed "$_setenv_place" "$_setenv_choice" '' "$@"
      fi
      ;;
    *) _setenv_as_job "$@" && _setenv_after_command ;;
  esac
}

_setenv_list() {
  _setenv_find_root
  _setenv_find_place
  _setenv_load "$_setenv_place" list
}

_setenv_off() {
  _setenv_follow
  if [ -z "${SETENV_VARS+x}" ] && ! _setenv_take_over_run; then _setenv_say 'no profile is active'; fi
  if [ -n "${SETENV_BENEATH-}" ]; then _setenv_end_kept; else _setenv_drop_kept; fi
  _setenv_leave
  _setenv_note_typed
}

_setenv_reload() {
  _setenv_drop_stored
  _setenv_follow
  if [ -n "${SETENV_VARS+x}" ] && [ -z "$_setenv_due" ]; then
    _setenv_bring_active reload || return
    # With only the kept profile active, the project's own is still to be tried again.
    if [ -z "$_setenv_project" ] || ! _setenv_is_kept_alone; then return 0; fi
  fi
  if [ -n "$_setenv_project$_setenv_due" ]; then
    if [ -n "$_setenv_project" ]; then _setenv_typed=''; fi
    _setenv_said='' _setenv_due=1 _setenv_watched=''
    _setenv_update_afresh
  else
    _setenv_say 'no profile is active'
  fi
}

# An update for which no compiled script counts.
_setenv_update_afresh() {
  local _setenv_distrusts_cache=1
  _setenv_drop_fetched
  _setenv_update
}

_setenv_browse() {
  _setenv_switch typed '' '' '' "$@"
  set -- $?
  # It may have edited the active profile.
  _setenv_bring_active edited
  return "$1"
}

# Becomes a command whose output is for the user. _setenv_as_job calls it in a subshell.
_setenv_pass_on() {
  _setenv_facts=${_setenv_loaded_at-}
  if _setenv_is_hooked; then _setenv_facts="$_setenv_facts hooked"; fi
  # macOS drops these when the launcher's sh starts, so they travel under other names.
  for _setenv_each in DYLD_LIBRARY_PATH DYLD_FALLBACK_LIBRARY_PATH DYLD_FRAMEWORK_PATH \
    DYLD_FALLBACK_FRAMEWORK_PATH DYLD_INSERT_LIBRARIES LD_LIBRARY_PATH; do
    if _setenv_is_exported "$_setenv_each"; then
      eval "\\export SETENV_HELD_$_setenv_each=\"\$$_setenv_each\""
      export SETENV_HELD="${SETENV_HELD-} $_setenv_each"
    fi
  done
  exec "$_setenv_lib/setenv" "--wrapper=$_setenv_protocol,$_setenv_shell,direct,$_setenv_facts" "$@"
}

_setenv_after_command() {
  if [ "$_setenv_word" = deny ]; then _setenv_drop_fetched; fi
  if [ "$_setenv_call" = edit ]; then
    _setenv_after_edit
  elif [ "$_setenv_word" = bind ] && [ -n "$_setenv_project" ]; then
    _setenv_typed='' _setenv_due=1
  fi
  return 0
}

# In bash, "echo x | setenv add ..." is a subshell, whose switch ends with it and so is no news.
# In a project the next prompt sees the edit; elsewhere no file is watched.
_setenv_after_edit() {
  local _setenv_manner='' _setenv_id_before="${SETENV_ID-}"
  _setenv_find_manner
  _setenv_bring_active edited
  if [ -n "$_setenv_manner" ] && [ -z "$_setenv_project" ] && [ "${SETENV_ID-}" != "$_setenv_id_before" ]; then
    _setenv_manner=''
    _setenv_warn "setenv: that ran in a subshell, so this shell has the old values until 'setenv reload'"
  fi
}

# The rest is called by compiled scripts.

_setenv_print_profiles() {
  local _setenv_each
  _setenv_result=listed
  printf 'Available profiles:\n'
  for _setenv_each; do
    case "+${SETENV_BENEATH-}+${SETENV_PROFILE-}+" in
      *"+$_setenv_each+"*) printf '  * %s\n' "$_setenv_each" ;;
      *) printf '    %s\n' "$_setenv_each" ;;
    esac
  done
}
