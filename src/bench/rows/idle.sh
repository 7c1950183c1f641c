# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# A prompt at which nothing has changed. setenv also watches an example file and keeps a profile beneath.

make_projects
variables 30 'A_%d=example-%d' >setenv/.env.example
printf '[profiles.mine]\nMINE = "kept"\n' >"$HOME/.setenv/config.toml"

for shell in bash zsh fish; do
  prompt=$(prompt_of $shell)
  enter $shell 200 "$(load setenv $shell); setenv mine --keep; $(visit $shell setenv)" "$prompt" \
    "$loaded && test \"\$MINE\" = kept"
  for tool in direnv mise; do enter $shell 5 "$(load $tool $shell); $(visit $shell $tool)" "$prompt" "$loaded"; done
  race_in_shells
  row_with_faster "Idle prompt in a project, $shell" direnv mise
done

for shell in bash zsh fish; do
  for tool in setenv:200 direnv:5 mise:5; do
    enter $shell ${tool#*:} "$(load ${tool%:*} $shell); cd outside/a/b/c" "$(prompt_of $shell)" 'test -z "$A_30"'
  done
  race_in_shells
  row_with_faster "Idle prompt outside any project, $shell" direnv mise
done
