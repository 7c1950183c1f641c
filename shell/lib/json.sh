# Answers "setenv hook json". The launcher does what a wrapper would, and prints what that changed.

. "$_setenv_lib/lib/levels.sh"
. "$_setenv_lib/lib/switch.sh"
. "$_setenv_lib/lib/hook.sh"

# With no argument it is a prompt. A shell that has only this to go by says more:
#   --prompt MEMORY          its first prompt, if MEMORY is empty
#   --typed MEMORY WORD...   a call of setenv. If the shell is to run that itself, the answer is
#                            "run", or "edit" where it has to follow with:
#   --after MEMORY WORD...   such a command has succeeded
# Unless it is {}, an answer has two keys that are no variables: _setenv_memory, which is the next
# MEMORY, and _setenv_outcome, the exit status of what was typed.
_setenv_json() {
  local _setenv_event="${1-}" _setenv_memory="${2-}" _setenv_word _setenv_call _setenv_before _setenv_outcome=0
  # Only a caller that tells of events is known to be a shell, which can own a profile's files.
  local _setenv_owner="${_setenv_event:+$PPID}"
  if [ $# -ge 2 ]; then shift 2; fi
  _setenv_classify "$@"
  if [ "$_setenv_event" = --typed ] && _setenv_decline "$@"; then return 0; fi
  _setenv_recall
  case $_setenv_event:$_setenv_memory in
    : | --prompt:?*) if _setenv_is_calm; then echo '{}' && return; fi ;;
  esac
  . "$_setenv_lib/lib/keep.sh"
  . "$_setenv_lib/lib/resume.sh"
  . "$_setenv_lib/lib/wrapper.sh"
  _setenv_note_before
  # After Ctrl-C during a slow secret, the caller still has to hear that the last profile is gone.
  trap : INT
  case $_setenv_event:$_setenv_memory in
    --typed:*) _setenv_enter _setenv_main "$@" >&2 || _setenv_outcome=$? ;;
    --after:*) _setenv_enter _setenv_after_command && _setenv_enter _setenv_update ;;
    --prompt:) _setenv_seen='' && _setenv_enter _setenv_update_new_shell ;;
    *) _setenv_enter _setenv_update ;;
  esac
  _setenv_remember
  _setenv_print_change
}

# Holds if there is nothing to do. Like a wrapper's idle prompt, it goes by the files' times alone.
_setenv_is_calm() {
  local _setenv_root _setenv_result _setenv_version='' _setenv_approval='' _setenv_notice='' _setenv_reminder='' _setenv_picked=''
  local _setenv_idle=1
  _setenv_find_root
  if [ "$_setenv_root" != "$_setenv_project" ]; then return 1; fi
  if _setenv_time_is_up; then return 1; fi
  if [ -z "$_setenv_project" ]; then return 0; fi
  _setenv_load "$_setenv_project" hook || return
  _setenv_describe_project
  _setenv_pick
  [ "$_setenv_version $_setenv_picked" = "$_setenv_seen" ] && [ "$_setenv_mentioned" = "${SETENV_MENTIONED-}" ] &&
    ! _setenv_inputs_changed
}

# Called by the hook's script.
_setenv_is_idle() { [ -n "${_setenv_idle-}" ]; }

# Answers a typed call that changes no variable. Fails for one that does.
_setenv_decline() {
  case $_setenv_call:$_setenv_word:" $* " in
    edit:* | *:bind:*) echo '"edit"' ;;
    *' --dry-run '* | *' --shell'[\ =]* | *' --help '* | *' -h '* | *' --version '*) echo '"run"' ;;
    switch:*) return 1 ;;
    *) echo '"run"' ;;
  esac
}

# A wrapper keeps these to itself. Here they have to travel with the caller.
_setenv_recall() {
  _setenv_seen=${SETENV_SEEN-} _setenv_reads=${SETENV_READS-} _setenv_inputs=${SETENV_INPUTS-}
  _setenv_mentioned=${SETENV_MENTIONED-}
  case " $_setenv_reads" in *[!A-Za-z0-9_\ ]* | *\ [0-9]*) _setenv_reads='' ;; esac
  if [ -n "$_setenv_memory" ]; then
    _setenv_previous=${_setenv_memory%%/./*} _setenv_previous_in=${_setenv_memory#*/./}
  fi
}

_setenv_remember() {
  unset SETENV_SEEN SETENV_MENTIONED SETENV_READS SETENV_INPUTS
  if [ -n "$_setenv_project" ]; then
    _setenv_export_levels
    if [ -z "$_setenv_due" ]; then export SETENV_SEEN="$_setenv_seen"; fi
    if [ -n "$_setenv_mentioned" ]; then export SETENV_MENTIONED="$_setenv_mentioned"; fi
  fi
  if [ -n "$_setenv_reads" ]; then
    export SETENV_READS="$_setenv_reads" SETENV_INPUTS="$_setenv_inputs"
  fi
  if [ -n "$_setenv_event" ]; then _setenv_memory=$_setenv_previous/./$_setenv_previous_in; fi
}

# Sets _setenv_names to the active profile's variables, and all that hold its state.
_setenv_list_names() {
  _setenv_list_state
  _setenv_list_kept
  case " ${SETENV_VARS-} ${SETENV_RUN_VARS-}" in
    *[!A-Za-z0-9_\ ]* | *\ [0-9]*) ;;
    *) _setenv_names="${SETENV_VARS-} ${SETENV_RUN_VARS-} $_setenv_names" ;;
  esac
}

# Keeps each value in _setenv_was_NAME, behind an "x" if the variable is set.
_setenv_note_before() {
  local _setenv_names _setenv_each
  _setenv_list_names
  _setenv_before=$_setenv_names
  for _setenv_each in $_setenv_names; do
    eval "_setenv_was_$_setenv_each=\${$_setenv_each+x}\${$_setenv_each-}"
  done
}

# Sets _setenv_changed to the names that are not as the caller has them.
_setenv_find_changed() {
  local _setenv_names _setenv_each _setenv_was _setenv_is
  _setenv_list_names
  # sh has set these itself, so the caller does not have them.
  for _setenv_each in ${SETENV_UNEXPORTED-}; do
    case $_setenv_each in *[!A-Za-z0-9_]*) ;; *) eval ": \"\${_setenv_was_$_setenv_each=}\"" ;; esac
  done
  for _setenv_each in $_setenv_before $_setenv_names; do
    # Of a variable that was not ours before, the state has the earlier value.
    eval "_setenv_is=\${$_setenv_each+x}\${$_setenv_each-}
      _setenv_was=\${_setenv_was_$_setenv_each-\${SETENV_OLD_$_setenv_each+x}\${SETENV_OLD_$_setenv_each-}}
      _setenv_was_$_setenv_each=\$_setenv_is"
    if [ "$_setenv_is" != "$_setenv_was" ] || { [ -z "$_setenv_is" ] && _setenv_left_unseen "$_setenv_each"; }; then
      _setenv_changed="$_setenv_changed $_setenv_each"
      case $_setenv_is in *[\"\\[:cntrl:]]*) _setenv_fence='\000' ;; esac
    fi
  done
}

# Holds for a variable that is ours no more, and that the caller may have though sh never got it.
_setenv_left_unseen() {
  case $1 in PS[12] | DYLD_* | LD_LIBRARY_PATH) ;; *) return 1 ;; esac
  case " ${SETENV_VARS-} $_setenv_changed " in *" $1 "*) return 1 ;; esac
}

_setenv_print_change() {
  local _setenv_changed='' _setenv_fence=''
  _setenv_find_changed
  if [ -n "$_setenv_event" ]; then _setenv_changed="$_setenv_changed _setenv_memory _setenv_outcome"; fi
  case $_setenv_memory in *[\"\\[:cntrl:]]*) _setenv_fence='\000' ;; esac
  if [ -z "$_setenv_fence" ]; then _setenv_print_object; else _setenv_print_object | _setenv_escape; fi
}

# shellcheck disable=SC2059 # printf is to make the fence, which no variable can hold
_setenv_print_object() {
  local _setenv_each _setenv_is _setenv_comma=''
  printf '{'
  for _setenv_each in $_setenv_changed; do
    eval "_setenv_is=\${$_setenv_each+x}\${$_setenv_each-}"
    printf '%s"%s":' "$_setenv_comma" "$_setenv_each"
    if [ -z "$_setenv_is" ]; then printf null; else printf "\"$_setenv_fence%s$_setenv_fence\"" "${_setenv_is#x}"; fi
    _setenv_comma=,
  done
  printf '}\n'
}

# Escapes what stands between two NULs. In sh itself, the time would grow with a value's square.
# shellcheck disable=SC2016 # a program for awk
_setenv_escape() {
  unset LD_PRELOAD LD_LIBRARY_PATH
  export LC_ALL=C
  command -p od -A n -v -t u1 | command -p awk '{
    for (i = 1; i <= NF; i++)
      if ($i == 0) inside = !inside
      else if (!inside) printf "%c", $i + 0
      else if ($i == 34 || $i == 92) printf "\\%c", $i + 0
      else if ($i < 32 || $i == 127) printf "\\u%04x", $i
      else printf "%c", $i + 0
  }'
}
