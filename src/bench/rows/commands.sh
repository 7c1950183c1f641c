# shellcheck shell=bash disable=SC2016 # the backticks are Markdown
# Everyday commands, three directories deep in a project of each tool's own.

mkdir -p {setenv,mise}/a/b/c
printf '[project]\ndefault = "dev"\n' >setenv/.setenv.toml
variables 30 'A_%d=value-%d' >setenv/.env.dev
{ echo '[env]' && variables 30 'A_%d = "value-%d"'; } >mise/mise.toml
{ setenv allow --path setenv && mise trust mise; } >/dev/null 2>&1
top=$PWD

# race_calls RUNS OURS PEER [BEFORE]
race_calls() { race "$1" "cd $top/setenv/a/b/c && setenv $2" "cd $top/mise/a/b/c && $3" "${4-}"; }

race_calls 41 'run -- true' 'mise exec -- true'
faster '`setenv run -- true`' '`mise exec`' 2
race_calls 41 'run --keep-env -- true' 'mise exec -- true'
faster '`setenv run --keep-env -- true`' '`mise exec`' 2
race_calls 41 'get A_30' 'mise set A_30'
faster '`setenv get KEY`' '`mise set KEY`' 1
race_calls 41 'export --json' 'mise env --json'
faster '`setenv export --json`' '`mise env --json`' 1

forget='rm -rf "$HOME/.setenv/cache"'
race_calls 11 'run -- true' 'mise exec -- true' "$forget"
versus '`setenv run -- true`, the first time' '`mise exec`'
race_calls 11 'run -- true' "dotenvx run --quiet -f $top/setenv/.env.dev -- true" "$forget"
versus '`setenv run -- true`, the first time' '`dotenvx run`'
