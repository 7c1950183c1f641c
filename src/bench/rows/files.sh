# shellcheck shell=bash
# shellcheck disable=SC2016,SC2154 # run.sh sets $hello

git init -q
for profile in dev staging; do
  variables 30 "VAR_%d=$profile-%d" >".env.$profile"
done

race 9 'setenv file use dev' "$hello" 'setenv file use staging >/dev/null'
row '`setenv file use`, with a backup' 'an empty JVM'

race 9 'setenv file lint .env.dev' "$hello"
row '`setenv file lint`' 'an empty JVM'
