# What a command line asks for.

# Sets _setenv_word to the first word, and _setenv_call to one of:
#   switch   changes the shell    edit     may change the active profile
#   run      becomes a command    command  anything else
_setenv_classify() {
  local _setenv_each _setenv_awaits_value=''
  _setenv_word='' _setenv_call=switch
  for _setenv_each; do
    case $_setenv_awaits_value:$_setenv_each in
      1:*) _setenv_awaits_value='' ;;
      :--) _setenv_call=run && break ;;
      :--config | :--path | :--shell | :--domain | :--encoding) _setenv_awaits_value=1 ;;
      :-?*) ;;
      *) _setenv_word=${_setenv_word:-$_setenv_each} ;;
    esac
  done
  # Any other first word is a profile.
  case $_setenv_word in
    switch | off | reload | ui) _setenv_call=switch ;;
    run | plugin) _setenv_call=run ;;
    add | rm | edit | import | secret | deny) _setenv_call=edit ;;
    list | current | status | show | get | why | diff | new | export | validate | init | bind | \
      unbind | allow | file | git | hook | doctor | completions | help | self)
      _setenv_call='command'
      ;;
    '') if [ "$_setenv_call" != run ]; then _setenv_call='command'; fi ;;
  esac
}

# Joins profile names into _setenv_choice, which stays empty if only the core can read them.
_setenv_join() {
  local _setenv_each _setenv_joined=''
  _setenv_choice=''
  if [ "$1" = switch ]; then shift; fi
  for _setenv_each; do
    case $_setenv_each in
      :*) _setenv_each=${SETENV_PROFILE:+${SETENV_PROFILE%%:*}}$_setenv_each ;;
      -) _setenv_each=$_setenv_previous ;;
    esac
    case $_setenv_each in '' | [-:@]* | */* | *+*:*) return 0 ;; esac
    _setenv_joined=${_setenv_joined:+$_setenv_joined+}$_setenv_each
  done
  _setenv_choice=$_setenv_joined
}

# Answers "current" while a profile is active, as prompts ask it all the time.
_setenv_current() {
  case ${SETENV_PROFILE:+${SETENV_BENEATH-}$SETENV_PROFILE} in '' | *[[:cntrl:]]*) return 1 ;; esac
  printf '%s\n' "${SETENV_BENEATH:+$SETENV_BENEATH+}$SETENV_PROFILE"
}
