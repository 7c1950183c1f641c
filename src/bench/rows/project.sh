# shellcheck shell=bash disable=SC2016,SC2154 # run.sh sets $hello
# Commands in a project. Without a wrapper, an edit compiles for every shell.

git init -q
for profile in dev staging; do
  variables 30 "VAR_%d=$profile-%d" >".env.$profile"
done
echo '[project]' >.setenv.toml
quietly setenv allow

for call in status 'diff dev staging' validate allow 'add dev X y' 'add dev S y --secret'; do
  race 9 "setenv $call" "$hello"
  row "\`setenv $call\`" 'an empty JVM'
done

/usr/bin/time -f %M -o memory setenv status >/dev/null
printf '| Peak memory of `setenv status` | %d MB | | |\n' $(($(<memory) / 1024))
