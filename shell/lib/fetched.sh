# Caches the values that were fetched for a profile with "refresh", in this shell's memory alone.
# An entry is a deadline, the profile's id and the script that applies it, with spaces between.

_setenv_fetches=()

# _setenv_cache_fetched DEADLINE SCRIPT is called by the core's reply. Only the latest few stay.
_setenv_cache_fetched() {
  local _setenv_each
  local -a _setenv_entries
  _setenv_entries=("$1 $_setenv_id $2")
  for _setenv_each in ${_setenv_fetches[@]+"${_setenv_fetches[@]}"}; do
    if [[ ${#_setenv_entries[@]} -lt 8 ]] && ! _setenv_is_past "${_setenv_each%% *}"; then
      _setenv_entries+=("$_setenv_each")
    fi
  done
  _setenv_fetches=("${_setenv_entries[@]}")
}

# Applies the profile that was just described, if its values are cached and still good.
_setenv_use_fetched() {
  local _setenv_each _setenv_deadline
  for _setenv_each in ${_setenv_fetches[@]+"${_setenv_fetches[@]}"}; do
    _setenv_deadline=${_setenv_each%% *}
    if [[ $_setenv_result == core && $_setenv_each == "$_setenv_deadline $_setenv_id "* ]] &&
      ! _setenv_is_past "$_setenv_deadline"; then
      _setenv_evaluate "${_setenv_each#* * }" 2>/dev/null
    fi
  done
}

_setenv_drop_fetched() {
  _setenv_fetches=()
}

# Removes the core's encrypted copies, which "run" uses even where no profile is active.
_setenv_drop_stored() {
  if [[ -d $_setenv_home/cache/fetched ]]; then command -p rm -rf -- "$_setenv_home/cache/fetched"; fi
}
