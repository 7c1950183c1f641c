#!/bin/sh
# Installs missing tools, then runs the linters, the type checks and the tests.
set -eu
cd "$(dirname "$0")/../.."

src/test/tools/install.sh
src/test/lint-shell.sh
rm -f target/left-out.txt
mvn --batch-mode --no-transfer-progress -Plint verify "$@"
if [ -s target/left-out.txt ]; then
  echo 'These tests were left out. To run them, install micromamba.'
  sort -u target/left-out.txt
fi
