# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# A project with 500 profiles of 30 variables, against one with two.

mkdir -p outside/a/b/c
for count in 500 2; do
  mkdir -p $count/a/b/c
  printf '[project]\ndefault = "p1"\n' >$count/.setenv.toml
  for ((number = 1; number <= count; number++)); do variables 30 'A_%d=value-%d' >$count/.env.p$number; done
  quietly setenv allow --path $count
done

for shell in bash zsh fish; do
  for count in 500 2; do
    echo "$(load setenv $shell); $(visit $shell $count); $loaded && cd $PWD/outside && $(prompt_of $shell)" >"$count.$shell"
  done
  quietly $shell "500.$shell"
  race 11 "$shell 500.$shell" "$shell 2.$shell"
  row "Start $shell, enter a project with 500 profiles and leave" '2 profiles'
done

for task in 'Idle prompt' Switch; do
  for shell in bash zsh fish; do
    body=$(prompt_of $shell) calls=1
    [[ $task != Switch ]] || body='setenv p2; setenv p1' calls=2
    for count in 500 2; do
      enter $shell 3 "$(load setenv $shell); $(visit $shell $count)" "$body" "$loaded"
      loop_counts[-1]=$((3 * calls))
    done
    race_in_shells
    row "$task with 500 profiles, $shell" '2 profiles'
  done
done
