# When the hook runs: before a prompt, after a cd, or at once in a shell that shows no prompt.

_setenv_where='' _setenv_nearer=() _setenv_bound='' _setenv_has_rules=''

# Runs before each prompt, and keeps the last command's status for the hooks after it.
_setenv_hook() {
  local _setenv_last_status=$?
  if _setenv_directory_changed; then
    _setenv_enter _setenv_before_prompt || :
  elif [[ -n $_setenv_project ]] && ! _setenv_files_are_unchanged; then
    _setenv_enter _setenv_before_prompt || :
  elif [[ -n $_setenv_has_rules$_setenv_reads${SETENV_EXPIRES-}${SETENV_RENEWS-}${SETENV_KEPT_EXPIRES-}${SETENV_KEPT_RENEWS-} ]]; then
    if _setenv_choice_changed || _setenv_time_is_up; then _setenv_enter _setenv_before_prompt || :; fi
  fi
  return "$_setenv_last_status"
}

_setenv_before_prompt() {
  ${__p9k_instant_prompt_active:+_setenv_hold_output} _setenv_update_new_shell
  _setenv_watch_directory
}

# Notes where we are, and the directories in which a nearer project could start. Each ends in a slash.
_setenv_watch_directory() {
  local _setenv_dir=$_setenv_here/
  _setenv_where=${PWD-}:${HOME-}:${SETENV_HOME-}${DIRENV_WATCHES-}
  _setenv_nearer=() _setenv_bound=$_setenv_home/bindings
  while ((${#_setenv_dir} > ${#_setenv_project} + 1)); do
    _setenv_nearer+=("$_setenv_dir") _setenv_dir=${_setenv_dir%/*/}/
  done
  if [[ -z $_setenv_project ]]; then _setenv_nearer+=(/); fi
}

_setenv_directory_changed() {
  local _setenv_each
  if [[ ${PWD-}:${HOME-}:${SETENV_HOME-}${DIRENV_WATCHES-} != "$_setenv_where" || ! . -ef $_setenv_here/ ]]; then return 0; fi
  for _setenv_each in ${_setenv_nearer[@]+"${_setenv_nearer[@]}"}; do
    if [[ -e $_setenv_each.setenv.toml || -e $_setenv_each.setenv.local.toml || -e $_setenv_bound$_setenv_each.setenv-binding ]]; then
      return 0
    fi
  done
  return 1
}

# Whether the branch or a variable now chooses another profile, or gives it another value.
_setenv_choice_changed() {
  local _setenv_picked=''
  if [[ -z $_setenv_project ]]; then return 1; fi
  _setenv_pick
  [[ $_setenv_picked != "${_setenv_seen#* }" ]] || _setenv_inputs_changed
}

# A subshell is silent. If only its output is wanted, as in $(cd dir && pwd), it fetches nothing.
_setenv_on_cd() {
  local _setenv_manner=''
  _setenv_find_manner
  if [[ $_setenv_manner == peek ]]; then
    _setenv_mind_locals _setenv_after_cd 2>/dev/null || :
  else
    _setenv_mind_locals _setenv_after_cd || :
  fi
}

# The prompt that follows has nothing left to do, unless it is a new shell's first.
_setenv_after_cd() {
  ${__p9k_instant_prompt_active:+_setenv_hold_output} _setenv_update
  if [[ -z $_setenv_unchecked ]]; then _setenv_watch_directory; fi
}

# For "setenv hook SHELL --now", and for an interactive shell that was given a command.
_setenv_without_prompt() {
  local _setenv_manner=silent
  # What "run" has given a command stays, and so does what the core has given one.
  if [[ -n ${SETENV_NESTED-} || (-n ${SETENV_PROFILE-} && -z ${SETENV_VARS+x}) ]]; then
    if [[ $- != *i* ]]; then _setenv_ignore_cd; fi
    return 0
  fi
  _setenv_notice_cd
  _setenv_mind_locals _setenv_start_at_once || :
}

_setenv_start_at_once() {
  _setenv_update
  if [[ -n $_setenv_unchecked ]] && { _setenv_was_given_command || _setenv_looks_overwritten; }; then
    _setenv_resume
  fi
  # More rc files may follow, and then a prompt.
  _setenv_unchecked=${SETENV_VARS+1}
}
