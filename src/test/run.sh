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
  # Beside Maven, which uses one core until the tests start.
  src/test/lint-shell.sh >target/lint-shell.txt 2>&1 &
  lint=$!
  status=0
  mvn --batch-mode --no-transfer-progress -Plint verify "$@" || status=$?
  wait "$lint" || status=$?
  cat target/lint-shell.txt
  [ "$status" = 0 ] || exit "$status"
fi
if [ -s target/left-out.txt ]; then
  echo 'These tests were left out. To run them, install what they need.'
  sort -u target/left-out.txt
fi
