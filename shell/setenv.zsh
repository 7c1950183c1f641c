# The wrapper for zsh. Source it from ~/.zshrc.

# Functions defined here keep these options, whatever the user's are when they are called.
\builtin emulate -R zsh -o no_aliases -o sh_word_split -c \
  "_setenv_lib=${(qq)${${${(%):-%x}:A}:h}}"'
  source "$_setenv_lib/lib/zsh.zsh"
  source "$_setenv_lib/lib/words.sh"
  source "$_setenv_lib/lib/place.sh"
  source "$_setenv_lib/lib/cache.sh"
  source "$_setenv_lib/lib/state.sh"
  source "$_setenv_lib/lib/keep.sh"
  source "$_setenv_lib/lib/levels.sh"
  source "$_setenv_lib/lib/switch.sh"
  source "$_setenv_lib/lib/fetched.sh"
  source "$_setenv_lib/lib/hook.sh"
  source "$_setenv_lib/lib/resume.sh"
  source "$_setenv_lib/lib/direnv.sh"
  source "$_setenv_lib/lib/locals.zsh"
  source "$_setenv_lib/lib/wrapper.sh"
  source "$_setenv_lib/lib/prompt.sh"

  _setenv_clock
  _setenv_loaded_at=$_setenv_now
  unset _setenv_now

  typeset -ga precmd_functions chpwd_functions
  if ! _setenv_is_hooked; then _setenv_add_hooks; fi
  _setenv_notice_cd
  if _setenv_was_given_command; then _setenv_without_prompt; fi
  '

# Outside the options above, as completion functions run under those of the completion system.
[[ ! -o interactive ]] || () {
  \builtin emulate -L zsh -o no_aliases
  \builtin source "$_setenv_lib/completions/_setenv"
}
