#!/usr/bin/env bash
# Measures the unpacked bundle beside other tools, and prints the tables of docs/performance.md.
# Usage: [BUNDLE=ARCHIVE] src/bench/run.sh [GROUP...], where a group is a file in src/bench/rows.
# Without BUNDLE, it builds one first.
set -euo pipefail
export LC_ALL=C.UTF-8

checkout=$(cd "$(dirname "$0")/../.." && pwd)
for group; do
  [[ -f $checkout/src/bench/rows/$group.sh ]] || { echo "Error: src/bench/rows has no $group.sh" >&2 && exit 2; }
done
chosen=" $* "
is_chosen() { [[ $chosen == '  ' || $chosen == *" $1 "* ]]; }

"$checkout/src/test/tools/install.sh" >&2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && exit 1; }; }

if [[ -z ${BUNDLE-} ]]; then
  quietly "$checkout/src/build/bundle.sh"
  BUNDLE=$(printf '%s\n' "$checkout"/target/setenv-*.tar.xz | sort -V | tail -n 1)
fi
bundle=$work/bundle
mkdir "$bundle" && tar -xf "$BUNDLE" -C "$bundle" --strip-components=1

# Release 0.1.0, whose wrappers are the ones to keep up with.
first_release=$checkout/target/bench/0.1.0
if is_chosen visit && [[ ! -f $first_release/target/core/setenv-core.jar ]]; then
  mkdir -p "$first_release" && git -C "$checkout" archive 9ae54c5 | tar -x -C "$first_release"
  quietly mvn --batch-mode --file "$first_release/pom.xml" process-classes
fi

echo 'class Hello { public static void main(String[] a) { System.out.println("hello"); } }' >"$work/Hello.java"
javac "$work/Hello.java"
export hello="$bundle/share/setenv/core/runtime/bin/java -cp $work Hello"

tools=$checkout/target/tools
mise=$(echo "$tools"/node_modules/@jdxcode/mise-linux-*/bin)
PATH=$bundle/bin:$mise:$tools/node_modules/.bin:$tools/conda/sops/bin:$(dirname "$(command -v node)"):/usr/bin:/bin
unset "${!SETENV_@}" "${!XDG_@}"
export AWS_EC2_METADATA_DISABLED=true NO_GCE_CHECK=true MISE_OFFLINE=1 MISE_DISABLE_UPDATE_WARNING=1
export SOPS_DISABLE_VERSION_CHECK=1
# dotenvx would report each call to its makers, and be timed doing so.
export DO_NOT_TRACK=1

# shellcheck source=src/bench/measure.sh
. "$checkout/src/bench/measure.sh"

# table HEADING GROUP...
table() {
  local head="## $1"$'\n\n| Work | setenv | Compared with | Ratio |\n|---|---|---|---|\n' group
  shift
  for group; do
    is_chosen "$group" || continue
    printf '%s' "$head" && head=''
    (
      export HOME=$work/$group/home
      mkdir -p "$HOME/.setenv" "$work/$group/work"
      cd "$work/$group/work"
      # shellcheck source=/dev/null
      . "$checkout/src/bench/rows/$group.sh"
    )
  done
  [[ -n $head ]] || echo
}

table 'When nothing has changed' idle visit start commands json
table 'When Java starts' edit secrets
table 'Large configurations' profiles variables validate
table 'Other commands' project files import stores
