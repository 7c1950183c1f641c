# Changes the profile, from the cache or through the core.

_setenv_previous=${_setenv_previous-${SETENV_PREVIOUS-}} _setenv_previous_in=${_setenv_previous_in-}
_setenv_mentioned=${_setenv_mentioned-}

# _setenv_switch MODE PLACE CHOICE DEADLINE ARGUMENT... asks the core with the arguments if the
# cache does not have the choice. docs/wrappers.md lists the modes, the results and the facts.
_setenv_switch() {
  local _setenv_mode="$1" _setenv_from="$2" _setenv_choice="$3" _setenv_until="$4" _setenv_result=miss
  local _setenv_was="${SETENV_PROFILE-}" _setenv_was_in="${SETENV_ORIGIN-}" _setenv_skipped='' _setenv_hidden=''
  # The facts that a script gives of its profile.
  local _setenv_name='' _setenv_id='' _setenv_origin='' _setenv_access='' _setenv_will_read=''
  local _setenv_ttl='' _setenv_renews='' _setenv_fetched='' _setenv_computed=''
  local _setenv_summary='' _setenv_warnings='' _setenv_mention='' _setenv_role='' _setenv_secrets=''
  local _setenv_was_until="${SETENV_EXPIRES-}"
  shift 4
  case $_setenv_mode:$_setenv_choice in
    reload:*) _setenv_drop_fetched ;;
    *: | */*) ;;
    *)
      # The user's [vars] must not override a kept profile, so a script without them may be stored too.
      if [ -z "${SETENV_KEPT_PROFILE-}" ] || ! _setenv_load "$_setenv_from" "over-$_setenv_choice"; then
        _setenv_load "$_setenv_from" "use-$_setenv_choice"
      fi
      ;;
  esac
  case $_setenv_mode:$_setenv_result in
    resume:* | renew:*) ;;
    *:core) _setenv_use_fetched ;;
  esac
  case $_setenv_mode:$_setenv_result in
    peek:core) ;;
    *:core | *:miss)
      # The core may fail or be interrupted, and another project's variables must be gone by then.
      if [ "$_setenv_mode" = hook ] && ! _setenv_is_same_place "${_setenv_was_in:-$_setenv_from}" "$_setenv_from"; then
        _setenv_undo_to_kept 2>/dev/null
      fi
      _setenv_ask "$_setenv_from" "$@" || return
      ;;
  esac
  case $_setenv_result in
    applied) _setenv_finish ;;
    same) _setenv_watch_inputs ;;
    left | invalid) _setenv_leave_as_told ;;
    protected)
      _setenv_tell "setenv: '$_setenv_name' is protected, so it is not loaded automatically. Type: setenv $_setenv_name"
      return 1
      ;;
    core) return 1 ;;
  esac
  case $_setenv_mode:$_setenv_result:$_setenv_role in
    typed:applied:kept)
      # The project's profile goes back on top.
      _setenv_forget_own_choices
      _setenv_due=1
      _setenv_update
      ;;
    typed:applied:*) _setenv_note_typed ;;
  esac
}

# _setenv_bring MODE PLACE CHOICE DEADLINE applies a choice that was not typed just now.
_setenv_bring() {
  _setenv_switch "$@" switch -- "$3"
}

# _setenv_bring_active MODE. A choice that starts with @ is one that nobody named.
_setenv_bring_active() {
  if [ -z "${SETENV_VARS+x}" ] || [ -z "${SETENV_PROFILE-}" ]; then return 0; fi
  if [ -z "$_setenv_typed" ] && [ "$_setenv_project" -ef "${SETENV_ORIGIN-}" ]; then
    set -- "$1" "$SETENV_ORIGIN" "@$SETENV_PROFILE"
  elif [ -z "$_setenv_typed" ] && [ -n "${_setenv_project:+${SETENV_BENEATH-}}" ] && [ -z "${SETENV_ORIGIN-}" ]; then
    # The directory has chosen one of the user's own, which would replace the kept one if it were named.
    set -- "$1" "$_setenv_project" "@$SETENV_PROFILE"
  else
    set -- "$1" "${SETENV_ORIGIN-}" "$SETENV_PROFILE"
  fi
  set -- "$@" "${SETENV_EXPIRES-}"
  if [ -n "${SETENV_BENEATH-}" ]; then _setenv_bring_kept "$1" || [ "$1" != reload ] || return; fi
  _setenv_bring "$@"
}

# _setenv_bring_kept MODE does the same for a kept profile beneath the active one, which it may undo.
_setenv_bring_kept() {
  case $1 in
    resume) return 0 ;;
    renew)
      _setenv_is_past "${SETENV_KEPT_RENEWS-}" || return 0
      unset SETENV_KEPT_RENEWS
      ;;
  esac
  _setenv_bring "$1" "${SETENV_KEPT_ORIGIN-}" "$SETENV_BENEATH" ''
}

# _setenv_ask PLACE ARGUMENT... has the core write the script, and runs it only if it is whole.
_setenv_ask() {
  local _setenv_script _setenv_status=0 _setenv_pid="${_setenv_owner-$$}"
  local _setenv_flag="--wrapper=$_setenv_protocol,$_setenv_shell,$_setenv_mode,$1"
  shift
  _setenv_result=miss
  # A subshell owns the files that it asks for, and $$ is still its parent's there.
  # shellcheck disable=SC3028
  if [ "${BASH_SUBSHELL:-${ZSH_SUBSHELL:-0}}" != 0 ]; then _setenv_pid=$(exec /bin/sh -c 'echo $PPID'); fi
  _setenv_script=$(SETENV_PREVIOUS=$_setenv_previous SETENV_PREVIOUS_ORIGIN=$_setenv_previous_in \
    SETENV_OWNER=$_setenv_pid "$_setenv_lib/setenv" "$_setenv_flag" "$@") || _setenv_status=$?
  case $_setenv_status:$_setenv_script in
    '0:# setenv script'*'# end') _setenv_evaluate "$_setenv_script" 2>/dev/null ;;
    '0:# setenv script'*) return 1 ;;
    *':# setenv script'*) ;;
    *:?*) printf '%s\n' "$_setenv_script" ;;
  esac
  return "$_setenv_status"
}

# A function of its own, so that the script's "return" ends only the script.
_setenv_evaluate() {
  eval "$1"
}

# Records and reports the profile that was just applied.
_setenv_finish() {
  local _setenv_now
  if [ -n "${SETENV_KEPT_PROFILE-}" ]; then _setenv_meet_kept 2>/dev/null; fi
  if [ -n "$_setenv_was" ] && [ "$_setenv_was" != "$_setenv_name" ]; then
    _setenv_previous=$_setenv_was _setenv_previous_in=$_setenv_was_in
  fi
  if [ -n "$_setenv_ttl" ]; then
    # Only typing it again gives an active profile more time.
    if [ "$_setenv_was" = "$_setenv_name" ] && [ "$_setenv_mode" != typed ]; then
      _setenv_until=${_setenv_until:-$_setenv_was_until}
    fi
    _setenv_clock
    export SETENV_EXPIRES="${_setenv_until:-$((_setenv_now + _setenv_ttl))}"
  fi
  export SETENV_ID="$_setenv_id" ${_setenv_previous:+"SETENV_PREVIOUS=$_setenv_previous"} \
    ${_setenv_origin:+"SETENV_ORIGIN=$_setenv_origin"} ${_setenv_renews:+"SETENV_RENEWS=$_setenv_renews"} \
    ${_setenv_fetched:+"SETENV_FETCHED=$_setenv_fetched"}
  # Outside projects it need not be typed, so that adding _.keep to the active profile takes effect.
  case $_setenv_role:$_setenv_mode:$_setenv_project${_setenv_root-} in
    kept:* | keep:typed:* | keep:*:) _setenv_role=kept && _setenv_keep ;;
  esac
  case $_setenv_reads$_setenv_will_read in ?*) _setenv_watch_inputs ;; esac
  case $_setenv_mode in
    resume) _setenv_report_resumed ;;
    renew) _setenv_say "renewed '$_setenv_name'" ;;
    *) _setenv_report ;;
  esac
}

_setenv_report() {
  if [ -n "$_setenv_warnings" ]; then _setenv_warn "$_setenv_warnings"; fi
  if [ -n "$_setenv_skipped" ]; then
    _setenv_mention="${_setenv_mention:+$_setenv_mention
}Warning: skipped, because this shell has them as read-only, integer or array variables:$_setenv_skipped"
  fi
  # What this shell cannot take is no news at each entry.
  case $_setenv_mode:$_setenv_mention in
    hook:?*) _setenv_warn_once "$_setenv_mention" ;;
    *:?*) _setenv_warn "$_setenv_mention" ;;
  esac
  # After an edit, the first few names would rarely be the ones that changed.
  case $_setenv_mode:$_setenv_was:$_setenv_was_in in
    "edited:$_setenv_name:$_setenv_origin" | "hook:$_setenv_name:$_setenv_origin") _setenv_summary="updated '$_setenv_name'" ;;
  esac
  if [ -n "${SETENV_BENEATH-}" ]; then
    _setenv_say "$_setenv_summary; '$SETENV_BENEATH' stays${_setenv_hidden:+ (overridden: $_setenv_hidden)}"
  elif [ "$_setenv_role" = kept ]; then
    _setenv_say "$_setenv_summary; kept until 'setenv off'"
  elif [ -n "$_setenv_was" ] && _setenv_sets_aside; then
    _setenv_say "$_setenv_summary; your '$_setenv_was' is set aside"
    _setenv_hint "to keep '$_setenv_was' in projects, type: setenv $_setenv_was --keep"
  else
    _setenv_say "$_setenv_summary"
  fi
}

# Holds if the hook has just replaced one of the user's own profiles that was typed further out.
_setenv_sets_aside() {
  case $_setenv_mode:$_setenv_role:$_setenv_was in
    *:own:* | *:keep:* | *[[:cntrl:]]* | "hook:merged:$_setenv_name") return 1 ;;
    hook:*) ;;
    *) return 1 ;;
  esac
  if [ -d "$_setenv_was_in" ] || [ "$_setenv_was:$_setenv_was_in" = "$_setenv_name:$_setenv_origin" ]; then return 1; fi
  case $_setenv_outer in *"/./$_setenv_was/./$_setenv_was_in/./"*) return 0 ;; esac
  return 1
}

# The core has answered "off", or says that an edit has removed a profile or broken its schema.
_setenv_leave_as_told() {
  local _setenv_reason=''
  if [ "$_setenv_result" = invalid ]; then _setenv_reason=": it fails its schema (see 'setenv validate')"; fi
  if [ "$_setenv_mode" = typed ]; then
    _setenv_off
  elif [ -n "${SETENV_BENEATH-}" ] && _setenv_is_kept "$_setenv_choice" "$_setenv_from"; then
    _setenv_end_kept "$_setenv_reason"
  else
    _setenv_leave "$_setenv_reason"
    if [ -n "$_setenv_reason" ]; then _setenv_give_way; fi
  fi
}

# _setenv_leave [REASON] undoes the active profile. A kept one beneath it stays.
_setenv_leave() {
  _setenv_reads=''
  if [ -z "${SETENV_VARS+x}" ]; then return 0; fi
  _setenv_previous=${SETENV_PROFILE-} _setenv_previous_in=${SETENV_ORIGIN-}
  if [ -z "${SETENV_KEPT_PROFILE-}" ]; then
    _setenv_undo 2>/dev/null
  elif _setenv_is_kept_alone; then
    _setenv_drop_kept
    _setenv_undo 2>/dev/null
  else
    _setenv_undo_to_kept 2>/dev/null
    set -- "${1-}; '$SETENV_KEPT_PROFILE' stays"
  fi
  case $_setenv_previous in
    *[[:cntrl:]]*) _setenv_say "left the profile${1-}" ;;
    *) _setenv_say "left '$_setenv_previous'${1-}" ;;
  esac
}

_setenv_say() {
  if [ "${SETENV_QUIET:-0}${_setenv_manner-}${__p9k_instant_prompt_active-}" = 0 ]; then
    printf 'setenv: %s\n' "$1" >&2
  fi
}

# Says something once in this shell's life, unless switches are to be quiet.
_setenv_hint() {
  if [ "${SETENV_QUIET:-0}" = 0 ]; then _setenv_warn_once "setenv: $1"; fi
}

# Says something once for each visit.
_setenv_tell() {
  case $_setenv_said in *"$1"*) return 0 ;; esac
  if [ -z "${_setenv_manner-}" ]; then _setenv_said=$_setenv_said$1; fi
  _setenv_warn "$1"
}

# Says something once in this shell's life.
_setenv_warn_once() {
  case $_setenv_mentioned in *"$1"*) return 0 ;; esac
  if [ -z "${_setenv_manner-}" ]; then _setenv_mentioned=$_setenv_mentioned$1; fi
  _setenv_warn "$1"
}

_setenv_warn() {
  if [ -n "$1" ] && [ -z "${_setenv_manner-}" ]; then printf '%s\n' "$1" >&2; fi
}

# The rest is called by compiled scripts.

# Holds if the profile that a script has just described is to be applied. Else it sets the result.
_setenv_is_wanted() {
  local _setenv_standing=other
  if [ "${SETENV_PROFILE-}:${SETENV_ORIGIN-}" = "$_setenv_name:$_setenv_origin" ]; then
    _setenv_standing=outdated
    if [ "${SETENV_ID-}" = "$_setenv_id" ]; then _setenv_standing=current; fi
  elif [ "$_setenv_mode:${SETENV_KEPT_ID-}" = "edited:$_setenv_id" ] && _setenv_is_kept "$_setenv_choice" "$_setenv_from"; then
    _setenv_standing=current
  fi
  case $_setenv_mode:$_setenv_standing:$_setenv_access in
    hook:current:* | peek:current:* | edited:current:*) _setenv_result=same ;;
    hook:outdated:protected | peek:outdated:protected) _setenv_result=same ;;
    hook:*:protected | peek:*:protected) _setenv_result=protected ;;
    *:open) return 0 ;;
    *) _setenv_result=core ;;
  esac
  return 1
}
