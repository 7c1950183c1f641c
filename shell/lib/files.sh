# Loaded by the script of a profile that has files, so that no other profile pays for it.
# Aliases may be on here, so commands are quoted.

# The folder's watcher would do this too, but up to a second later.
_setenv_release_at_exit() {
  /bin/sh "$_setenv_lib/lib/folder.sh" release "${SETENV_FILES-}" || \:
}

\export SETENV_FILES="$_setenv_files"

# zsh has a list of exit hooks. bash has a single trap, and if that is taken it stays the user's.
case $_setenv_shell in
  zsh) \eval 'zshexit_functions=(${zshexit_functions:#_setenv_release_at_exit} _setenv_release_at_exit)' ;;
  bash) \test -n "$(\trap -p EXIT)" || \trap _setenv_release_at_exit EXIT ;;
esac
