# What the shared code needs of a shell, as zsh does it. bash.bash says what each function is for.

_setenv_shell=zsh _setenv_has_zstat=''
if zmodload -F zsh/stat b:zstat 2>/dev/null; then _setenv_has_zstat=1; fi

_setenv_clock() { _setenv_now=${(%):-'%D{%s}'} }

_setenv_find_here() {
  if [[ $PWD != "$_setenv_pwd" || $PWD -ef . ]]; then _setenv_here=${${PWD:A}%/}; fi
  _setenv_pwd=$PWD
}

_setenv_count() {
  set -- "$1"/${~2}(N)
  _setenv_found=$#
}

_setenv_source() { builtin . "$_setenv_file" }

# $(<file) would drop the final line ends, and read asks for each byte on its own.
if zmodload zsh/mapfile 2>/dev/null; then
  _setenv_read() { [[ -f $1 && -r $1 ]] && _setenv_text=${mapfile[$1]} }
else
  _setenv_read() { [[ -f $1 && -r $1 ]] && ! IFS='' read -r -d '' _setenv_text <"$1" }
fi

_setenv_kind() {
  case ${(tP)1}:$1 in
    *(readonly|integer|float|array|association|left|right|lower|upper)*:*) _setenv_is=fixed ;;
    *:(IFS|PWD|USERNAME|histchars|HISTCHARS)) _setenv_is=fixed ;;
    *export*:*) _setenv_is=exported ;;
    *) _setenv_is=plain ;;
  esac
}

_setenv_is_exported() { [[ ${(tP)1} == *export* ]] }

_setenv_unexport() { typeset -g +x "$1" }

# What is set again is not unset first, which would undo "typeset -T" and "typeset -U".
_setenv_clear() {
  if [[ $2 == *[^\ ]* ]]; then
    local -a _setenv_going=($1) _setenv_staying=($2)
    _setenv_going=(${_setenv_going:|_setenv_staying})
    set -- "$_setenv_going"
  fi
  { unset -v _setenv_none $1 } always {
    # A name that has since been made read-only would else end the whole call.
    if (( TRY_BLOCK_ERROR )); then
      TRY_BLOCK_ERROR=0
      local _setenv_each
      for _setenv_each in $1; do eval 'unset -v $_setenv_each'; done
    fi
  }
}

_setenv_as_job() { (_setenv_pass_on "$@") }

_setenv_add_hooks() {
  precmd_functions=(_setenv_hook "${precmd_functions[@]}")
  if (( $+functions[_direnv_hook] )); then
    precmd_functions+=(_setenv_after_direnv)
    chpwd_functions+=(_setenv_after_direnvs_cd)
  fi
}

_setenv_after_direnvs_cd() {
  if [[ ${DIRENV_WATCHES-} != "$_setenv_watches" ]]; then _setenv_on_cd; fi
}

# Powerlevel10k's instant prompt answers any output of a starting shell with a page of warning. So
# _setenv_say is silent then, and this keeps the warnings and errors of some work for later.
_setenv_hold_output() {
  () {
    "${@[2,-1]}" 2>>$1
    _setenv_held_output=${_setenv_held_output-}${_setenv_held_output:+$'\n'}$(<$1)
  } =(<<<'') "$@"
  # The line editor calls this as soon as it runs, since the file can always be read.
  if [[ -n $_setenv_held_output && -o zle && -z ${_setenv_held_for-} ]]; then
    exec {_setenv_held_for}</dev/null
    zle -F $_setenv_held_for _setenv_show_held_output
  fi
}

_setenv_show_held_output() {
  zle -F $_setenv_held_for
  exec {_setenv_held_for}<&-
  zle -I
  print -rl -- "${(@)${(@f)_setenv_held_output}:#}" >&2
  unset _setenv_held_output _setenv_held_for
}

_setenv_is_hooked() { (( ${precmd_functions[(I)_setenv_hook]} )) }

_setenv_was_given_command() { [[ -o interactive && -n ${ZSH_EXECUTION_STRING+x} ]] }

_setenv_find_manner() {
  if [[ $ZSH_EVAL_CONTEXT == *subst* ]]; then
    _setenv_manner=peek
  elif (( ZSH_SUBSHELL > 0 )); then
    _setenv_manner=silent
  fi
}

_setenv_notice_cd() {
  chpwd_functions=(_setenv_on_cd ${chpwd_functions:#_setenv_on_cd})
}

_setenv_ignore_cd() {
  chpwd_functions=(${chpwd_functions:#_setenv_on_cd})
}
