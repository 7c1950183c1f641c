# Starts Java under "ulimit -v" or "ulimit -d". Both count memory that is only reserved, of which a
# JVM takes over 2 GB unless it is told otherwise.

# _setenv_limited_jvm LIMITS ARGUMENT... stays beside the JVM, to explain its failure, and exits.
# Standard error waits in descriptor 9, so that sh does not report a crash as well.
_setenv_limited_jvm() {
  local _setenv_each _setenv_least=4194304 _setenv_heap _setenv_status=0
  for _setenv_each in $1; do
    case $_setenv_each in *[!0-9]*) continue ;; esac
    if [ "$_setenv_each" -lt "$_setenv_least" ]; then _setenv_least=$_setenv_each; fi
  done
  shift
  _setenv_heap=$((_setenv_least / 4096))
  # A JVM that cannot start says so in its own words, and ends as a failed command does. This trial
  # has a larger heap, which leaves the real one some room.
  (_setenv_small_jvm $((_setenv_heap + 24)) "-Xms$((_setenv_heap + 24))m" -version) >/dev/null </dev/null ||
    _setenv_explain_limit 2>&9
  (_setenv_small_jvm "$_setenv_heap" -Dsetenv.waiting=$$ "$@" 2>&9 9>&-) || _setenv_status=$?
  case $_setenv_status in 134 | 139) _setenv_explain_limit 2>&9 ;; esac
  exit "$_setenv_status"
} 9>&2 2>/dev/null

# _setenv_small_jvm MEGABYTES ARGUMENT... Of two options that disagree, the later one counts.
_setenv_small_jvm() {
  local _setenv_heap="$1"
  shift
  # shellcheck disable=SC3045
  ulimit -c 0
  # The C library would reserve 64 MB for each thread.
  export MALLOC_ARENA_MAX=1
  _setenv_exec_jvm "-Xmx${_setenv_heap}m" "-Xms$((_setenv_heap / 4))m" "-Xmn$((_setenv_heap / 8))m" \
    -XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=24m -XX:ActiveProcessorCount=2 "$@"
}

_setenv_explain_limit() {
  printf '%s\n' "Error: setenv's Java cannot run within this shell's limit on memory" \
    'Raise "ulimit -v" and "ulimit -d" to 1000000 or more.' >&2
  exit 1
}
