# Keeps reports from the function of setenv-cli, which runs as code nearly all that we print.

# Takes over a call that is a report, if that function seems to be its caller.
_setenv_guard_output() {
  local _setenv_word _setenv_call _setenv_parent _setenv_is_script=''
  # The function does not evaluate these.
  case ${1-} in '' | list | current | edit | new | add | help | --help | -h) return ;; esac
  _setenv_classify "$@"
  case $_setenv_call:$_setenv_word:" $* " in
    *' --dry-run '* | *' --help '* | *' -h '* | *' --version '* | *:hook:*' json '*) ;;
    # Alone, any command's word may be a profile from the days of setenv-cli.
    *:' switch ' | *:' off ' | *:' reload ' | *:' ui ' | *:' hook ' | *:' completions ') _setenv_is_script=1 ;;
    switch:* | *:hook:* | *:completions:* | *:export:*' --format'[\ =]'shell '*) _setenv_name_caller && return ;;
  esac
  if [ -n "$_setenv_is_script" ]; then _setenv_name_caller; fi
  if ! _setenv_is_substituted || ! _setenv_parent_is_interactive || ! _setenv_rc_has_old_function; then return; fi
  if [ $# = 1 ] && _setenv_is_users_profile "$1"; then
    exec "$_setenv_lib/setenv" switch --shell "$_setenv_parent" -- "$1"
  elif [ -z "$_setenv_is_script" ]; then
    echo "setenv: printing to standard error, because setenv-cli's function in your rc file would run the output as code. 'setenv self install' replaces that function." >&2
    exec >&2
  fi
}

# A script for SHELL would fail in the other kind of shell, so the core is told which one is to
# evaluate it. A script that has no such function may want it for something else.
_setenv_name_caller() {
  if ! _setenv_is_substituted; then return 0; fi
  case ${SHELL:-bash} in
    *"$_setenv_parent") ;;
    *)
      if _setenv_parent_is_interactive || _setenv_rc_has_old_function; then
        _setenv_wrapper=--wrapper=$_setenv_protocol,$_setenv_parent,direct,
      fi
      ;;
  esac
  return 0
}

# Holds if the parent is a shell, which it names in _setenv_parent, and we are not a job of its own.
# An interactive shell gives a pipeline a process group, and a command substitution none.
# shellcheck disable=SC2046,SC2086 # split into fields
_setenv_is_substituted() {
  local _setenv_own _setenv_other
  if [ -r "/proc/$PPID/stat" ]; then
    read -r _setenv_own </proc/$$/stat
    read -r _setenv_other <"/proc/$PPID/stat"
    _setenv_parent=${_setenv_other#*\(} && _setenv_parent=${_setenv_parent%\)*}
    set -- ${_setenv_own##*\)} && _setenv_own=${3-}
    set -- ${_setenv_other##*\)} && _setenv_other=${3-}
  else
    _setenv_other=$(command -p ps -o pgid= -o comm= -p "$PPID" 2>/dev/null) || return
    _setenv_parent=${_setenv_other##*[ /]} _setenv_own=''
  fi
  _setenv_parent=${_setenv_parent#-}
  _setenv_parent=${_setenv_parent%%[!a-z]*}
  case $_setenv_parent in bash | zsh | fish) ;; *) return 1 ;; esac
  if [ -z "$_setenv_own" ]; then
    set -- $(command -p ps -o pgid= -p $$) ${_setenv_other% *}
    _setenv_own=${1-} _setenv_other=${2-}
  fi
  [ "$_setenv_own" = "$_setenv_other" ]
}

# Holds if it was given -i, or has a terminal and was given neither a script nor a command.
_setenv_parent_is_interactive() {
  if [ -r "/proc/$PPID/cmdline" ]; then
    command -p tr '\n\0' ' \n' <"/proc/$PPID/cmdline"
  else
    command -p ps -o args= -p "$PPID" | command -p tr ' ' '\n'
  fi | {
    read -r _setenv_each
    while read -r _setenv_each; do
      case $_setenv_each in
        --rcfile | --init-file | --init-command | -C | [-+][oO]) read -r _setenv_each ;;
        --interactive) exit 0 ;;
        --command*) exit 1 ;;
        --*) ;;
        -*i*) exit 0 ;;
        -*[cs]* | [!+-]*) exit 1 ;;
      esac
    done
    [ -t 2 ]
  }
}

# Holds if the shell's rc files define the function, and load no wrapper of ours after it.
# RcFile.java looks for the same, to comment it out.
# shellcheck disable=SC2016 # a program for awk
_setenv_rc_has_old_function() {
  local _setenv_dir
  case $_setenv_parent in
    bash) set -- "$_setenv_user/.bashrc" "$_setenv_user/.bash_profile" ;;
    zsh) set -- "${ZDOTDIR:-$_setenv_user}/.zshrc" ;;
    fish)
      _setenv_dir=${XDG_CONFIG_HOME:-$_setenv_user/.config}/fish
      set -- "$_setenv_dir/functions/setenv.fish" "$_setenv_dir/config.fish"
      ;;
  esac
  command -p cat -- "$@" 2>/dev/null | LC_ALL=C command -p awk '
    /^[ \t]*#/ { next }
    /eval.*command setenv ("?\$@|\$argv)|wrappers\/setenv\.(bash|fish)/ { old = 1 }
    /setenv hook (bash|zsh|fish)|shell\/setenv\.(bash|zsh|fish)/ { old = 0 }
    END { exit !old }'
}

_setenv_is_users_profile() {
  (cd / && "$_setenv_lib/setenv" list 2>/dev/null) | command -p grep -q -x -F -e "    $1" -e "  * $1"
}
