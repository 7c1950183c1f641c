# shellcheck shell=bash disable=SC2016,SC2154 # run.sh sets $hello
# Commands in a project. Without a wrapper, an edit compiles for every shell.

git init -q
for profile in dev staging; do
  variables 30 "VAR_%d=$profile-%d" >".env.$profile"
done
setenv init >/dev/null 2>&1

for call in 'diff dev staging' validate allow 'add dev X y' 'add dev S y --secret'; do
  race 11 "setenv $call" "$hello"
  within "\`setenv $call\`, in a project" 'hello-world JVM' 3
done
