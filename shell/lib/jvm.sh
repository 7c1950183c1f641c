# Starts the Java core, so that nothing a profile sets can reach the JVM.

_setenv_exec_core() {
  local _setenv_terminals=''
  _setenv_hold
  _setenv_core=${_setenv_lib%/*}/core
  [ "${_setenv_lib##*/}" = shell ] || _setenv_core=$_setenv_lib/../core
  [ ! -f "${_setenv_core%/*}/pom.xml" ] || _setenv_core=${_setenv_core%/*}/target/core
  _setenv_jar=$_setenv_core/setenv-core.jar
  _setenv_find_home
  if ! _setenv_is_tuned "$_setenv_core/jvm"; then
    # One archive in the cache serves all the paths that lead to this install.
    [ ! -d "$_setenv_core" ] || _setenv_core=$(cd -P "$_setenv_core" && pwd)
    if ! _setenv_is_tuned "$_setenv_home/cache/jvm$_setenv_core"; then
      . "$_setenv_lib/lib/tune.sh"
      _setenv_prepare
    fi
  fi
  [ ! -t 0 ] || _setenv_terminals=in
  [ ! -t 1 ] || _setenv_terminals=$_setenv_terminals,out
  [ ! -t 2 ] || _setenv_terminals=$_setenv_terminals,err
  set -- dev.setenv.cli.Main ${_setenv_wrapper:+"$_setenv_wrapper"} "$@"
  [ -z "${_setenv_waiting-}" ] || set -- -Dsetenv.waiting="$_setenv_waiting" "$@"
  if [ ! "${PWD:-/dev/null}" -ef . ]; then
    # The JVM does not start in a directory that was deleted.
    set -- -Dsetenv.lost=true "$@"
    cd / || exit
  fi
  _setenv_jvm -XX:SharedArchiveFile="$_setenv_archive" -Dsetenv.archive="$_setenv_archive" \
    -Dsetenv.lib="$_setenv_lib" -Dsetenv.terminals="$_setenv_terminals" "$@"
}

# Ends this process with a JVM.
_setenv_jvm() {
  local _setenv_limits
  if _setenv_memory_is_limited; then
    . "$_setenv_lib/lib/limited.sh"
    _setenv_limited_jvm "$_setenv_limits" "$@"
  fi
  _setenv_exec_jvm "$@"
}

# Sets _setenv_limits to those on memory, in KB. From 10 GB on they do not matter.
# shellcheck disable=SC3045
_setenv_memory_is_limited() {
  local _setenv_each
  _setenv_limits=$(ulimit -v && ulimit -d)
  for _setenv_each in $_setenv_limits; do
    case $_setenv_each in *[!0-9]* | ????????*) ;; *) return 0 ;; esac
  done
  return 1
}

# The archive is used only under the options that it was made with.
_setenv_exec_jvm() {
  local _setenv_pages='' _setenv_setting=/sys/kernel/mm/transparent_hugepage/enabled _setenv_jars
  _setenv_list_jars
  # Touching a fresh heap page by page is a fifth of the time that a large file takes.
  [ ! -r $_setenv_setting ] || read -r _setenv_pages <$_setenv_setting
  case $_setenv_pages in *'[madvise]'*) set -- -XX:+UseTransparentHugePages "$@" ;; esac
  # Moving the archive to a random address would be a fifth of every start. A run is too short to
  # wait long for a loop to be compiled, or to gain from a collection. The report of a crash would
  # go to standard output, where it passes for a value, and to a file in the working directory.
  # Reflection by method handles would generate classes. JLine needs the native access. The
  # packages are opened for Digest and ServiceSearches, which are only slower without that.
  exec "$_setenv_java" -XX:+UseG1GC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xms128m -Xmn96m -Xmx1g \
    -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 -XX:Tier3BackEdgeThreshold=2000 \
    -Xshare:auto -Xlog:disable -XX:-PrintWarnings -XX:+DisplayVMOutputToStderr -XX:+SuppressFatalErrorMessage \
    --enable-native-access=ALL-UNNAMED -Djdk.reflect.useNativeAccessorOnly=true \
    --add-opens=java.base/sun.security.provider=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED \
    --add-opens=java.base/sun.net.www.protocol.http=ALL-UNNAMED \
    -Xbootclasspath/a:"$_setenv_jars" -cp "$_setenv_jar" "$@"
}

# Sets _setenv_jars to the core and its libraries. They go on the boot class path, whose classes need
# no protection domain: making those would be a sixth of a start.
_setenv_list_jars() {
  local IFS=: _setenv_each _setenv_names=''
  read -r _setenv_names <"${_setenv_jar%/*}/lib/classpath" || :
  _setenv_jars=$_setenv_jar
  for _setenv_each in $_setenv_names; do _setenv_jars=$_setenv_jars:${_setenv_jar%/*}/$_setenv_each; done
}

# Moves aside what the JVM would act on. The core puts it back in its picture of the environment.
_setenv_hold() {
  local _setenv_each
  for _setenv_each in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS _JAVA_LAUNCHER_DEBUG \
    _JAVA_SR_SIGNUM LD_PRELOAD LD_LIBRARY_PATH LD_AUDIT LOCPATH LC_ALL MALLOC_ARENA_MAX \
    DYLD_LIBRARY_PATH DYLD_FALLBACK_LIBRARY_PATH DYLD_FRAMEWORK_PATH DYLD_FALLBACK_FRAMEWORK_PATH \
    DYLD_INSERT_LIBRARIES; do
    eval "[ -z \"\${$_setenv_each+x}\" ] || export SETENV_HELD_$_setenv_each=\"\$$_setenv_each\""
    unset "$_setenv_each"
  done
  # RHEL 7 lacks C.UTF-8, and Java could then open no file with an accent in its name.
  if [ -e /lib64/libc-2.17.so ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
}

# Whether a folder names a Java and holds an archive, both made for the jar as it is now.
_setenv_is_tuned() {
  _setenv_archive=$1/classes.jsa
  [ -f "$1/java" ] && IFS='' read -r _setenv_java <"$1/java" && _setenv_java_is_whole &&
    [ "${SETENV_JAVA:-$_setenv_java}" -ef "$_setenv_java" ] &&
    _setenv_has_time "$_setenv_java" "$1/java" && _setenv_has_time "$_setenv_jar" "$1/jar" &&
    [ -f "$_setenv_archive" ] && _setenv_has_time "$_setenv_archive" "$1/jar" &&
    { [ ! -e "$1/limited" ] || _setenv_memory_is_limited; }
}

# A package manager may remove a JDK's libraries and leave its program.
_setenv_java_is_whole() {
  [ -x "$_setenv_java" ] && [ -f "${_setenv_java%/bin/java}/lib/modules" ]
}

_setenv_has_time() {
  [ -e "$1" ] && [ -e "$2" ] && [ ! "$1" -nt "$2" ] && [ ! "$1" -ot "$2" ]
}
