# First use: builds what a checkout lacks, finds a Java, and finds or makes its class-data archive.

_setenv_prepare() {
  local _setenv_folder="$_setenv_core/jvm" _setenv_make=_setenv_link_shipped
  [ -f "$_setenv_jar" ] || (_setenv_build) || exit 1
  if ! _setenv_java=$(_setenv_try_shipped); then
    _setenv_make=_setenv_dump
    if _setenv_memory_is_limited; then _setenv_make=_setenv_put_off; fi
    _setenv_java=$(_setenv_find_java) || (_setenv_explain_no_java) >&2 || exit 1
  fi
  if [ ! -w "$_setenv_core" ] || [ -n "${SETENV_JAVA-}" ] || ! (_setenv_tune) >/dev/null 2>&1; then
    _setenv_folder=$_setenv_home/cache/jvm$_setenv_core
    # Without an archive the core is slower and no less right.
    (umask 077 && _setenv_tune) >/dev/null 2>&1
  fi
  _setenv_archive=$_setenv_folder/classes.jsa
}

_setenv_explain_no_java() {
  local _setenv_runtime="$_setenv_core/runtime"
  _setenv_own_tools
  [ -z "${SETENV_JAVA-}" ] || _setenv_runtime=/dev/null
  if xattr -p com.apple.quarantine "$_setenv_runtime/bin/java" >/dev/null 2>&1; then
    printf '%s\n' 'Error: macOS does not start the Java in this bundle, because it has quarantined the download.' \
      'If you trust the download, lift the quarantine with:' \
      "  xattr -dr com.apple.quarantine \"${_setenv_core%/core}\""
    return 1
  fi
  echo "Error: setenv needs Java 25 or newer, and found none${SETENV_JAVA:+ at SETENV_JAVA}."
  _setenv_name_old_java "${SETENV_JAVA:-$(command -v java)}"
  printf '%s\n' 'Install it (Debian, Ubuntu: apt install openjdk-25-jre-headless; macOS: brew install openjdk),' \
    "set SETENV_JAVA to the path of its java program, or use setenv's bundle, which includes Java."
  if _setenv_memory_is_limited; then
    echo 'If it is installed, it cannot run within the limit of "ulimit -v" or "ulimit -d". Raise that.'
  elif [ -d "$_setenv_runtime" ]; then
    echo 'The Java in this bundle does not run here. It is damaged, or made for another platform.'
  fi
  return 1
}

_setenv_name_old_java() {
  case $("$1" -version 2>&1 </dev/null) in
    *' version "1'* | *' version "2'[0-4]*) printf '%s is an older Java.\n' "$1" ;;
  esac
}

# For subshells only: the tools as they were before a profile changed the way to them.
_setenv_own_tools() {
  PATH=${SETENV_OLD_PATH:-${PATH-}}:/usr/local/bin:/usr/bin:/bin
  case " ${SETENV_VARS-} " in *' JAVA_HOME '*) JAVA_HOME=${SETENV_OLD_JAVA_HOME-} ;; esac
  [ -x "${JAVA_HOME-}/bin/java" ] || unset JAVA_HOME
  export PATH
}

_setenv_build() {
  local _setenv_pom="${_setenv_core%/target/core}/pom.xml"
  _setenv_own_tools
  if [ ! -f "$_setenv_pom" ]; then
    printf 'Error: %s is missing. Install setenv again.\n' "$_setenv_jar" >&2
    return 1
  elif ! command -v mvn >/dev/null; then
    echo 'Error: building setenv needs JDK 25 and Maven 3.10, or newer. Install them, and try again.' >&2
    return 1
  fi
  echo 'setenv: building, which is needed only once...' >&2
  mvn --batch-mode --quiet --file "$_setenv_pom" process-classes </dev/null >&2
}

# Prints the bundle's own Java, if that accepts the archive which came with it. A copy that has lost
# the times of its files does not.
_setenv_try_shipped() {
  local _setenv_java="$_setenv_core/runtime/bin/java" _setenv_archive="$_setenv_core/runtime/setenv.jsa"
  [ -z "${SETENV_JAVA-}" ] && _setenv_has_time "$_setenv_archive" "$_setenv_jar" && cd / &&
    _setenv_jvm -Xshare:on -XX:SharedArchiveFile="$_setenv_archive" dev.setenv.cli.Training
} 2>/dev/null </dev/null

# Prints the first Java that can run the core, which an older one cannot. It prints the real program,
# as a version manager's shim would change with the directory.
_setenv_find_java() {
  _setenv_own_tools
  if [ -n "${SETENV_JAVA-}" ]; then
    set -- "$SETENV_JAVA"
  else
    # A bundle's own comes first. Homebrew keeps openjdk and openjdk@25 off the PATH.
    set -- "$_setenv_core/runtime/bin/java" "${JAVA_HOME:-/dev/null}/bin/java" "$(command -v java)" \
      /usr/lib/jvm/*/bin/java /Library/Java/JavaVirtualMachines/*/Contents/Home/bin/java \
      "${HOMEBREW_PREFIX:-/home/linuxbrew/.linuxbrew}"/opt/openjdk*/bin/java \
      /opt/homebrew/opt/openjdk*/bin/java /usr/local/opt/openjdk*/bin/java
  fi
  cd / || return
  for _setenv_java; do
    if _setenv_found=$(_setenv_jvm dev.setenv.cli.Training 2>/dev/null </dev/null); then
      printf '%s\n' "$_setenv_found"
      return
    fi
  done
  return 1
}

_setenv_tune() {
  local _setenv_work="$_setenv_folder/new.$$"
  _setenv_own_tools
  mkdir -p "$_setenv_work" && cd "$_setenv_work" && rm -f ../limited || return
  # The times tell later starts which jar and which Java these were made for.
  "$_setenv_make" && printf '%s\n' "$_setenv_java" >java && touch -r "$_setenv_java" java &&
    touch -r "$_setenv_jar" jar && mv -f classes.jsa jar java ..
  set -- $?
  cd / && rm -rf "$_setenv_work"
  return "$1"
}

_setenv_link_shipped() {
  ln -s "$_setenv_core/runtime/setenv.jsa" classes.jsa
}

# Making an archive reserves 4 GB, so that is left to the first start that has no limit on memory.
_setenv_put_off() {
  : >../limited && : >classes.jsa && touch -r "$_setenv_jar" classes.jsa
}

_setenv_dump() {
  (_setenv_jvm -XX:DumpLoadedClassList=classes.list -Dsetenv.lib="$_setenv_lib" -Dsetenv.waiting=$$ \
    dev.setenv.cli.Training "$_setenv_work") </dev/null
  # Not -XX:AOTCacheOutput, which adds machine code that crashes on an older processor.
  (_setenv_jvm -Xshare:dump -XX:+AOTClassLinking \
    -XX:SharedClassListFile=classes.list -XX:SharedArchiveFile=classes.jsa) </dev/null || {
    # An empty archive records the attempt, so that it is not made at every start.
    rm -f classes.jsa && : >classes.jsa
  }
  touch -r "$_setenv_jar" classes.jsa
}
