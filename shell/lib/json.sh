# Answers "setenv hook json". The launcher does what a wrapper would, and prints what that changed.

. "$_setenv_lib/lib/levels.sh"
. "$_setenv_lib/lib/switch.sh"
. "$_setenv_lib/lib/hook.sh"
. "$_setenv_lib/lib/resume.sh"
. "$_setenv_lib/lib/wrapper.sh"

# With no argument it is a prompt. The others serve a shell that has only this to go by:
#   --new            its first prompt
#   --typed WORD...  a call of setenv; prints null if the shell is to run that as a plain command
#   --after WORD...  such a command has just succeeded
_setenv_json() {
  local _setenv_word _setenv_call _setenv_before _setenv_status=0 _setenv_option="${1-}"
  if [ $# != 0 ]; then shift; fi
  _setenv_classify "$@"
  if [ "$_setenv_option" = --typed ] && [ "$_setenv_call" != switch ]; then
    echo null
    return
  fi
  _setenv_note_before
  _setenv_seen=${SETENV_SEEN-} _setenv_reads=${SETENV_READS-} _setenv_inputs=${SETENV_INPUTS-}
  _setenv_mentioned=${SETENV_MENTIONED-}
  case $_setenv_reads in *[!A-Za-z0-9_\ ]*) _setenv_reads='' ;; esac
  case $_setenv_option in
    --typed) _setenv_enter _setenv_main "$@" >&2 || _setenv_status=$? ;;
    --after) _setenv_enter _setenv_after_command ;;
    --new) _setenv_enter _setenv_update_new_shell ;;
    *) _setenv_enter _setenv_update ;;
  esac
  _setenv_export_memory
  _setenv_print_change
  return "$_setenv_status"
}

# A wrapper keeps these to itself. Here they have to travel with the caller.
_setenv_export_memory() {
  unset SETENV_SEEN SETENV_MENTIONED SETENV_READS SETENV_INPUTS
  if [ -n "$_setenv_project" ]; then
    _setenv_export_levels
    export SETENV_SEEN="$_setenv_seen" ${_setenv_mentioned:+"SETENV_MENTIONED=$_setenv_mentioned"}
  fi
  if [ -n "$_setenv_reads" ]; then
    export SETENV_READS="$_setenv_reads" SETENV_INPUTS="$_setenv_inputs"
  fi
}

# Sets _setenv_names to the active profile's variables, and all that hold its state.
_setenv_list_names() {
  local _setenv_each
  _setenv_list_state
  _setenv_names="${SETENV_VARS-} $_setenv_names"
  for _setenv_each in $_setenv_names; do
    case $_setenv_each in [0-9]* | *[!A-Za-z0-9_]*) _setenv_names='' ;; esac
  done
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

_setenv_print_change() {
  local _setenv_names _setenv_each _setenv_was _setenv_is _setenv_comma=''
  _setenv_list_names
  printf '{'
  for _setenv_each in $_setenv_before $_setenv_names; do
    # Of a variable that was not ours before, the state has the earlier value.
    eval "_setenv_is=\${$_setenv_each+x}\${$_setenv_each-}
      _setenv_was=\${_setenv_was_$_setenv_each-\${SETENV_OLD_$_setenv_each+x}\${SETENV_OLD_$_setenv_each-}}
      _setenv_was_$_setenv_each=\$_setenv_is"
    if [ "$_setenv_is" != "$_setenv_was" ]; then
      printf '%s"%s":' "$_setenv_comma" "$_setenv_each"
      if [ -z "$_setenv_is" ]; then printf null; else _setenv_print_string "${_setenv_is#x}"; fi
      _setenv_comma=,
    fi
  done
  printf '}\n'
}

_setenv_print_string() {
  local LC_ALL=C _setenv_rest="$1" _setenv_plain
  printf '"'
  while [ -n "$_setenv_rest" ]; do
    _setenv_plain=${_setenv_rest%%[\"\\[:cntrl:]]*}
    printf %s "$_setenv_plain"
    _setenv_rest=${_setenv_rest#"$_setenv_plain"}
    if [ -n "$_setenv_rest" ]; then
      printf '\\u%04x' "'$_setenv_rest"
      _setenv_rest=${_setenv_rest#?}
    fi
  done
  printf '"'
}
