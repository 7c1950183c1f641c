# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# A switch between two profiles of 3,000 variables, against two of 300.

for size in 3000 300; do
  mkdir "$HOME/$size"
  { echo '[profiles.a]' && variables $size 'A_%d = "value number %d"' &&
    echo '[profiles.b]' && variables $size 'B_%d = "value number %d"'; } >"$HOME/$size/config.toml"
done

loops=7
for shell in bash zsh fish; do
  for size in 3000 300; do
    SETENV_HOME=$HOME/$size enter $shell 1 "$(load setenv $shell)" 'setenv a; setenv b' 'test "$B_30" = "value number 30"'
    loop_counts[-1]=2
  done
  race_in_shells
  row "Switch with 3,000 variables, $shell" '300 variables'
done

first_switch() { echo "echo '#' >>$HOME/$1/config.toml; SETENV_HOME=$HOME/$1 bash --norc -c '$(load setenv bash); setenv a'"; }
race 7 "$(first_switch 3000)" "$(first_switch 300)"
row 'First switch with 3,000 variables after an edit' '300 variables'
