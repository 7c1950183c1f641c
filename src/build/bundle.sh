#!/bin/sh
# Makes target/setenv-VERSION-SYSTEM-PROCESSOR.tar.xz, which has its own Java, for this platform.
# Run it with no arguments. Maven calls it back as "bundle.sh JDK VERSION" once target/stage is laid out.
set -eu
umask 022
cd "$(dirname "$0")/../.."

if [ $# -eq 0 ]; then
  exec mvn --batch-mode --no-transfer-progress -DskipTests package
fi
version=$2

# Temurin's runtime needs no library but glibc 2.17, and is signed for macOS.
for jdk in ${BUNDLE_JDK:+"$BUNDLE_JDK"} /usr/lib/jvm/temurin-25* \
  /Library/Java/JavaVirtualMachines/temurin-25*/Contents/Home "$1"; do
  if [ -n "${BUNDLE_JDK-}" ] || [ -x "$jdk/bin/jlink" ]; then break; fi
done
echo "The bundle gets its runtime from $jdk"

# The last two are found by name at run time: for --encoding, and by Guava.
modules=java.base,java.logging,java.naming,java.xml,jdk.charsets,jdk.unsupported

system=$(uname -s | tr '[:upper:]' '[:lower:]')
if [ "$system" = darwin ]; then
  system=macos
fi
# The JDK's, which under emulation is not the machine's.
processor=$(sed -n 's/^OS_ARCH="\(.*\)"$/\1/p' "$jdk/release")
case $processor in
  x86_64 | amd64) processor=x64 ;;
  aarch64) processor=arm64 ;;
esac

name=setenv-$version
archive=$name-$system-$processor.tar.xz
core=$PWD/target/bundle/$name/share/setenv/core
rm -rf target/bundle
mkdir target/bundle
cp -RP target/stage "target/bundle/$name"

"$jdk/bin/jlink" -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC --add-modules $modules --strip-java-debug-attributes \
  --no-header-files --no-man-pages --output "$core/runtime"
grep -E '^(IMPLEMENTOR|JAVA_RUNTIME_VERSION)=' "$jdk/release" >>"$core/runtime/release"
# jlink leaves out the JDK's own class-data archive. Without it, a JVM that cannot use ours, such as
# the one for the cloud libraries, takes twice as long to start.
"$core/runtime/bin/java" -Xshare:dump >/dev/null

# xz gains nothing on a compressed jar, and shrinks the content of a large one to a fraction.
find "$core/lib" -name '*.jar' -size +2000k | while IFS='' read -r jar; do
  mkdir target/bundle/content
  (
    cd target/bundle/content
    "$jdk/bin/jar" -J-XX:TieredStopAtLevel=1 xf "$jar"
    "$jdk/bin/jar" -J-XX:TieredStopAtLevel=1 c0Mf "$jar" ./*
  )
  rm -r target/bundle/content
done

# The archive that a first start makes is still good after the bundle has moved.
touch -r "$core/setenv-core.jar" "$core"/lib/*
env -i HOME="$PWD/target/bundle/home" PATH=/usr/bin:/bin "target/bundle/$name/bin/setenv" --version
test -s "$core/jvm/classes.jsa"
mv "$core/jvm/classes.jsa" "$core/runtime/setenv.jsa"
rm -r "$core/jvm"

src/build/pack.sh "target/bundle/$name" "target/$archive"
