# shellcheck shell=bash
# What the rows of the benchmark are made with. Times are in microseconds.

# middle_turn FILE FILE sets $ours and $peer from the turn whose ratio is the median. A machine's
# speed drifts, so only times from the same turn can be compared.
middle_turn() {
  read -r _ ours peer < <(paste "$1" "$2" | awk '{ print $1 / $2, $1, $2 }' | sort -g |
    awk '{ at[NR] = $0 } END { print at[int((NR + 1) / 2)] }')
}

# Prints how long a command line takes. One that fails ends the benchmark.
time_once() {
  local start=${EPOCHREALTIME/./}
  eval "$1" >/dev/null 2>"$HOME/errors" </dev/null || { echo "Failed: $1" && cat "$HOME/errors" && exit 1; } >&2
  echo $((${EPOCHREALTIME/./} - start))
}

# race RUNS OURS PEER [BEFORE] takes turns with two command lines, and sets $ours and $peer.
# BEFORE runs, untimed, before each of ours.
race() {
  local round
  rm -f "$HOME/ours" "$HOME/peer"
  time_once "$2" >/dev/null && time_once "$3" >/dev/null
  for ((round = 0; round < $1; round++)); do
    eval "${4-}"
    time_once "$2" >>"$HOME/ours"
    time_once "$3" >>"$HOME/peer"
  done
  middle_turn "$HOME/ours" "$HOME/peer"
}

# row WORK PEER_NAME prints the row for $ours and $peer.
row() {
  awk -v work="$1" -v name="$2" -v ours="$ours" -v peer="$peer" '
    function time(t) { return t < 999500 ? sprintf("%.3g ms", t / 1e3) : sprintf("%.2g s", t / 1e6) }
    function times(r) { return sprintf(r < 9.95 ? "%.1f×" : "%.0f×", r) }
    BEGIN {
      ratio = ours <= peer ? times(peer / ours) " faster" : times(ours / peer) " slower"
      printf "| %s | %s | %s, %s | %s |\n", work, time(ours), name, time(peer), ratio ~ /^1\.0/ ? "level" : ratio
    }'
}

# variables COUNT FORMAT prints COUNT lines; FORMAT takes the number twice.
variables() {
  local number
  # shellcheck disable=SC2059 # the format is the argument
  for ((number = 1; number <= $1; number++)); do printf "$2\n" "$number" "$number"; done
}

loops=21
loop_counts=() loop_starts=() loop_ends=()

# enter SHELL COUNT SETUP BODY CHECK starts a shell for the next race_in_shells, in which a loop is
# COUNT times BODY. CHECK must hold afterwards, or the figure would mean nothing.
enter() {
  local file=$HOME/runner${#loop_counts[@]} options=(--norc) start end loop
  loop="for i in $(seq -s ' ' "$2"); do $4; done"
  case $1 in
    zsh) options=(-f) ;;
    fish) options=(--no-config) loop="for i in $(seq -s ' ' "$2"); $4; end" ;;
  esac
  {
    printf '%s\n' "$3" "$4" "$4" 'echo ready'
    for _ in $(seq $loops); do echo "read turn; $loop; echo ready"; done
    echo "$5 && echo ready"
  } >"$file"
  rm -f "$file".{start,end,times} && mkfifo "$file".{start,end}
  "$1" "${options[@]}" "$file" <"$file.start" >"$file.end" 2>"$file.errors" &
  exec {start}>"$file.start" {end}<"$file.end"
  loop_counts+=("$2") loop_starts+=("$start") loop_ends+=("$end")
  await_runner $((${#loop_counts[@]} - 1))
}

await_runner() {
  local said
  read -r -u "${loop_ends[$1]}" said || :
  [[ $said == ready ]] ||
    { echo 'A shell failed its check:' && tail -n 1 "$HOME/runner$1" "$HOME/runner$1.errors" && exit 1; } >&2
}

# Has the shells take turns, and compares the first with the second.
race_in_shells() {
  local runner start end
  for _ in $(seq $loops); do
    for runner in "${!loop_counts[@]}"; do
      start=${EPOCHREALTIME/./}
      echo >&"${loop_starts[runner]}"
      await_runner "$runner"
      echo "$(((${EPOCHREALTIME/./} - start) * 1000 / loop_counts[runner]))e-3" >>"$HOME/runner$runner.times"
    done
  done
  for runner in "${!loop_counts[@]}"; do
    await_runner "$runner"
    start=${loop_starts[runner]} end=${loop_ends[runner]}
    exec {start}>&- {end}<&-
  done
  loop_counts=() loop_starts=() loop_ends=()
  compare 0 1
}

# compare OURS PEER sets $ours and $peer from two shells of the last race, numbered from 0.
compare() { middle_turn "$HOME/runner$1.times" "$HOME/runner$2.times"; }

# row_with_faster WORK NAME... compares the first shell of the last race with the fastest of the others.
row_with_faster() {
  local name runner=0
  read -r _ ours peer name < <(for name in "${@:2}"; do
    compare 0 $((++runner)) && awk "BEGIN { print $peer / $ours, $ours, $peer, \"$name\" }"
  done | sort -g)
  row "$1" "$name"
}

# make_projects gives each tool a project with the same 30 variables, in a folder of the tool's name.
make_projects() {
  mkdir -p {outside,setenv,direnv,mise}/a/b/c
  printf '[project]\ndefault = "dev"\n' >setenv/.setenv.toml
  variables 30 'A_%d=value-%d' >setenv/.env.dev
  variables 30 'export A_%d=value-%d' >direnv/.envrc
  { echo '[env]' && variables 30 'A_%d = "value-%d"'; } >mise/mise.toml
  quietly setenv allow --path setenv
  quietly direnv allow direnv
  quietly mise trust mise
}

# load TOOL SHELL prints the line of an rc file that loads a tool's hook.
load() {
  local call="$1 hook $2"
  [[ $1 != mise ]] || call="mise activate $2"
  if [[ $2 == fish ]]; then echo "command $call | source"; else echo "eval \"\$($call)\""; fi
}

# visit SHELL FOLDER prints the commands that leave a project and enter it again, each with its prompt.
visit() { echo "cd $PWD/outside/a/b/c; $(prompt_of "$1"); cd $PWD/$2/a/b/c; $(prompt_of "$1")"; }

# The check that a project's variables are set.
# shellcheck disable=SC2016,SC2034
loaded='test "$A_30" = value-30'

# What a shell runs before each prompt.
prompt_of() {
  # shellcheck disable=SC2016 # for the other shell to expand
  case $1 in
    bash) echo 'for hook in "${PROMPT_COMMAND[@]}"; do eval "$hook"; done' ;;
    zsh) echo 'for hook in $precmd_functions; do $hook; done' ;;
    fish) echo 'emit fish_prompt' ;;
  esac
}
