# shellcheck shell=bash
# Real shells for store.sh and the transcripts, whose first argument is the version of the release.
release=/srv/scripts/$1

# in_shell SHELL LINE... runs lines with the installed wrapper loaded. Among them, "prompt" does what
# the shell does before a prompt, and "look LABEL" prints the environment.
in_shell() {
  local shell=$1
  shift
  {
    case $shell in
      bash) echo "prompt() { eval \"\$PROMPT_COMMAND\"; }" ;;
      zsh) echo "prompt() { for hook in \$precmd_functions; do \$hook; done; }" ;;
      fish) echo 'function prompt; emit fish_prompt; end' ;;
    esac
    case $shell in
      fish) echo "function look; sh /srv/scripts/look.sh \$argv; end" ;;
      *) echo "look() { sh /srv/scripts/look.sh \"\$1\"; }" ;;
    esac
    printf '%s\n' "source /srv/setenv/shell/setenv.$shell" "$@"
  } >/srv/script
  case $shell in
    bash) set -- bash --norc ;;
    zsh) set -- zsh -f ;;
    fish) set -- fish --no-config ;;
  esac
  env "${environment[@]}" "$@" /srv/script
}
environment=(EDITOR=vi PAGER=less EMPTY= MANPATH=/usr/share/man)

# inheriting STATE SHELL LINE... does so in a shell whose parent the release had switched.
inheriting() {
  local environment
  mapfile -d '' environment <"/srv/states/$1.$2"
  environment=(-i "${environment[@]}")
  in_shell "${@:2}"
}

# across_upgrade SHELL loads the released wrapper, and goes on using it after the upgrade. Until
# then the released cache answers, as only the time of the released jar is stored.
across_upgrade() {
  (
    unpack
    cd /srv || exit
    in_shell "$1" 'setenv tools; look switched' 'cd /srv/shop; prompt; look entered' \
      'sh /srv/scripts/upgrade.sh' 'prompt; look upgraded' \
      'setenv staging; look typed' 'setenv get staging API_URL' \
      'setenv add staging PORT 9000 >/dev/null; prompt; look edited' \
      'cd /srv; prompt; look left' 'cd /srv/bound; prompt; look bound' 'cd /srv; prompt' \
      'setenv base; look switched' 'setenv off; look off'
  )
}

# The first call after the upgrade is the one that meets the old wrapper.
first_after_upgrade() {
  (
    unpack
    cd /srv || exit
    in_shell "$1" 'setenv tools' 'sh /srv/scripts/upgrade.sh' "$2" 'look first' \
      'cd /srv; prompt; setenv off; look off'
  )
}

unpack() {
  rm -rf /srv/{home,setenv,shop,bound,states,classes}
  tar -C /srv --no-same-owner --warning=no-timestamp -xpzf "$release/stored.tar.gz"
}
