# Runs a command for "run --redact". The launcher stays, to wait for the last of the output.

. "$_setenv_lib/lib/beside.sh"

# _setenv_run_redacted JAVA JAR ARCHIVE SECRETS SCRIPT ARGUMENT...
_setenv_run_redacted() {
  local _setenv_java="$1" _setenv_jar="$2" _setenv_archive="$3" _setenv_secrets="$4" _setenv_rest="$5"
  local _setenv_pipes _setenv_errors _setenv_filters
  shift 5
  if ! _setenv_pipes=$(command -p mktemp -d "${TMPDIR:-/tmp}/setenv.XXXXXXXX") ||
    ! command -p mkfifo "$_setenv_pipes/out" "$_setenv_pipes/err"; then
    printf 'Error: --redact needs a directory for its pipes\nSet TMPDIR to one that can be written.\n' >&2
    _setenv_status=1
    _setenv_end_beside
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
  _setenv_run_beside _setenv_start_filtered "$@"
  _setenv_await_filters
  _setenv_end_beside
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
  _setenv_start_rest "$@"
}
