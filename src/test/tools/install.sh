#!/bin/sh
# Installs whatever the tests and the benchmark need and this machine lacks.
set -eu
cd "$(dirname "$0")/../../.."

# Those of a distribution are too old, so they are not installed below.
if ! command -v mvn >/dev/null || ! node -e 'process.exit(parseInt(process.versions.node) < 26 ? 1 : 0)' 2>/dev/null; then
  echo 'Error: the tests need JDK 25, Maven 3.10 and Node.js 26, or newer. Install them, and try again.' >&2
  exit 1
fi

mkdir -p target/tools
tools=$(cd target/tools && pwd -P)
# A second run waits here, and then finds nothing left to do.
if command -v flock >/dev/null; then
  exec 9>"$tools/lock"
  flock 9
fi

# Beside apt and npm, as each of the three mostly waits.
if command -v micromamba >/dev/null; then
  grep '^[a-z]' src/test/tools/conda.txt | while read -r name packages; do
    prefix=$tools/conda/$name
    [ "$(cat "$prefix/installed" 2>/dev/null)" != "$packages" ] || continue
    rm -rf "$prefix"
    # shellcheck disable=SC2086 # a list of packages
    micromamba create --yes --quiet --prefix "$prefix" --override-channels -c conda-forge $packages </dev/null
    echo "$packages" >"$prefix/installed"
  done
elif [ "${CI-}" = true ]; then
  echo 'Error: micromamba is missing, and with CI=true no test is left out.' >&2
  exit 1
fi &
conda=$!

missing=''
need() {
  package=$1
  shift
  "$@" >/dev/null 2>&1 || missing="$missing $package"
}
for pair in zsh:zsh fish:fish shellcheck:shellcheck tmux:tmux strace:strace git:git direnv:direnv \
  age:age libarchive-tools:bsdtar binutils:readelf time:/usr/bin/time man-db:mandb \
  php-cli:php busybox:busybox openssh-client:ssh-keygen pre-commit:pre-commit xz-utils:xz \
  dbus-bin:dbus-send dbus-daemon:dbus-run-session gnome-keyring:gnome-keyring-daemon libsecret-tools:secret-tool; do
  need "${pair%%:*}" command -v "${pair#*:}"
done
need bash-completion test -f /usr/share/bash-completion/bash_completion
need python3-yaml /usr/bin/python3 -c 'import yaml'
need python3-dotenv /usr/bin/python3 -c 'import dotenv'
need php-symfony-dotenv test -f /usr/share/php/Symfony/Component/Dotenv/autoload.php
need php-vlucas-phpdotenv test -f /usr/share/php/Dotenv/autoload.php
need ruby-dotenv /usr/bin/ruby -e 'require "dotenv"'

if [ -n "$missing" ]; then
  if ! command -v apt-get >/dev/null; then
    echo "Error: install these and try again:$missing" >&2
    exit 1
  fi
  as_root='env'
  [ "$(id -u)" = 0 ] || as_root='sudo env'
  $as_root apt-get update -qq
  # shellcheck disable=SC2086 # a list of packages
  $as_root DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
fi

if ! cmp -s src/test/tools/package.json target/tools/installed.json; then
  cp src/test/tools/package.json target/tools/
  (cd target/tools && npm install --no-audit --no-fund --no-package-lock --loglevel=error)
  cp src/test/tools/package.json target/tools/installed.json
fi

# Only its loader of .env files is needed, and installing it would bring a thousand packages.
react='react-scripts-5.0.1'
if [ ! -f "$tools/$react.tgz" ] || [ ! -d "$tools/react-scripts" ]; then
  (cd "$tools" && npm pack --silent "react-scripts@${react##*-}" >/dev/null)
  mkdir -p "$tools/react-scripts"
  tar -xzf "$tools/$react.tgz" -C "$tools/react-scripts" --strip-components 1 package/config/env.js
fi

wait "$conda"
