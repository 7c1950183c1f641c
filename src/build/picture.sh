#!/bin/sh
# Draws the README's picture from a real bash on a terminal, with this checkout's wrapper loaded.
# Usage: src/build/picture.sh >docs/session.svg      (needs util-linux's script)
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd -P)
home=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$home"' EXIT
cd "$home"

mkdir shop
printf '%s\n' API_URL=http://localhost:8080 DEBUG=true PORT=3000 >shop/.env.dev
printf '%s\n' API_URL=https://staging.example.com PORT=443 >shop/.env.staging

cat >rc <<'END'
PS1='\[\e[34m\]\w $\[\e[0m\] '
source "$CHECKOUT/shell/setenv.bash"
END
cat >typed <<'END'
cd shop
setenv show
setenv diff dev staging --show-values
setenv staging
setenv run dev -- printenv PORT
cd ..
END

# Nothing of the caller's profile or settings is to show.
alone() {
  env -i HOME="$home" PATH="$checkout/shell:$PATH" JAVA_HOME="${JAVA_HOME-}" CHECKOUT="$checkout" \
    LANG=C.UTF-8 TERM=xterm COLUMNS=80 "$@"
}
quietly() { alone "$@" >said 2>&1 || { cat said >&2 && exit 1; }; }
quietly setenv init --path shop
quietly setenv add --path shop dev API_TOKEN example --secret
alone script -qec 'bash --rcfile rc -i <typed' /dev/null </dev/null >screen

# The last line is the prompt at which bash left.
sed '$d' screen | tr -d '\r' | awk -f "$checkout/src/build/picture.awk"
