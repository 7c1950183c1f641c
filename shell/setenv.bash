# The wrapper for bash 3.2 and newer. Source it from ~/.bashrc.
# Until aliases are off, every command is quoted so that none applies.

if [[ -n ${ZSH_VERSION-} ]]; then
  \eval '\. "${${${(%):-%x}:A}:h}/setenv.zsh"'
  \return
fi

# Under "set -a" all that is defined here would be exported.
if [[ $- == *a* ]]; then
  \set +a
  # shellcheck source=/dev/null
  \. "${BASH_SOURCE[0]}"
  \set -a
  \return
fi

_setenv_aliases=''
if \shopt -q expand_aliases; then
  _setenv_aliases=1
  \shopt -u expand_aliases
fi

_setenv_lib=${BASH_SOURCE[0]}
if [[ $_setenv_lib != /* ]]; then _setenv_lib=$PWD/${_setenv_lib#./}; fi
while [[ -L $_setenv_lib ]]; do
  _setenv_link=$(command -p readlink -- "$_setenv_lib") || break
  if [[ $_setenv_link != /* ]]; then _setenv_link=${_setenv_lib%/*}/$_setenv_link; fi
  _setenv_lib=$_setenv_link
done
_setenv_lib=${_setenv_lib%/*}

. "$_setenv_lib/lib/bash.bash"
. "$_setenv_lib/lib/words.sh"
. "$_setenv_lib/lib/place.sh"
. "$_setenv_lib/lib/cache.sh"
. "$_setenv_lib/lib/state.sh"
. "$_setenv_lib/lib/keep.sh"
. "$_setenv_lib/lib/levels.sh"
. "$_setenv_lib/lib/switch.sh"
. "$_setenv_lib/lib/fetched.sh"
. "$_setenv_lib/lib/hook.sh"
. "$_setenv_lib/lib/resume.sh"
. "$_setenv_lib/lib/direnv.sh"
. "$_setenv_lib/lib/wrapper.sh"
. "$_setenv_lib/lib/prompt.sh"
if [[ $- == *i* ]]; then . "$_setenv_lib/completions/setenv.bash"; fi

_setenv_clock
_setenv_loaded_at=$_setenv_now

if ! _setenv_is_hooked; then _setenv_add_hooks; fi
if _setenv_was_given_command; then _setenv_without_prompt; fi

if [[ -n $_setenv_aliases ]]; then shopt -s expand_aliases; fi
\unset _setenv_aliases _setenv_link _setenv_now
