# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# Starting a shell, up to its first prompt.

make_projects
quietly setenv self install --shell bash

# start FOLDER RC_LINE
start() { echo "(cd $1/a/b/c && bash --norc -c $(printf %q "$2"$'\n'"$(prompt_of bash)"))"; }

installed=$(grep -h setenv "$HOME/.bashrc")
race 21 "$(start setenv "$installed")" "$(start mise "$(load mise bash)")"
row 'Start bash in a project' mise
race 61 "$(start outside "$installed")" "$(start outside "$(load direnv bash)")"
row 'Start bash outside any project' direnv
race 61 "bash --norc -c '$(load setenv bash)'" "bash --norc -c '$(load direnv bash)'"
row 'The same with `eval "$(setenv hook bash)"`, and no prompt' direnv
