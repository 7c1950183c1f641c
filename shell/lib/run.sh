# Replaces the launcher with a command. All of it is called by the core's scripts.

# Arguments of "env -S", for the variables that sh cannot pass on by itself.
_setenv_removed='' _setenv_carried='' _setenv_carriers=0
_setenv_is_clean='' _setenv_skipped=''

# _setenv_keep_only NAME... removes all other variables, but for the key and a kept profile, which have rules of their own.
_setenv_keep_only() {
  local IFS=' =
' _setenv_each
  _setenv_is_clean=1
  set -f
  # A word of a value may pass for a name here. Removing that as well does no harm.
  for _setenv_each in $(export -p); do
    case $_setenv_each in '' | [0-9]* | *[!A-Za-z0-9_]* | _setenv_* | SETENV_KEPT_* | IFS) continue ;; esac
    case " $* SETENV_AGE_KEY SETENV_KEY_WITHHELD " in *" $_setenv_each "*) continue ;; esac
    _setenv_remove "$_setenv_each"
  done
  set +f
}

# The key opens every profile, and not just this one. The mark lets a nested setenv say why it has none.
_setenv_withhold_key() {
  if [ -n "${SETENV_AGE_KEY-}" ]; then export SETENV_KEY_WITHHELD=1; fi
  unset SETENV_AGE_KEY
}

# _setenv_begin_run NAMES PRESENT... saves what a switch would, for a nested setenv to undo.
_setenv_begin_run() {
  local _setenv_name='' _setenv_result
  _setenv_begin "$@"
  if [ -n "$SETENV_VARS" ]; then export SETENV_RUN_VARS="$SETENV_VARS"; fi
  unset SETENV_VARS SETENV_PROFILE
}

# _setenv_run_over_kept NAME... adds the kept profile, less the names that the command's own profile
# has set or unset. What is left of the copy stays, for a nested setenv.
_setenv_run_over_kept() {
  local _setenv_each _setenv_hidden
  for _setenv_each in ${SETENV_KEPT_VARS-}; do
    case " $* " in *" $_setenv_each "*) ;; *) continue ;; esac
    _setenv_strike SETENV_KEPT_VARS "$_setenv_each"
    unset "SETENV_KEPT_VALUE_$_setenv_each" "SETENV_KEPT_HEAD_$_setenv_each" "SETENV_KEPT_TAIL_$_setenv_each"
  done
  SETENV_VARS=${SETENV_RUN_VARS-}
  _setenv_add_kept
  export SETENV_RUN_VARS="$SETENV_VARS" SETENV_BENEATH="${SETENV_KEPT_PROFILE-}"
  unset SETENV_VARS SETENV_PROFILE
  for _setenv_each in ${SETENV_KEPT_VARS-}; do
    case " ${SETENV_LISTS-} " in *" $_setenv_each "*) continue ;; esac
    case " ${SETENV_KEPT_SECRETS-} " in *" $_setenv_each "*) _setenv_replace_earlier "$_setenv_each" '' ;; esac
  done
}

# A stored answer cannot know that an earlier value is a URL with a password.
_setenv_finish_run() {
  local _setenv_each
  for _setenv_each in ${SETENV_SAVED-}; do
    case " ${SETENV_LISTS-} " in *" $_setenv_each "*) continue ;; esac
    eval "_setenv_value=\$SETENV_OLD_$_setenv_each"
    case $_setenv_value in *://*:*@*) _setenv_replace_earlier "$_setenv_each" '' ;; esac
  done
}

_setenv_remove() {
  local _setenv_is
  _setenv_kind "$1"
  if [ "$_setenv_is" = fixed ]; then
    _setenv_removed="$_setenv_removed -u $1"
  else
    unset "$1"
  fi
}

# _setenv_carry NAME VALUE is for a name that sh would refuse or change. env sets it from another
# variable, which keeps the value off the command line.
_setenv_carry() {
  _setenv_carriers=$((_setenv_carriers + 1))
  export "SETENV_CARRY_$_setenv_carriers=$2" "SETENV_CARRY_NAME_$_setenv_carriers=$1"
  _setenv_removed="$_setenv_removed -u SETENV_CARRY_$_setenv_carriers -u SETENV_CARRY_NAME_$_setenv_carriers"
  _setenv_carried="$_setenv_carried \${SETENV_CARRY_NAME_$_setenv_carriers}=\${SETENV_CARRY_$_setenv_carriers}"
}

# dash and busybox drop inherited names such as a.b when they start. Linux still knows them.
_setenv_carry_dropped() {
  local IFS='
' _setenv_each _setenv_value
  if [ -n "${BASH_VERSION-}$_setenv_is_clean" ] || [ ! -r /proc/$$/environ ]; then return 0; fi
  set -f
  # A line for each variable, in which its own line ends are turned to \001.
  for _setenv_each in $(command -p tr '\n\0' '\1\n' </proc/$$/environ 2>/dev/null); do
    case ${_setenv_each%%=*} in
      "$_setenv_each" | -*) ;;
      [0-9]* | *[!A-Za-z0-9_]*)
        _setenv_value=$(_setenv_inherited "${_setenv_each%%=*}")
        _setenv_carry "${_setenv_each%%=*}" "${_setenv_value%?.}"
        ;;
    esac
  done
  set +f
}

# Prints the value with which the launcher was started, then a line end and a full stop.
_setenv_inherited() {
  command -p tr '\n\0' '\0\n' </proc/$$/environ |
    LC_ALL=C command -p sed -n "s/^$(printf '%s\n' "$1" | command -p sed 's/[][\\.*^$/]/\\&/g')=//p" |
    command -p tr '\0' '\n'
  printf .
}

# macOS removes DYLD_ variables when it starts one of its own programs, such as env.
_setenv_carry_purged() {
  local IFS=' =
' _setenv_each
  set -f
  for _setenv_each in $(export -p); do
    case $_setenv_each in
      *[!A-Za-z0-9_]*) ;;
      DYLD_*) eval "[ -z \"\${$_setenv_each+x}\" ] || _setenv_carry $_setenv_each \"\$$_setenv_each\"" ;;
    esac
  done
  set +f
}

_setenv_exec() {
  _setenv_require "$1"
  _setenv_carry_dropped
  if [ -z "$_setenv_removed" ]; then
    exec "$@"
  fi
  _setenv_carry_purged
  # env would take a program with = in its name for a variable.
  case $1 in *=*) set -- /usr/bin/nice -n 0 "$@" ;; esac
  if [ -n "$_setenv_carried" ] && /usr/bin/env -S /bin/sh -c : 2>/dev/null; then
    exec /usr/bin/env -S "$_setenv_removed $_setenv_carried" "$@"
  fi
  # An env without -S, as busybox's is, can only be told values as arguments.
  while [ "$_setenv_carriers" != 0 ]; do
    eval "set -- \"\$SETENV_CARRY_NAME_$_setenv_carriers=\$SETENV_CARRY_$_setenv_carriers\" \"\$@\""
    _setenv_carriers=$((_setenv_carriers - 1))
  done
  # shellcheck disable=SC2086 # a list of options
  exec /usr/bin/env $_setenv_removed "$@"
}

# _setenv_hold_for_command FOLDER OWNER notes the files that are to go when the command ends.
_setenv_hold_for_command() {
  _setenv_files=$1 _setenv_owner=$2
}

# _setenv_stay SCRIPT ARGUMENT... starts a command that has files.
_setenv_stay() {
  local _setenv_rest="$1"
  shift
  . "$_setenv_lib/lib/beside.sh"
  _setenv_run_beside _setenv_start_rest "$@"
  _setenv_end_beside
}

_setenv_start_rest() {
  eval "$_setenv_rest"
}

_setenv_redact() {
  . "$_setenv_lib/lib/redact.sh"
  _setenv_run_redacted "$@"
}

# Ends with a shell's status and our wording if there is no such program.
_setenv_require() {
  local _setenv_rest="${PATH-/usr/bin:/bin}:" _setenv_dir _setenv_file=''
  case $1 in
    */*)
      _setenv_rest=''
      if [ -e "$1" ]; then _setenv_file=$1; fi
      ;;
  esac
  while [ -n "$_setenv_rest" ] && [ ! -x "$_setenv_file" ]; do
    _setenv_dir=${_setenv_rest%%:*} _setenv_rest=${_setenv_rest#*:}
    if [ -f "${_setenv_dir:-.}/$1" ]; then _setenv_file=${_setenv_dir:-.}/$1; fi
  done
  case $1 in *[[:cntrl:]]*) set -- 'the command' ;; esac
  if [ -z "$_setenv_file" ]; then
    printf 'Error: %s: command not found\n' "$1" >&2
    exit 127
  elif [ ! -x "$_setenv_file" ] || [ -d "$_setenv_file" ]; then
    printf 'Error: %s: not an executable file\n' "$1" >&2
    exit 126
  fi
}
