# shellcheck shell=sh
# Git passes the commit before, which is all zeros for a new worktree, and last a 1
# after a change of branch or a 0 after a checkout of files.
_setenv_before=${1-}
_setenv_checkout() {
  case $_setenv_before in *[!0]*) ;; *) [ ! -f .git ] || return 0 ;; esac
  [ "$2" = 1 ] && [ -f "$1/.setenv.toml" ] || return 0
  _setenv_call --path "$1" file use --by-branch && return
  [ "$1" != . ] || set -- 'this checkout'
  echo "setenv: the files of $1 were left as they are" >&2
}
