#!/bin/sh
# Lays out in target/stage what the tarball, the bundle and the Debian package install under their prefix.
# Usage: stage.sh JAVA
set -eu
umask 022
cd "$(dirname "$0")/../.."
stage=target/stage
jars='target/core/setenv-core.jar:target/core/lib/*'
rm -rf $stage

put() {
  mkdir -p "$(dirname "$stage/$2")"
  cp -R "$1" "$stage/$2"
}
put shell share/setenv/shell
put src/vite share/setenv/vite
put target/core/setenv-core.jar share/setenv/core/setenv-core.jar
put target/core/lib share/setenv/core/lib
put shell/completions/setenv.bash share/bash-completion/completions/setenv
put shell/completions/_setenv share/zsh/site-functions/_setenv
put shell/completions/setenv.fish share/fish/vendor_completions.d/setenv.fish
put docs share/doc/setenv/docs
put README.md share/doc/setenv/README.md
put LICENSE share/doc/setenv/LICENSE
put src/build/notices share/doc/setenv/notices

mkdir -p $stage/bin $stage/share/man/man1
ln -s ../share/setenv/shell/setenv $stage/bin/setenv
"$1" -cp "$jars" dev.setenv.cli.Main self man >$stage/share/man/man1/setenv.1
"$1" -cp "$jars" dev.setenv.cli.Main self schema >$stage/share/setenv/setenv.schema.json
gzip -9n $stage/share/man/man1/setenv.1
