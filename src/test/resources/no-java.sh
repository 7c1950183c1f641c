#!/bin/sh
# The launcher's Java in a quick run. It only tells the sandbox that the test is one for the full run.
: >"$SETENV_TEST_JAVA_WANTED"
exit 1
