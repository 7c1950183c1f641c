# A program of its own, which deletes a folder of secret files once it has no owner. The core's
# SecretFolder makes the folder, and explains the rule.
#   folder.sh release FOLDER [PID]   takes an owner away: the caller, unless one is given
#   folder.sh join FOLDER [PID]      adds one, and fails if the folder is gone
#   folder.sh watch FOLDER           takes away each owner that has ended, until none is left

folder=$2
owners=$folder/.owners

release() {
  command -p rm -f -- "$owners/$1"
  if command -p rmdir -- "$owners" 2>/dev/null; then command -p rm -rf -- "$folder"; fi
}

watch() {
  # It has to outlast the terminal, and whatever is sent to the job that started it.
  trap '' HUP INT QUIT TERM TSTP USR1 USR2
  while command -p sleep 1 && [ -d "$owners" ]; do
    for mark in "$owners"/*; do
      kill -0 "${mark##*/}" || release "${mark##*/}"
    done
  done
}

case $1 in
  release) if [ -e "$owners/${3:-$PPID}" ]; then release "${3:-$PPID}"; fi ;;
  join) [ -O "$owners" ] && true 2>/dev/null >"$owners/${3:-$PPID}" ;;
  watch) watch ;;
esac
