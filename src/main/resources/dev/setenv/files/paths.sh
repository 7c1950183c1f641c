# shellcheck shell=sh
# Where setenv is on this machine is kept in git's own folder.
_setenv_program='' _setenv_home='' _setenv_paths=$(git rev-parse --git-common-dir)/setenv-hooks
if [ -f "$_setenv_paths" ]; then
  { read -r _ && IFS='' read -r _setenv_program && IFS='' read -r _setenv_home; } <"$_setenv_paths" || :
fi
