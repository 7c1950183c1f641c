# Prints the JSON with which direnv would undo DIRENV_DIFF. It mentions only what would change, so
# each name in the arguments is first given a value that it never had.

_setenv_program=$(PATH=${PATH-}:${SETENV_OLD_PATH-} && command -v direnv) || exit
for _setenv_each; do
  shift
  set -- "$@" "$_setenv_each=_setenv_"
done
# Where there is no .envrc, direnv only unloads. It looks for a bash all the same, unless it is told one.
export DIRENV_DIR=-/none DIRENV_FILE=/none/.envrc DIRENV_BASH=/bin/sh
cd / && exec /usr/bin/env "$@" "$_setenv_program" export json 2>/dev/null
