# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # see measure.sh for ours and peer

# Each tool has a project of its own, entered three directories deep.
outside=$PWD/outside/a/b/c
mkdir -p "$outside" {setenv,direnv,mise}/a/b/c
printf '[project]\ndefault = "dev"\n' >setenv/.setenv.toml
variables 30 'A_%d=value-%d' >setenv/.env.dev
variables 30 'export A_%d=value-%d' >direnv/.envrc
{ echo '[env]' && variables 30 'A_%d = "value-%d"'; } >mise/mise.toml
{ setenv allow --path setenv && direnv allow direnv && mise trust mise; } >/dev/null 2>&1

load() {
  case $1:$2 in
    direnv:fish) echo 'direnv hook fish | source' ;;
    direnv:*) echo "eval \"\$(direnv hook $2)\"" ;;
    mise:fish) echo 'mise activate fish | source' ;;
    mise:*) echo "eval \"\$(mise activate $2)\"" ;;
    *) load_setenv "$2" ;;
  esac
}

# enter_hook TOOL SHELL WORK COUNT
enter_hook() {
  local inside=$PWD/$1/a/b/c prompt setup loaded='test "$A_30" = value-30'
  prompt=$(prompt_of "$2")
  setup="$(load "$1" "$2"); cd $inside; $prompt"
  case $3 in
    'idle prompt inside a project') enter "$2" "$4" "$setup" "$prompt" "$loaded" ;;
    'idle prompt outside any') enter "$2" "$4" "$setup; cd $outside" "$prompt" 'test -z "$A_30"' ;;
    *) enter "$2" "$4" "$setup" "cd $outside; $prompt; cd $inside; $prompt" "$loaded" ;;
  esac
}

for task in 'idle prompt inside a project:20:10' 'idle prompt outside any:20:10' 'leave and enter again:10:5'; do
  IFS=: read -r work_done target fish_target <<<"$task"
  for shell in bash zsh fish; do
    enter_hook setenv $shell "$work_done" "$([[ $work_done == idle* ]] && echo 200 || echo 30)"
    for tool in direnv mise; do enter_hook $tool $shell "$work_done" "$([[ $work_done == idle* ]] && echo 5 || echo 1)"; done
    race_in_shells
    read -r _ ours peer name < <(for tool in 1:direnv 2:mise; do
      compare 0 ${tool%:*} && awk "BEGIN { print $peer / $ours, $ours, $peer, \"${tool#*:}\" }"
    done | sort -g)
    faster "$work_done, $shell" "$name" "$([[ $shell == fish ]] && echo "$fish_target" || echo "$target")"
  done
done

top=$PWD
start_inside() { echo "cd $top/$1/a/b/c && bash --norc -c '$(load "$1" bash); $(prompt_of bash)'"; }
race 21 "($(start_inside setenv))" "($(start_inside mise))"
versus 'start bash in a project, up to the first prompt' mise
race 41 "bash --norc -c '$(load setenv bash)'" "bash --norc -c '$(load direnv bash)'"
versus 'start bash outside any project' direnv

# Each turn is an edit that git has not brought, and the prompt after it.
git -C setenv init -q && echo .env.dev >setenv/.gitignore && setenv allow --path setenv >/dev/null 2>&1
for tool in setenv:.env.dev mise:mise.toml; do
  prompt=$(prompt_of bash)
  edit="echo \"B_\$((++edits))=1\" >>$top/${tool%:*}/${tool#*:}"
  enter bash 1 "$(load "${tool%:*}" bash); cd ${tool%:*}/a/b/c; $prompt" "$edit; $prompt" 'test "$B_9" = 1'
done
race_in_shells
versus 'first prompt after an edit, bash' mise
