# shellcheck shell=sh
_setenv_call secret scan --staged || exit
