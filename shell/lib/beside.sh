# Runs the command of "run" as a child, for a launcher that has something to do when it has ended.

_setenv_status=0 _setenv_signal=''

# A closed input could not be handed on.
(: 9<&0) 2>/dev/null || exec </dev/null

# _setenv_run_beside WORD... waits for a command that ends in an exec. It sets _setenv_status.
_setenv_run_beside() {
  # sh can pass a signal on only to a job in the background, but makes that deaf to Ctrl-C.
  if /usr/bin/env --default-signal=INT /bin/sh -c : 2>/dev/null; then
    _setenv_removed=' --default-signal=INT,QUIT'
    _setenv_run_behind INT QUIT "$@"
  elif [ -t 0 ]; then
    trap : INT QUIT
    ("$@") || _setenv_status=$?
  else
    _setenv_run_behind TERM TERM "$@"
  fi
  trap - HUP INT QUIT TERM USR1 USR2
}

# Ends the launcher as the command has ended.
_setenv_end_beside() {
  _setenv_release_files
  # A calling shell leaves its loop only if the signal itself has ended us.
  if [ "$_setenv_signal:$_setenv_status" = INT:130 ]; then kill -s INT $$; fi
  exit "$_setenv_status"
}

_setenv_release_files() {
  if [ -n "${_setenv_files-}" ]; then /bin/sh "$_setenv_lib/lib/folder.sh" release "$_setenv_files" "$_setenv_owner"; fi
}

# _setenv_run_behind SIGNAL SIGNAL WORD... names the signals that stand for INT and QUIT.
_setenv_run_behind() {
  local _setenv_int="$1" _setenv_quit="$2" _setenv_child _setenv_woken=1 _setenv_each _setenv_last
  shift 2
  { "$@" <&9 9<&- & } 9<&0
  _setenv_child=$!
  # The keys of a terminal reach the command by themselves, and twice means "at once" to many.
  if [ "$_setenv_int" = INT ] && { [ -t 0 ] || [ -t 1 ] || [ -t 2 ]; }; then _setenv_int=0 _setenv_quit=0; fi
  trap '_setenv_pass_signal INT "$_setenv_int"' INT
  trap '_setenv_pass_signal QUIT "$_setenv_quit"' QUIT
  for _setenv_each in HUP TERM USR1 USR2; do
    # shellcheck disable=SC2064 # the name is meant as it is now
    trap "_setenv_pass_signal $_setenv_each $_setenv_each" "$_setenv_each"
  done
  while [ -n "$_setenv_woken" ]; do
    _setenv_woken='' _setenv_last=0
    wait "$_setenv_child" 2>/dev/null || _setenv_last=$?
    # 127 after a signal says that the wait before has had the status already.
    if [ "$_setenv_last" != 127 ] || [ -z "$_setenv_signal" ]; then _setenv_status=$_setenv_last; fi
  done
}

# _setenv_pass_signal RECEIVED SENT
_setenv_pass_signal() {
  _setenv_signal=$1 _setenv_woken=1
  kill -s "$2" "$_setenv_child" 2>/dev/null
}
