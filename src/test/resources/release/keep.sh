#!/bin/bash
# Keeps a profile in shells that loaded the released wrapper before the upgrade: once as the first
# call after it, and once where the first call is the hook's.
# shellcheck source=src/test/resources/release/shells.sh
. /srv/scripts/shells.sh

for shell in bash zsh fish; do
  for lines in 'setenv base --keep; cd /srv/shop; prompt' 'cd /srv/shop; prompt; setenv base --keep'; do
    unpack
    cd /srv || exit
    in_shell $shell 'setenv tools' 'sh /srv/scripts/upgrade.sh' "$lines" 'look entered' 'setenv current' \
      'setenv off; cd /srv; prompt; look off'
  done
done
