# shellcheck shell=sh
# Written by 'setenv git install'; 'setenv git uninstall' removes it.
_setenv_call() (
  if [ -x "${_setenv_program-}" ]; then
    [ -z "${_setenv_home-}" ] || export SETENV_HOME="${SETENV_HOME:-$_setenv_home}"
    exec "$_setenv_program" "$@" </dev/null
  elif command -v setenv >/dev/null; then
    exec setenv "$@" </dev/null
  fi
  echo "setenv is not installed, so its part of $0 is skipped" >&2
)
