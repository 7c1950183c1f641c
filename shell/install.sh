#!/bin/sh
# Builds setenv and installs it, so that the checkout is no longer needed.
set -eu

usage='Usage: install.sh [--prefix DIR] [--no-rc]'
prefix=${HOME-}/.local
edit_rc=true

wrong_call() {
  printf 'Error: %s\n%s\n' "$1" "$usage" >&2
  exit 2
}

while [ $# -gt 0 ]; do
  case $1 in
    --prefix)
      [ $# -gt 1 ] || wrong_call '--prefix needs a directory'
      prefix=$2
      shift
      ;;
    --prefix=*) prefix=${1#*=} ;;
    --no-rc) edit_rc=false ;;
    -h | --help) echo "$usage" && exit ;;
    *) wrong_call "unknown argument $1" ;;
  esac
  shift
done
[ -n "$prefix" ] || wrong_call '--prefix needs a directory'

source=$(CDPATH='' cd -P -- "$(dirname -- "$0")/.." && pwd)
core=$source/core vite=$source/vite
if [ -f "$source/pom.xml" ]; then
  if ! command -v mvn >/dev/null; then
    echo 'Error: building setenv needs JDK 25 and Maven 3.10, or newer. Install them, and try again.' >&2
    exit 1
  fi
  echo 'Building...' >&2
  mvn --batch-mode --quiet --file "$source/pom.xml" process-classes </dev/null >&2
  core=$source/target/core vite=$source/src/vite
fi

mkdir -p -- "$prefix/bin" "$prefix/share"
prefix=$(CDPATH='' cd -- "$prefix" && pwd)
target=$prefix/share/setenv
staging=$prefix/share/.setenv-new.$$
trap 'rm -rf -- "$staging"' EXIT

mkdir -p -- "$staging/new/core"
cp -R -- "$source/shell" "$vite" "$staging/new/"
[ ! -f "$source/setenv.schema.json" ] || cp -- "$source/setenv.schema.json" "$staging/new/"
cp -R -- "$core/setenv-core.jar" "$core/lib" "$staging/new/core/"
if [ -d "$core/runtime" ]; then
  # With the times by which the class-data archives know the files.
  cp -RPp -- "$core/runtime" "$staging/new/core/"
  touch -r "$core/setenv-core.jar" -- "$staging/new/core/setenv-core.jar" "$staging/new/core/lib"/*
fi
if ! diff -r -x jvm -- "$staging/new" "$target" >/dev/null 2>&1; then
  # Swapped whole, so that an open shell never meets half of each version.
  [ ! -e "$target" ] || mv -- "$target" "$staging/old"
  mv -- "$staging/new" "$target"
fi

if [ "$(readlink -- "$prefix/bin/setenv")" != ../share/setenv/shell/setenv ]; then
  if [ -f "$prefix/bin/setenv" ] && [ ! -L "$prefix/bin/setenv" ]; then
    mv -- "$prefix/bin/setenv" "$prefix/bin/setenv.old"
    printf 'Another program was at %s; it is now setenv.old.\n' "$prefix/bin/setenv" >&2
  fi
  ln -sf -- ../share/setenv/shell/setenv "$prefix/bin/setenv"
fi

# The first run finds Java and makes its archive.
version=$("$prefix/bin/setenv" --version)
printf 'Installed %s as %s\n' "$version" "$prefix/bin/setenv" >&2
if $edit_rc; then
  "$prefix/bin/setenv" self install
else
  case :$PATH: in
    *:"$prefix/bin":*) ;;
    *) printf 'For scripts to find it, add %s to your PATH.\n' "$prefix/bin" >&2 ;;
  esac
fi
