#!/bin/sh
# Does a newcomer's first day with an unpacked bundle, in an empty HOME. It uses only what macOS has
# too, and fish, so it is the test of the bundle on every platform.
# Usage: try-bundle.sh DIRECTORY
# shellcheck disable=SC2016 # for the inner shells
set -eu
bundle=$(cd "$1" && pwd -P)
HOME=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$HOME"' EXIT
unset XDG_CONFIG_HOME XDG_DATA_HOME ZDOTDIR SETENV_HOME
PATH=$HOME/.local/bin:$PATH

# prints EXPECTED COMMAND...
prints() {
  expected=$1
  shift
  got=$("$@" </dev/null) && [ "$got" = "$expected" ] && return
  printf 'Failed: %s\nIt printed: %s\n' "$*" "$got" >&2
  exit 1
}

for shell in bash zsh fish; do "$bundle/bin/setenv" self install --shell $shell >&2; done
mkdir "$HOME/café" && cd "$HOME/café"
printf '%s\n' '[profiles.default]' 'DYLD_FALLBACK_LIBRARY_PATH = "/opt/lib"' >.setenv.toml
setenv allow --strict >&2
echo example-token | setenv add default TOKEN --secret >&2
prints '••••••' setenv run --redact -- printenv TOKEN
# macOS keeps such variables from its own programs, but not from fish.
prints /opt/lib setenv run --clean -- "$(command -v fish)" --no-config -c 'echo $DYLD_FALLBACK_LIBRARY_PATH'
prints '' setenv export --current --include 'JAVA_MAIN_*'

cd "$HOME"
visit() { echo "cd café; $1; printenv TOKEN; cd ..; $1; printenv TOKEN || echo left"; }
both=$(printf '%s\n' example-token left)
prints "$both" /bin/bash -lc "$(visit 'eval "$PROMPT_COMMAND"')"
prints "$both" zsh -c ". ~/.zshrc; $(visit 'for hook in $precmd_functions; do $hook; done')"
prints "$both" fish --no-config -c ". ~/.config/fish/config.fish; $(visit 'emit fish_prompt')"

setenv self uninstall >&2
prints '' ls -A .local/bin
