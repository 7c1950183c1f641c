# Runs a command for "run --redact". The launcher stays, to wait for the last of the output.

# _setenv_run_redacted JAVA JAR ARCHIVE SECRETS SCRIPT ARGUMENT...
_setenv_run_redacted() {
  local _setenv_java="$1" _setenv_jar="$2" _setenv_archive="$3" _setenv_secrets="$4" _setenv_rest="$5"
  local _setenv_pipes _setenv_errors _setenv_filters _setenv_status=0 _setenv_signal=''
  shift 5
  # A closed input could not be handed on.
  (: 9<&0) 2>/dev/null || exec </dev/null
  if ! _setenv_pipes=$(command -p mktemp -d "${TMPDIR:-/tmp}/setenv.XXXXXXXX") ||
    ! command -p mkfifo "$_setenv_pipes/out" "$_setenv_pipes/err"; then
    printf 'Error: --redact needs a directory for its pipes\nSet TMPDIR to one that can be written.\n' >&2
    exit 1
  fi
  _setenv_filter <"$_setenv_pipes/out" &
  _setenv_filters=$!
  # What goes to one place goes through one filter, and so keeps its order.
  _setenv_errors=out
  if [ ! /dev/fd/1 -ef /dev/fd/2 ]; then
    _setenv_errors=err
    _setenv_filter <"$_setenv_pipes/err" >&2 &
    _setenv_filters="$_setenv_filters $!"
  fi
  # sh can pass a signal on only to a job in the background, but makes that deaf to Ctrl-C.
  if /usr/bin/env --default-signal=INT /bin/sh -c : 2>/dev/null; then
    _setenv_removed=' --default-signal=INT,QUIT'
    _setenv_run_behind INT QUIT "$@"
  elif [ -t 0 ]; then
    trap : INT QUIT
    (_setenv_start_filtered "$@") || _setenv_status=$?
  else
    _setenv_run_behind TERM TERM "$@"
  fi
  trap - HUP INT QUIT TERM USR1 USR2
  _setenv_await_filters
  # A calling shell leaves its loop only if the signal itself has ended us.
  if [ "$_setenv_signal:$_setenv_status" = INT:130 ]; then kill -s INT $$; fi
  exit "$_setenv_status"
}

# A command whose output was lost has not succeeded. If it went on writing, it has had a SIGPIPE.
_setenv_await_filters() {
  local _setenv_each
  for _setenv_each in $_setenv_filters; do
    wait "$_setenv_each"
    case $? in
      0) continue ;;
      74) ;;
      *) echo "Error: the filter of --redact has failed, so some of the command's output is lost" >&2 ;;
    esac
    case $_setenv_status in 0 | 141) _setenv_status=1 ;; esac
  done
}

# It ends with its input and not by a signal, so that a command's last words get out.
_setenv_filter() {
  trap '' HUP TERM USR1 USR2
  _setenv_hold
  _setenv_jvm -XX:SharedArchiveFile="$_setenv_archive" -Xrs -Xms16m -Xmn8m dev.setenv.cli.RedactingFilter
}

# Tells each filter the secrets, through the pipe that the output then takes.
_setenv_start_filtered() {
  exec >"$_setenv_pipes/out" 2>"$_setenv_pipes/$_setenv_errors"
  # In a background job of bash 3.2, "command" replaces the process that it runs in.
  (command -p rm -rf -- "$_setenv_pipes")
  printf '%s\n' "$_setenv_secrets"
  if [ "$_setenv_errors" = err ]; then printf '%s\n' "$_setenv_secrets" >&2; fi
  eval "$_setenv_rest"
}

# _setenv_run_behind SIGNAL SIGNAL ARGUMENT... names the signals that stand for INT and QUIT.
_setenv_run_behind() {
  local _setenv_int="$1" _setenv_quit="$2" _setenv_child _setenv_woken=1 _setenv_each _setenv_last
  shift 2
  { _setenv_start_filtered "$@" <&9 9<&- & } 9<&0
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
