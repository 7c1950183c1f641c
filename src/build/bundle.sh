#!/bin/sh
# Makes target/setenv-VERSION-SYSTEM-PROCESSOR.tar.xz, which has its own Java, for this platform.
# Run it with no arguments. Maven calls it back as "bundle.sh JDK VERSION" once target/stage is laid out.
set -eu
umask 022
cd "$(dirname "$0")/../.."

if [ $# -eq 0 ]; then
  exec mvn --batch-mode --no-transfer-progress -DskipTests package
fi
jdk=$1
version=$2

# The last three are found by name at run time: for --encoding, for age and TLS, and by Guava.
modules=java.base,java.logging,java.naming,java.xml,jdk.charsets,jdk.crypto.ec,jdk.unsupported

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

"$jdk/bin/jlink" -J-XX:TieredStopAtLevel=1 --add-modules $modules --strip-java-debug-attributes \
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

cd target
# Higher levels take three times as long, for a tenth of the size. macOS would add files for attributes.
COPYFILE_DISABLE=1 XZ_OPT='-2 -T0' tar -C bundle --owner=0 --group=0 --numeric-owner -cJf "$archive" "$name"
if command -v sha256sum >/dev/null; then
  sha256sum "$archive" >"$archive.sha256"
else
  shasum -a 256 "$archive" >"$archive.sha256"
fi
