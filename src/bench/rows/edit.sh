# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# The first call after a change, for which nothing is stored yet.

make_projects

# Each turn is an edit of a file that git ignores, and the prompt after it.
echo .env.dev >setenv/.gitignore
git -C setenv init -q && git -C setenv add -A && git -C setenv -c user.name=a -c user.email=a@example.com commit -qm a
quietly setenv allow --path setenv
for tool in setenv:.env.dev mise:mise.toml; do
  edit="echo \"B_\$((++edits))=1\" >>$PWD/${tool%:*}/${tool#*:}"
  enter bash 1 "$(load "${tool%:*}" bash); $(visit bash "${tool%:*}")" "$edit; $(prompt_of bash)" 'test "$B_9" = 1'
done
race_in_shells
row 'First prompt after an edit, bash' mise

ours_first='(cd setenv/a/b/c && setenv run -- true)' forget='rm -rf "$HOME/.setenv/cache"'
race 11 "$ours_first" '(cd mise/a/b/c && mise exec -- true)' "$forget"
row '`setenv run -- true`, the first time' '`mise exec`'
race 7 "$ours_first" 'dotenvx run --quiet -f setenv/.env.dev -- true' "$forget"
row '`setenv run -- true`, the first time' '`dotenvx run`'

# Each turn is the first call of a bundle that was just unpacked.
race 7 'setenv --version' "$hello" 'rm -rf "$bundle/share/setenv/core/jvm"'
row "A bundle's very first call" 'an empty JVM'
