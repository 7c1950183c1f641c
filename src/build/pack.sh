#!/bin/sh
# Packs a directory as a .tar.xz whose files belong to root, and writes its .sha256 beside it.
# Usage: pack.sh DIRECTORY ARCHIVE
set -eu

# Higher levels of xz take three times as long, for a tenth of the size.
case $(tar --version) in
  bsdtar*) options='--uid 0 --gid 0 --no-xattrs --options xz:compression-level=2' ;;
  *) options='--owner=0 --group=0' ;;
esac
# macOS would add files for attributes.
# shellcheck disable=SC2086 # a list of options
COPYFILE_DISABLE=1 XZ_OPT='-2 -T0' tar -cJf "$2" $options --numeric-owner -C "$(dirname "$1")" "${1##*/}"

cd "$(dirname "$2")"
if command -v sha256sum >/dev/null; then
  sha256sum "${2##*/}"
else
  shasum -a 256 "${2##*/}"
fi >"${2##*/}.sha256"
