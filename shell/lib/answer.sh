# Gives the launcher's answer to a call: one that the core has stored, or a fresh one.

if [ -n "${SETENV_KEPT_PROFILE-}${SETENV_KEPT_VARS-}" ]; then . "$_setenv_lib/lib/keep.sh"; fi

# Ends the launcher if a stored answer is for these arguments, and still fresh.
_setenv_replay() {
  local _setenv_root='' _setenv_place='' _setenv_file _setenv_text
  local _setenv_caller="${_setenv_wrapper#*,}"
  local _setenv_request="${_setenv_user}:answer"
  _setenv_caller=${_setenv_caller%%,*}
  _setenv_find_root
  _setenv_find_place
  for _setenv_file in "$_setenv_home/cache/places$_setenv_place"/.setenv-answer-*.sh; do
    if _setenv_is_sound "$_setenv_file"; then
      _setenv_source "$@"
    fi
  done
}

# To start a command, the core prints a script. So values reach it through a pipe only.
_setenv_answer() {
  local _setenv_word _setenv_call _setenv_script _setenv_status=0 _setenv_waiting=''
  . "$_setenv_lib/lib/jvm.sh"
  _setenv_classify "$@"
  # The core ends early if the process that waits for its script is gone.
  if [ "$_setenv_call" != run ]; then
    case $_setenv_wrapper in '' | *,direct,*) ;; *) _setenv_waiting=$PPID ;; esac
    _setenv_start_core "$@"
  fi
  _setenv_waiting=$$
  _setenv_script=$(export SETENV_OWNER=$$ && _setenv_start_core "$@") || _setenv_status=$?
  case $_setenv_status:$_setenv_script in
    '0:# setenv script'*'# end') eval "$_setenv_script" ;;
    *:?*) printf '%s\n' "$_setenv_script" ;;
  esac
  exit "$_setenv_status"
}

_setenv_start_core() {
  # A shell that the core starts for a value must not ask the core for that value in turn.
  export SETENV_NESTED=1
  _setenv_exec_core "$@"
}

# Takes back what a wrapper has moved out of the way of macOS. See _setenv_pass_on.
_setenv_take_back_held() {
  local _setenv_each
  for _setenv_each in ${SETENV_HELD-}; do
    case $_setenv_each in
      *[!A-Z_]*) ;;
      *) eval "export $_setenv_each=\"\${SETENV_HELD_$_setenv_each-}\"; unset SETENV_HELD_$_setenv_each" ;;
    esac
  done
  unset SETENV_HELD
}

# The rest is called by stored answers.

# Comes before a script that starts a command, which gets nothing of the shell's profile.
_setenv_prepare_command() {
  . "$_setenv_lib/lib/run.sh"
  _setenv_undo
  _setenv_forget
}

# Holds if standard output may be a dotenv file, which export would give a first line of its own.
_setenv_prints_to_env_file() {
  local _setenv_name
  [ -f /dev/fd/1 ] || return
  _setenv_name=$(command -p readlink /proc/$$/fd/1)
  case ${_setenv_name##*/} in '' | *env*) return 0 ;; esac
  return 1
}
