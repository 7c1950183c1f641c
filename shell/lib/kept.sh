# Keeps the values that were fetched for a profile with "refresh", in this shell's memory alone.
# An entry is a deadline, the profile's id and the script that applies it, with spaces between.

_setenv_kept=()

# _setenv_keep DEADLINE SCRIPT is called by the core's reply. Only the latest few are kept.
_setenv_keep() {
  local _setenv_each
  local -a _setenv_entries
  _setenv_entries=("$1 $_setenv_id $2")
  for _setenv_each in ${_setenv_kept[@]+"${_setenv_kept[@]}"}; do
    if [[ ${#_setenv_entries[@]} -lt 8 ]] && ! _setenv_is_past "${_setenv_each%% *}"; then
      _setenv_entries+=("$_setenv_each")
    fi
  done
  _setenv_kept=("${_setenv_entries[@]}")
}

# Applies the profile that was just described, if its values are kept and still good.
_setenv_use_kept() {
  local _setenv_each _setenv_deadline
  for _setenv_each in ${_setenv_kept[@]+"${_setenv_kept[@]}"}; do
    _setenv_deadline=${_setenv_each%% *}
    if [[ $_setenv_result == core && $_setenv_each == "$_setenv_deadline $_setenv_id "* ]] &&
      ! _setenv_is_past "$_setenv_deadline"; then
      _setenv_evaluate "${_setenv_each#* * }" 2>/dev/null
    fi
  done
}

_setenv_drop_kept() {
  _setenv_kept=()
}

# Removes the core's encrypted copies, which "run" uses even where no profile is active.
_setenv_drop_stored() {
  if [[ -d $_setenv_home/cache/fetched ]]; then command -p rm -rf -- "$_setenv_home/cache/fetched"; fi
}
