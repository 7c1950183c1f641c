#!/bin/bash
# Opens the stored data with the checkout's build, and prints a transcript anew from its "$ " lines.
# shellcheck source=src/test/resources/release/shells.sh
. /srv/scripts/shells.sh
unpack
sh /srv/scripts/upgrade.sh
cd /srv/shop || exit

grep '^\$ ' "$release/transcripts/$2" | while IFS='' read -r line; do
  printf '%s\n' "$line"
  printf '%s\n' "$line" >&2
  eval "${line#'$ '}" </dev/null || echo "[exit $?]"
done
