# Runs the scripts that were compiled for a place. Each checks its own freshness first.

_setenv_protocol=3

# _setenv_load PLACE KIND fails unless the script was fresh. It sets _setenv_result.
_setenv_load() {
  local _setenv_place="$1" _setenv_request="$_setenv_user:$2" _setenv_text
  local _setenv_file="$_setenv_home/cache/places$1/.setenv-$2.$_setenv_shell"
  _setenv_result=miss
  if [ -z "${_setenv_distrusts_cache-}" ] && _setenv_is_sound "$_setenv_file"; then
    _setenv_source 2>/dev/null
  fi
  [ "$_setenv_result" != miss ]
}

# The core dates a script back, so one that anything else has written to is too new.
_setenv_is_sound() {
  [ -O "$1" ] && [ "$1" -ot "$_setenv_home/cache/stamps/born" ]
}

# The rest is called by compiled scripts.

# _setenv_has_names DIRECTORY PATTERN NAME... holds while just these names match.
_setenv_has_names() {
  local _setenv_dir="$1" _setenv_each _setenv_found
  _setenv_count "$1" "$2"
  shift 2
  for _setenv_each; do
    if [ ! -e "$_setenv_dir/$_setenv_each" ] && [ ! -L "$_setenv_dir/$_setenv_each" ]; then return 1; fi
  done
  [ "$_setenv_found" = $# ]
}

# _setenv_has_length FILE BYTES CHARACTERS, as the locale decides which of the two a shell counts.
_setenv_has_length() {
  _setenv_read "$1" || return
  [ "${#_setenv_text}" = "$2" ] || [ "${#_setenv_text}" = "$3" ]
}

# _setenv_has_checksum FILE CHECKSUM is for a file of which the cache is to keep no copy.
_setenv_has_checksum() {
  [ -f "$1" ] && [ -r "$1" ] && [ "$(command -p cksum <"$1")" = "$2" ]
}

# _setenv_input NAME UNSET|EMPTY|FILLED LONGEST holds while an outside variable is still like that.
# It leaves the value in _setenv_value.
_setenv_input() {
  if ! _setenv_outside "$1"; then
    [ "$2" = UNSET ]
  elif [ -z "$_setenv_value" ]; then
    [ "$2" = EMPTY ]
  else
    [ "$2" = FILLED ] && [ "${#_setenv_value}" -le "$3" ]
  fi
}

# _setenv_input_is NAME VALUE
_setenv_input_is() {
  _setenv_outside "$1" && [ "$_setenv_value" = "$2" ]
}
