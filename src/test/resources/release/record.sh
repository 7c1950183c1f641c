#!/bin/sh
# Records what a release stores and prints. ReleaseTest holds every later build to it.
# Usage: record.sh VERSION CHECKOUT, where CHECKOUT is a built checkout of that version:
# commit 9ae54c5 for 0.1.0, and dfbb946 for 0.2.0.
#
# stored.tar.gz gets all that store.sh leaves behind. Its keys were made for it and guard nothing.
# Then the "$ " lines of each transcript are run again, and their output is written beneath them.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir "$scratch/store"
sh "$here/at-srv.sh" "$2" "$scratch/store" store.sh "$1"
# The POSIX format keeps times to the nanosecond, which the release's cache compares.
tar -C "$scratch/store" --format=posix --owner=0 --group=0 --numeric-owner -czf "$here/$1/stored.tar.gz" \
  home setenv shop bound states classes

for transcript in "$here/$1"/transcripts/*.txt; do
  name=${transcript##*/}
  mkdir "$scratch/$name"
  sh "$here/at-srv.sh" "$2" "$scratch/$name" replay.sh "$1" "$name" >"$scratch/output"
  cp "$scratch/output" "$transcript"
done
