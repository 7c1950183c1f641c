# What the shared code needs of a shell, as bash does it.

_setenv_shell=bash

# _setenv_attributes NAME sets _setenv_is to the letters that "declare" would show.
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
  _setenv_started=$(($(command -p date +%s) - SECONDS))
  _setenv_clock() { _setenv_now=$((_setenv_started + SECONDS)); }
fi

# Sets _setenv_here to the working directory without links, and without a final slash.
_setenv_find_here() {
  local _setenv_last=$_setenv_pwd _setenv_old=${OLDPWD-} _setenv_dir
  _setenv_pwd=${PWD-}
  if [[ $_setenv_pwd != /* || ! $_setenv_pwd -ef . ]]; then
    # It was deleted or moved. If we have been here before, we still know its real path.
    if [[ $_setenv_pwd == /* && $_setenv_pwd != "$_setenv_last" ]]; then _setenv_here=${_setenv_pwd%/}; fi
    return 0
  fi
  _setenv_here=${_setenv_pwd%/}
  if [[ $_setenv_here == //* ]]; then _setenv_here=${_setenv_here#/}; fi
  _setenv_dir=$_setenv_here
  while [[ -n $_setenv_dir && ! -L $_setenv_dir ]]; do _setenv_dir=${_setenv_dir%/*}; done
  # Only cd can tell the real path without a subshell.
  if [[ -n $_setenv_dir ]] && builtin cd -P . 2>/dev/null; then
    _setenv_here=${PWD%/}
    builtin cd -L -- "$_setenv_pwd" || :
    OLDPWD=$_setenv_old
    if [[ -z $_setenv_old ]]; then unset OLDPWD && export OLDPWD; fi
  fi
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
  # shellcheck source=/dev/null
  command . "$_setenv_file"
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
