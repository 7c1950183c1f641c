# What the shared code needs of a shell, as plain sh does it for the launcher. bash.bash says what
# each function is for.

_setenv_shell='sh' _setenv_value=''

_setenv_clock() { _setenv_now=$(command -p date +%s); }

_setenv_find_here() {
  local _setenv_was="${PWD-}" _setenv_old="${OLDPWD-}" _setenv_had_old="${OLDPWD+x}"
  _setenv_here=/dev/null
  cd -P . 2>/dev/null || return 0
  case $PWD in /*) _setenv_here=${PWD%/} ;; esac
  PWD=$_setenv_was OLDPWD=$_setenv_old
  if [ -z "$_setenv_had_old" ]; then unset OLDPWD; fi
}

_setenv_count() {
  # shellcheck disable=SC2086 # the pattern is to be expanded
  set -- "$1"/$2
  _setenv_found=0
  if [ -e "$1" ] || [ -L "$1" ]; then _setenv_found=$#; fi
}

_setenv_source() {
  # shellcheck source=/dev/null
  command . "$_setenv_file"
}

_setenv_read() {
  local _setenv_line
  [ -f "$1" ] && [ -r "$1" ] || return
  _setenv_text=''
  while IFS='' read -r _setenv_line; do
    _setenv_text="$_setenv_text$_setenv_line
"
  done <"$1"
  _setenv_text=$_setenv_text$_setenv_line
}

_setenv_kind() {
  case ${BASH_VERSION:+bash}:$1 in
    *:OPTIND | bash:UID | bash:EUID | bash:PPID | bash:SHLVL | bash:SHELLOPTS | bash:BASHOPTS | bash:BASH_VERSINFO)
      _setenv_is=fixed
      ;;
    *:PS[124] | *:HOSTNAME | bash:HOSTTYPE | bash:MACHTYPE | bash:OSTYPE | bash:SHELL | bash:TERM)
      # sh gives these a value if it was given none.
      _setenv_is=exported
      command -p printenv "$1" >/dev/null || _setenv_is=plain
      ;;
    *) _setenv_is=exported ;;
  esac
}

# bash sets many variables of its own, such as HOSTNAME, and does not export them.
_setenv_is_exported() {
  # shellcheck disable=SC3044
  [ -z "${BASH_VERSION-}" ] || compgen -e -X "!$1" >/dev/null
}

_setenv_unexport() { unset "$1"; }

_setenv_clear() {
  # shellcheck disable=SC2086 # a list of names
  unset -v _setenv_none $1
}

_setenv_find_manner() { :; }

_setenv_as_job() { (_setenv_pass_on "$@"); }

# The launcher ends after each call, so it has no memory in which to keep fetched values.
_setenv_cache_fetched() { :; }
_setenv_use_fetched() { :; }
_setenv_drop_fetched() { :; }
