#!/bin/sh
# Stored data names absolute paths, so it is made and opened in a private mount at one fixed path.
# Usage: at-srv.sh CHECKOUT EMPTY_DIRECTORY SCRIPT VERSION [ARGUMENT]
set -eu
trap 'find "$2" -maxdepth 2 -type l -delete' EXIT
cp -R "$(dirname "$0")" "$2/scripts"
ln -s "$(cd "$1" && pwd)" "$2/checkout"
ln -s "$(dirname "$(dirname "$(realpath "$(command -v java)")")")" "$2/jdk"

# shellcheck disable=SC2016 # for the inner shell
unshare -rm sh -c 'mount --bind "$0" /srv && cd /srv && exec env -i "$@"' "$2" \
  HOME=/srv/home PATH=/srv/setenv/shell:/usr/local/bin:/usr/bin:/bin LANG=C.UTF-8 SHELL=/bin/bash \
  AWS_EC2_METADATA_DISABLED=true NO_GCE_CHECK=true GIT_CONFIG_NOSYSTEM=1 \
  bash "/srv/scripts/$3" "$4" "${5-}"
