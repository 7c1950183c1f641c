# Finds setenv's folder, and the project and the place of the working directory.

_setenv_here='' _setenv_pwd=''

# Sets _setenv_user to the user's home, and _setenv_home to setenv's folder.
_setenv_find_home() {
  _setenv_user=${SETENV_OLD_HOME:-${HOME-}}
  _setenv_home=${SETENV_HOME:-$_setenv_user/.setenv}
  # A relative folder would let any directory bring its own scripts.
  case $_setenv_home in /*) ;; *) _setenv_home=/dev/null ;; esac
}

# Sets _setenv_root to the nearest directory with a .setenv.toml, a .setenv.local.toml or a binding, or to nothing.
_setenv_find_root() {
  local _setenv_bindings="$_setenv_home/bindings"
  if [ ! -d "$_setenv_bindings" ]; then _setenv_bindings=''; fi
  _setenv_find_here
  _setenv_root=$_setenv_here
  # shellcheck disable=SC2166 # one command is quicker, and no path here looks like an operator
  until [ -f "$_setenv_root/.setenv.toml" -o -f "$_setenv_root/.setenv.local.toml" ]; do
    case $_setenv_bindings in ?*) if [ -f "$_setenv_bindings$_setenv_root/.setenv-binding" ]; then break; fi ;; esac
    case $_setenv_root in '') return 0 ;; esac
    _setenv_root=${_setenv_root%/*}
  done
  _setenv_root=${_setenv_root:-/}
}

# Sets _setenv_place for a typed command, as Discovery.place does. Needs _setenv_root.
_setenv_find_place() {
  local _setenv_top="$_setenv_here" _setenv_dir="$_setenv_here" _setenv_found
  _setenv_place=$_setenv_root
  if [ ! . -ef "$_setenv_here/" ]; then
    # The directory was deleted or moved, so only the core can tell where we are.
    _setenv_place=/dev/null
  fi
  if [ -n "$_setenv_place" ]; then return 0; fi
  until [ -e "$_setenv_top/.git" ]; do
    if [ -z "$_setenv_top" ]; then _setenv_top=$_setenv_here && break; fi
    _setenv_top=${_setenv_top%/*}
  done
  _setenv_count "$_setenv_dir" '.env*'
  while [ "$_setenv_found" = 0 ] && [ "$_setenv_dir" != "$_setenv_top" ]; do
    _setenv_dir=${_setenv_dir%/*}
    _setenv_count "$_setenv_dir" '.env*'
  done
  if [ "$_setenv_found" != 0 ]; then
    _setenv_place=${_setenv_dir:-/}
  elif [ -f "$_setenv_top/.git" ]; then
    _setenv_place=$_setenv_here
  fi
}

# Where the file system ignores case, one place has many spellings.
_setenv_is_same_place() {
  [ "$1" = "$2" ] || [ "$1" -ef "$2" ]
}
