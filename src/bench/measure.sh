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

# faster WORK PEER_NAME [TARGET] prints the row for "$ours is at least TARGET times faster than $peer".
faster() { print_row faster "$@"; }

# within WORK PEER_NAME [TARGET] prints the row for "$ours takes at most TARGET times $peer".
within() { print_row within "$@"; }

# versus WORK PEER_NAME prints whichever of the two reads better, for a row with no target.
versus() {
  if awk "BEGIN { exit !($ours <= $peer) }"; then faster "$@"; else within "$@"; fi
}

print_row() {
  awk -v kind="$1" -v work="$2" -v name="$3" -v target="${4-}" -v ours="$ours" -v peer="$peer" 'BEGIN {
    ratio = kind == "faster" ? peer / ours : ours / peer
    met = kind == "faster" ? ratio >= target : ratio <= target
    printf "| %s | %.3g ms | %s, %.3g ms | %.3g× %s | %s | %s |\n", work, ours / 1000, name, peer / 1000,
      ratio, kind == "faster" ? "faster" : "the time",
      target == "" ? "" : (kind == "faster" ? "≥ " : "≤ ") target, target == "" ? "" : met ? "met" : "MISSED"
  }' | sed -E 's/([0-9])\.?([0-9]*)e\+03 ms/\1.\2 s/g; s/([0-9])\. s/\1 s/g'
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

# The line of an rc file that loads setenv into a shell.
load_setenv() {
  if [[ $1 == fish ]]; then echo 'command setenv hook fish | source'; else echo "eval \"\$(setenv hook $1)\""; fi
}

# What a shell runs before each prompt.
prompt_of() {
  # shellcheck disable=SC2016 # for the other shell to expand
  case $1 in
    bash) echo 'for hook in "${PROMPT_COMMAND[@]}"; do eval "$hook"; done' ;;
    zsh) echo 'for hook in $precmd_functions; do $hook; done' ;;
    fish) echo 'emit fish_prompt' ;;
  esac
}
