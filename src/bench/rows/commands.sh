# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# Everyday commands whose answers are stored.

make_projects

race_calls() { race 41 "(cd setenv/a/b/c && setenv $1)" "(cd mise/a/b/c && mise $2)"; }

race_calls 'run -- true' 'exec -- true'
row '`setenv run -- true`' '`mise exec`'
race_calls 'get A_30' 'set A_30'
row '`setenv get KEY`' '`mise set KEY`'
race_calls 'export --json' 'env --json'
row '`setenv export --json`' '`mise env --json`'
