# What the shared code needs of a shell, as bash does it.

_setenv_shell=bash

# _setenv_attributes NAME sets _setenv_is to the letters that "declare" would show.
# _setenv_drop_locals NAME unsets what hides the global variable.
# _setenv_clock sets _setenv_now to the time in seconds.
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)); then
  # Through eval, which older versions never parse.
  eval '_setenv_attributes() {
    _setenv_is=""
    if [[ -R $1 ]]; then
      _setenv_is=n
    elif [[ -n ${!1+x} ]]; then
      _setenv_is=${!1@a}
    fi
  }'
  _setenv_is_exported() {
    local _setenv_is
    _setenv_attributes "$1"
    [[ $_setenv_is == *x* ]]
  }
  # The trace attribute, which means nothing for a variable, tells the global one from the others.
  _setenv_drop_locals() {
    local _setenv_is _setenv_left
    declare -gt "$1"
    for ((_setenv_left = _setenv_scopes; _setenv_left > 0; _setenv_left--)); do
      _setenv_attributes "$1"
      if [[ $_setenv_is == *t* ]]; then break; fi
      unset -v "$1"
    done
    declare -g +t "$1"
  }
  _setenv_clock() { printf -v _setenv_now '%(%s)T' -1; }
else
  # These versions need a process to tell attributes, and one for the time when they start.
  _setenv_attributes() {
    _setenv_is=''
    if [[ -n ${!1+x} ]]; then
      _setenv_is=$(declare -p "$1")
      _setenv_is=${_setenv_is#declare -}
      _setenv_is=${_setenv_is%% *}
    fi
  }
  _setenv_is_exported() { compgen -e -X "!$1" "$1" >/dev/null; }
  # Nor can they tell a global variable, so the outermost is taken for it.
  _setenv_drop_locals() {
    while [[ -n ${!1+x} ]] && (unset -v "$1" && [[ -n ${!1+x} ]]); do unset -v "$1"; done
  }
  _setenv_started=$(($(command -p date +%s) - SECONDS))
  _setenv_clock() { _setenv_now=$((_setenv_started + SECONDS)); }
fi

# Sets _setenv_here to the working directory without links, and without a final slash.
_setenv_find_here() {
  local _setenv_last=$_setenv_pwd OLDPWD
  _setenv_pwd=${PWD-}
  if [[ $_setenv_pwd != /* || ! $_setenv_pwd -ef . ]]; then
    # It was deleted or moved. If we have been here before, we still know its real path.
    if [[ $_setenv_pwd == /* && $_setenv_pwd != "$_setenv_last" ]]; then _setenv_here=${_setenv_pwd%/}; fi
    return 0
  fi
  # Only cd can tell the real path without a subshell.
  builtin cd -P . 2>/dev/null || :
  _setenv_here=${PWD%/}
  if [[ $PWD != "$_setenv_pwd" ]]; then builtin cd -L -- "$_setenv_pwd" || :; fi
  if [[ $_setenv_here == //* ]]; then _setenv_here=${_setenv_here#/}; fi
}

# _setenv_count DIRECTORY PATTERN sets _setenv_found to the number of matches.
_setenv_count() {
  if [[ $- == *f* ]]; then
    set +f && _setenv_count "$@"
    set -f
  elif shopt -q failglob; then
    shopt -u failglob && _setenv_count "$@"
    shopt -s failglob
  else
    # shellcheck disable=SC2086 # the pattern is to be expanded
    set -- "$1"/$2
    _setenv_found=0
    if [[ -e ${1-} || -L ${1-} ]]; then _setenv_found=$#; fi
  fi
}

# Runs the script _setenv_file. Through "command", a damaged one does not end a POSIX shell.
_setenv_source() {
  if shopt -q nocasematch; then
    # Its checks would miss an edit that changes only the case of a letter.
    shopt -u nocasematch && _setenv_source
    shopt -s nocasematch
  else
    # shellcheck source=/dev/null
    command . "$_setenv_file"
  fi
}

# Sets _setenv_text to all of a file. Fails on a NUL, and on a pipe, which would keep us waiting.
_setenv_read() {
  [[ -f $1 && -r $1 ]] && ! IFS='' read -r -d '' _setenv_text <"$1"
}

# Sets _setenv_is to exported, plain, or fixed for what cannot simply be given text.
_setenv_kind() {
  _setenv_attributes "$1"
  case $_setenv_is:$1 in
    *[aAcilnru]*:* | *:IFS | *:PWD | *:PROMPT_COMMAND) _setenv_is=fixed ;;
    *x*:*) _setenv_is=exported ;;
    *) _setenv_is=plain ;;
  esac
}

_setenv_unexport() { export -n "${1?}"; }

# _setenv_clear NAMES STAYING unsets the names. Those that are staying are about to be set again.
_setenv_clear() {
  # shellcheck disable=SC2086 # a list of names
  unset -v _setenv_none $1 || :
}

# _setenv_mind_locals FUNCTION ARGUMENT... is _setenv_enter for work that the user's functions may
# call. Each may hide a variable, as may the NAME=value before "setenv", and each unset removes one.
_setenv_mind_locals() {
  local _setenv_scopes=0 _setenv_each
  for _setenv_each in "${FUNCNAME[@]}"; do
    case $_setenv_each in _setenv_* | source) ;; *) _setenv_scopes=$((_setenv_scopes + 1)) ;; esac
  done
  # The last "main" stands for a script.
  if [[ $_setenv_each == main ]]; then _setenv_scopes=$((_setenv_scopes - 1)); fi
  export -n _setenv_scopes _setenv_each
  _setenv_enter "$@"
}

# Unsets what may hide the active profile's variables. Those that nothing hides go too.
_setenv_clear_locals() {
  local _setenv_left
  for ((_setenv_left = _setenv_scopes; _setenv_left > 0; _setenv_left--)); do _setenv_clear "$SETENV_VARS" ''; done
}

# Makes a name stand for the global variable.
_setenv_uncover() {
  local _setenv_is
  _setenv_kind "$1"
  if [[ $_setenv_is != fixed ]]; then _setenv_drop_locals "$1"; fi
}

# _setenv_uncover_profile PRESENT... does that for _setenv_names, and sets _setenv_value to those
# that are then set. In a function all are looked at, as "local NAME" hides one and sets none.
_setenv_uncover_profile() {
  local _setenv_each
  _setenv_value=''
  # shellcheck disable=SC2086 # a list of names
  if ((_setenv_scopes > 1)); then set -- $_setenv_names; fi
  for _setenv_each; do
    _setenv_uncover "$_setenv_each"
    if [[ -n ${!_setenv_each+x} ]]; then _setenv_value="$_setenv_value $_setenv_each"; fi
  done
}

# Runs the launcher. bash names a job after its command as written, so the words are written out.
_setenv_as_job() {
  local _setenv_words=' "$@"'
  if [[ $- == *m* && $# -gt 0 ]]; then printf -v _setenv_words ' %q' "$@"; fi
  eval "(_setenv$_setenv_words)"
}

_setenv() { _setenv_pass_on "$@"; }

# The calls are written so that they vanish in a shell that inherits PROMPT_COMMAND and has no
# wrapper. Of an array, bash before 5.1 runs only the first element.
# shellcheck disable=SC2016,SC2128,SC2178,SC2179
_setenv_add_hooks() {
  local _setenv_last='${_setenv_lib:+"_setenv_after_direnv"}'
  PROMPT_COMMAND='${_setenv_lib:+"_setenv_hook"}'${PROMPT_COMMAND:+$'\n'$PROMPT_COMMAND}
  if ! declare -F _direnv_hook >/dev/null; then
    return 0
  elif ((${#PROMPT_COMMAND[@]} > 1 && BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
    PROMPT_COMMAND+=("$_setenv_last")
  else
    PROMPT_COMMAND+=$'\n'$_setenv_last
  fi
}

_setenv_is_hooked() {
  local _setenv_commands=${PROMPT_COMMAND[*]-}
  # Starship moves the prompt command to a variable of its own, and runs it from there.
  if [[ $_setenv_commands == *starship_precmd* ]]; then
    _setenv_commands+=${STARSHIP_PROMPT_COMMAND-}${_PRESERVED_PROMPT_COMMAND-}
  fi
  [[ $_setenv_commands == *_setenv_hook* ]]
}

_setenv_was_given_command() {
  [[ $- == *i* && -n ${BASH_EXECUTION_STRING+x} ]]
}

# Sets _setenv_manner in a subshell. bash does not tell (...) from $(...).
_setenv_find_manner() {
  if ((BASH_SUBSHELL > 0)); then _setenv_manner=silent; fi
}

# bash has no hook for a change of directory, so functions stand in for the builtins.
_setenv_notice_cd() {
  local _setenv_each _setenv_own
  if declare -F _setenv_own_cd >/dev/null; then return 0; fi
  for _setenv_each in cd pushd popd; do
    _setenv_own="$_setenv_each() { \\builtin $_setenv_each \"\$@\"; }"
    if declare -F "$_setenv_each" >/dev/null; then
      _setenv_own=$(declare -f "$_setenv_each")
      # A child shell would get our function without those that it calls.
      export -fn "${_setenv_each?}"
    fi
    eval "_setenv_own_$_setenv_own
      function $_setenv_each { _setenv_own_$_setenv_each \"\$@\" && _setenv_on_cd; }"
  done
}

_setenv_ignore_cd() { :; }
