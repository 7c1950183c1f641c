# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# Leaving a project and entering it again.

make_projects
cp -R setenv old
SETENV_HOME=$HOME/old quietly "$first_release/shell/setenv" allow --path old

for shell in bash zsh fish; do
  enter $shell 20 "$(load setenv $shell)" "$(visit $shell setenv)" "$loaded"
  for tool in direnv mise; do enter $shell 1 "$(load $tool $shell)" "$(visit $shell $tool)" "$loaded"; done
  race_in_shells
  row_with_faster "Leave a project and enter it again, $shell" direnv mise
done

for shell in bash zsh; do
  enter $shell 20 "$(load setenv $shell)" "$(visit $shell setenv)" "$loaded"
  SETENV_HOME=$HOME/old enter $shell 20 "source $first_release/shell/setenv.$shell" "$(visit $shell old)" "$loaded"
  race_in_shells
  row "Leave a project and enter it again, $shell" 'setenv 0.1.0'
done
