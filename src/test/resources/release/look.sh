#!/bin/sh
# Prints on one line the variables that the recorded profiles touch, and the profile's name.
printf '%s:' "$1"
for name in SETENV_PROFILE APP_NAME EDITOR PAGER EMPTY MANPATH PORT API_TOKEN; do
  if value=$(printenv "$name"); then
    printf ' %s=%s' "$name" "$value"
  fi
done
echo
