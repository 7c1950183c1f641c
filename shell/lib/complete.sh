# Answers "setenv --complete WORD... CURRENT" for every shell's completion, with no JVM when warm.
# Prints one candidate a line, with a tab before any description; or ":files" for file names; or
# ":command" where a command line of its own follows "--".

_setenv_newline='
'

# Called by the compiled script. Each argument is a table with a row on each line:
#   commands  NAME;PLACEHOLDERS;OPTIONS;SUMMARY, where an option with a value is --name=PLACEHOLDER
#   profiles  NAME;VARIABLES
_setenv_completions() {
  _setenv_commands=$1 _setenv_profile_rows=$2 _setenv_result=loaded
}

_setenv_complete() {
  local _setenv_script
  _setenv_find_root
  _setenv_find_place
  if ! _setenv_load "$_setenv_place" complete; then
    _setenv_wrapper="--wrapper=$_setenv_protocol,sh,complete,"
    _setenv_script=$(_setenv_start_core completions sh 2>/dev/null </dev/null) || return
    case $_setenv_script in '# setenv script'*'# end') eval "$_setenv_script" ;; *) return 1 ;; esac
  fi
  set -f
  _setenv_read_words "$@"
}

# Sets the fields of a command's row. The row without a name has the options of every command.
_setenv_look_up() {
  local IFS="$_setenv_newline" _setenv_row
  for _setenv_row in $_setenv_commands; do
    case $_setenv_row in "$1;"*) ;; *) continue ;; esac
    IFS=';'
    # shellcheck disable=SC2086 # split into fields
    set -- $_setenv_row
    _setenv_command=$1 _setenv_places=$2 _setenv_options="$3 $_setenv_options"
    return 0
  done
  return 1
}

_setenv_read_words() {
  local _setenv_group='' _setenv_pending='' _setenv_first='' _setenv_each
  _setenv_options=
  _setenv_look_up ''
  while [ $# -gt 1 ]; do
    if [ -n "$_setenv_pending" ]; then
      _setenv_pending=
    elif [ "$1" = -- ]; then
      _setenv_offer_after_dashes
      return
    elif [ "${1#-}" != "$1" ] && [ "$1" != - ]; then
      for _setenv_each in $_setenv_options; do
        case $_setenv_each in "$1="*) _setenv_pending=${_setenv_each#*=} ;; esac
      done
    elif [ -z "$_setenv_command" ]; then
      _setenv_look_up "$_setenv_group$1" || case $_setenv_group:$_setenv_commands in
        *"$_setenv_newline$_setenv_group$1 "*) _setenv_group="$_setenv_group$1 " ;;
        :*) _setenv_look_up switch ;;
        *) return ;;
      esac
    else
      _setenv_first=${_setenv_first:-$1}
      case $_setenv_places in
        '[PROFILE...]'*) ;;
        *' '*) _setenv_places=${_setenv_places#* } ;;
        *...*) ;;
        *) _setenv_places= ;;
      esac
    fi
    shift
  done
  _setenv_current=${1-} _setenv_lead=''
  for _setenv_each in $_setenv_options; do
    case $_setenv_pending:$_setenv_each:$_setenv_current in
      :*=*:"${_setenv_each%%=*}="*) _setenv_lead=${_setenv_each%%=*}= _setenv_pending=${_setenv_each#*=} ;;
    esac
  done
  case $_setenv_pending:$_setenv_current:$_setenv_command in
    :-*) for _setenv_each in $_setenv_options; do _setenv_offer "${_setenv_each%%=*}"; done ;;
    :*:) _setenv_offer_commands "$_setenv_group" && [ -z "$_setenv_group" ] && _setenv_offer_kind PROFILE ;;
    :*) _setenv_offer_kind "${_setenv_places%% *}" ;;
    *) _setenv_offer_kind "$_setenv_pending" ;;
  esac
  # The profile may be left out of "get [PROFILE] KEY".
  [ "$_setenv_pending$_setenv_places" != '[PROFILE] KEY' ] || _setenv_offer_kind KEY
}

# A completion script that was saved from version 0.1.0 would offer ":command" as a word.
_setenv_offer_after_dashes() {
  case ${_setenv_offers_commands-}:$_setenv_command in
    1:run | 1:switch) echo :command ;;
    *) echo :files ;;
  esac
}

_setenv_offer_kind() {
  local IFS="$_setenv_newline" _setenv_row _setenv_each
  case $1 in
    *PROFILE*)
      for _setenv_row in $_setenv_profile_rows; do _setenv_offer "${_setenv_row%%;*}" profile; done
      ;;
    KEY* | \[KEY*)
      for _setenv_row in $_setenv_profile_rows; do
        [ "${_setenv_row%%;*}" = "${_setenv_first:-${SETENV_PROFILE-}}" ] || continue
        IFS=' '
        for _setenv_each in ${_setenv_row#*;}; do _setenv_offer "$_setenv_each"; done
      done
      ;;
    *FILE* | *DIR* | *TARGET*) echo :files ;;
    *COMMAND*) _setenv_offer_commands "${_setenv_first:+$_setenv_first }" ;;
    *\|*)
      IFS='|[]'
      for _setenv_each in $1; do _setenv_offer "$_setenv_each"; done
      ;;
  esac
}

# Offers the words that can follow those of a group, such as "secret ".
_setenv_offer_commands() {
  local IFS="$_setenv_newline" _setenv_row _setenv_name _setenv_offered=' '
  for _setenv_row in $_setenv_commands; do
    _setenv_name=${_setenv_row%%;*}
    case $_setenv_name in "$1"?*) _setenv_name=${_setenv_name#"$1"} ;; *) continue ;; esac
    case $_setenv_offered:$_setenv_name in
      *" ${_setenv_name%% *} "*:*) ;;
      *:*' '*) _setenv_offer "${_setenv_name%% *}" 'more commands' ;;
      *) _setenv_offer "$_setenv_name" "${_setenv_row#*;*;*;}" ;;
    esac
    _setenv_offered="$_setenv_offered${_setenv_name%% *} "
  done
}

_setenv_offer() {
  [ -n "$1" ] || return 0
  case $_setenv_lead$1 in "$_setenv_current"*) printf '%s%s\n' "$_setenv_lead$1" "${2:+	$2}" ;; esac
}
