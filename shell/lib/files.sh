# Loaded by the script of a profile that has files, so that no other profile pays for it.
# Aliases may be on here, so commands are quoted.

# The folder's watcher would do this too, but up to a second later.
_setenv_release_at_exit() {
  \local _setenv_each
  for _setenv_each in "${SETENV_FILES-}" "${SETENV_KEPT_FILES-}"; do
    \test -z "$_setenv_each" || /bin/sh "$_setenv_lib/lib/folder.sh" release "$_setenv_each" || \:
  done
}

\test -z "${_setenv_files-}" || \export SETENV_FILES="$_setenv_files"

# zsh has a list of exit hooks. bash has a single trap, and if that is taken it stays the user's.
case $_setenv_shell in
  zsh) \eval 'zshexit_functions=(${zshexit_functions:#_setenv_release_at_exit} _setenv_release_at_exit)' ;;
  bash) \test -n "$(\trap -p EXIT)" || \trap _setenv_release_at_exit EXIT ;;
esac
