# shellcheck shell=bash
# Completion for bash. The launcher knows what can follow.

_setenv_complete() {
  local _setenv_line=${COMP_LINE:0:COMP_POINT} _setenv_words _setenv_answer _setenv_each _setenv_typed_part
  # Not COMP_WORDS, which splits prod:eu at the colon.
  IFS=$' \t' read -r -a _setenv_words <<<"$_setenv_line"
  if [[ $_setenv_line == *' ' ]]; then
    _setenv_words+=('')
  fi
  _setenv_answer=$(IFS=' ' && _setenv_offers_commands=1 \
    command "${_setenv_lib:+$_setenv_lib/}setenv" --complete "${_setenv_words[@]:1}")

  COMPREPLY=()
  case $_setenv_answer in
    :files) _setenv_complete_files ;;
    :command) _setenv_complete_command "${2-}" "${3-}" ;;
    ?*)
      _setenv_typed_part=${_setenv_words[${#_setenv_words[@]} - 1]}
      _setenv_typed_part=${_setenv_typed_part%"${2-}"}
      while IFS=$'\t' read -r _setenv_each _; do
        COMPREPLY+=("${_setenv_each#"$_setenv_typed_part"}")
      done <<<"$_setenv_answer"
      ;;
  esac
}

_setenv_complete_files() {
  compopt -o default 2>/dev/null || :
}

# _setenv_complete_command CURRENT PREVIOUS completes what follows "--" as a line of its own.
_setenv_complete_command() {
  local _setenv_first=1 _setenv_rest _setenv_rule
  while [[ $_setenv_first -lt $COMP_CWORD && ${COMP_WORDS[_setenv_first - 1]} != -- ]]; do
    _setenv_first=$((_setenv_first + 1))
  done
  if declare -F _command_offset >/dev/null; then
    # The bash-completion package also loads the command's own rules.
    _command_offset "$_setenv_first"
  elif [[ $_setenv_first == "$COMP_CWORD" ]]; then
    _setenv_complete_files
    if [[ $1 != */* ]]; then
      _setenv_complete_lines "$(compgen -c -- "$1")"
    fi
  else
    _setenv_rest=${COMP_LINE#* -- }
    COMP_POINT=$((COMP_POINT - ${#COMP_LINE} + ${#_setenv_rest}))
    COMP_LINE=$_setenv_rest
    COMP_WORDS=("${COMP_WORDS[@]:_setenv_first}")
    COMP_CWORD=$((COMP_CWORD - _setenv_first))
    _setenv_complete_files
    if _setenv_rule=$(complete -p -- "${COMP_WORDS[0]##*/}" 2>/dev/null); then
      _setenv_complete_by_rule "${_setenv_rule% *}" "$1" "$2"
    fi
  fi
}

# _setenv_complete_by_rule RULE CURRENT PREVIOUS, where bash printed the rule as "complete OPTION...".
_setenv_complete_by_rule() {
  local _setenv_function=${1#* -F }
  if [[ $_setenv_function != "$1" ]]; then
    "${_setenv_function%% *}" "${COMP_WORDS[0]}" "$2" "$3"
  else
    _setenv_complete_lines "$(eval "compgen ${1#complete} -- \"\$2\"" 2>/dev/null)"
  fi
}

_setenv_complete_lines() {
  IFS=$'\n' read -r -d '' -a COMPREPLY <<<"$1" || :
}

if type compopt >/dev/null 2>&1; then
  complete -F _setenv_complete setenv
else
  # bash 3.2 cannot ask for file names later, so it gets them whenever nothing else is offered.
  complete -o default -F _setenv_complete setenv
fi
