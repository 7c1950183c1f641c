#!/bin/sh
# Installs missing tools, then runs the linters, the type checks and the tests.
# With --quick, it runs only the tests that start nothing slow. Other arguments are Maven's.
set -eu
cd "$(dirname "$0")/../.."

src/test/tools/install.sh
rm -f target/left-out.txt
if [ "${1-}" = --quick ]; then
  shift
  TEST_QUICK=1 mvn --batch-mode --no-transfer-progress test "$@"
else
  src/test/lint-shell.sh
  mvn --batch-mode --no-transfer-progress -Plint verify "$@"
fi
if [ -s target/left-out.txt ]; then
  echo 'These tests were left out. To run them, install what they need.'
  sort -u target/left-out.txt
fi
