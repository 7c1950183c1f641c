#!/bin/sh
# The launcher's Java in a quick run. It tells the sandbox that the test is one for the full run,
# and keeps its callers still while the sandbox ends them.
: >"$SETENV_TEST_JAVA_WANTED"
/bin/sleep 2
exit 1
