#!/bin/sh
# Checks every shell file with the linter of its language.
set -eu
cd "$(dirname "$0")/../.."

# Through the files that source them, the files of shell/lib are checked with their callers.
shellcheck --check-sourced --shell=dash shell/setenv shell/lib/ask-direnv.sh shell/lib/folder.sh
shellcheck --check-sourced --shell=bash shell/setenv.bash
shellcheck .ci/run src/build/deb/p*
find shell/install.sh shell/completions src -type f \( -name '*.sh' -o -name '*.bash' \) -exec shellcheck {} +
for file in shell/*.zsh shell/lib/*.zsh shell/lib/*.sh; do zsh -n "$file"; done
# In zsh, a colon and a letter after a name without braces is a modifier.
if grep -nE '\$[A-Za-z0-9_]+:[A-Za-z&]' shell/lib/*.sh; then exit 1; fi
zsh -n shell/completions/_setenv
find shell src -name '*.fish' | while read -r file; do fish -n "$file"; done
