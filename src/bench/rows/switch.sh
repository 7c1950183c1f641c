# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # see measure.sh for ours, peer and hello

config=$HOME/.setenv/config.toml

two_profiles() {
  { echo '[profiles.a]' && variables "$1" 'A_%d = "value number %d"' &&
    echo '[profiles.b]' && variables "$1" 'B_%d = "value number %d"'; } >"$config"
}

many_profiles() {
  two_profiles 30
  local number
  for ((number = 2; number < $1; number++)); do
    echo "[profiles.p$number]" && variables 30 'P_%d = "value number %d"'
  done >>"$config"
}

# enter_switch SHELL PAIRS switches to and fro, in a copy of the configuration as it is now.
enter_switch() {
  local home
  home=$(mktemp -d "$HOME/copy.XXXX") && cp "$config" "$home"
  SETENV_HOME=$home enter "$1" "$2" "$(load_setenv "$1")" 'setenv a; setenv b' 'test "$B_30" = "value number 30"'
  loop_counts[-1]=$(($2 * 2))
}

cold_switch="bash --norc -c 'source $work/prefix/share/setenv/shell/setenv.bash; setenv a'"
outside_edit='echo "# $round" >>"$config"'

two_profiles 30
for shell in bash zsh fish; do
  enter_switch $shell 30
  enter $shell 15 '' 'eval "$(env true)"' true
  race_in_shells
  versus "warm switch, $shell" '`eval "$(env true)"`'
done

enter bash 1 "$(load_setenv bash)" "echo '#' >>$config; setenv a" 'test "$A_30" = "value number 30"'
enter bash 1 '' "$hello >/dev/null" true
race_in_shells
within 'first switch after an outside edit' 'hello-world JVM' 2

most_memory=0
for call in 'list --long' status 'add a X y' help; do
  race 11 "setenv $call" "$hello"
  within "\`setenv $call\`" 'hello-world JVM' 3
  # shellcheck disable=SC2086 # the words of a command line
  memory=$(/usr/bin/time -f %M setenv $call 2>&1 >/dev/null | tail -n 1)
  ((memory < most_memory)) || most_memory=$memory
done
printf '| most memory of those commands | %d MB | | | < 80 MB | %s |\n' $((most_memory / 1024)) \
  "$( ((most_memory < 80 * 1024)) && echo met || echo MISSED)"

for shell in bash zsh fish; do
  for size in 3000:1 300:6; do two_profiles ${size%:*} && enter_switch $shell ${size#*:}; done
  race_in_shells
  within "warm switch, 3,000 variables, $shell" '300 variables'
done

two_profiles 300 && race 7 "$cold_switch" true "$outside_edit" && smaller=$ours
two_profiles 3000 && race 7 "$cold_switch" true "$outside_edit" && peer=$smaller
within 'first switch, 3,000 variables' '300 variables' 10

many_profiles 100 && race 7 "$cold_switch" true "$outside_edit" && smaller=$ours
many_profiles 1000 && race 7 "$cold_switch" true "$outside_edit" && peer=$smaller
within 'first switch, 1,000 profiles' '100 profiles' 10
