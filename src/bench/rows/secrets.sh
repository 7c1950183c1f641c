# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # run.sh and measure.sh share their variables
# Encrypted values, which are decrypted each time they are delivered.

mkdir -p team dotenvx {one,refresh,mise,outside}/a/b/c

# Fifty values for thirty readers. A value does not say which part of it is whose, and ours is the last.
mapfile -t readers < <(for _ in {1..29}; do age-keygen 2>/dev/null | age-keygen -y; done && setenv secret key public 2>/dev/null)
{
  printf '[secrets]\nrecipients = [%s]\n' "$(printf '"%s", ' "${readers[@]}")"
  echo '[profiles.dev]' && variables 50 'A_%d = "value-%d"'
} >team/.setenv.toml
quietly setenv allow --path team
quietly setenv secret encrypt --path team dev A_{1..50}
[[ $(grep -c '^A_.* age = ' team/.setenv.toml) == 50 ]]

variables 50 'A_%d=value-%d' | tee dotenvx/.env >sops.env
quietly sops encrypt --in-place --age "$(IFS=, && echo "${readers[*]}")" sops.env
(cd dotenvx && quietly dotenvx encrypt --custody env-keys)
[[ $(grep -c '^A_.*DOTENV-CIPHERTEXT-' dotenvx/.env) == 50 ]]

export SOPS_AGE_KEY_FILE=$HOME/.setenv/keys/identity.txt
ours_run="(cd team && setenv run dev -- sh -c '$loaded')"
race 21 "$ours_run" "sops exec-env sops.env '$loaded'"
row '`setenv run` with 50 secrets for 30 readers' '`sops exec-env`'
race 5 "$ours_run" "dotenvx run --quiet -f dotenvx/.env -- sh -c '$loaded'"
row '`setenv run` with 50 secrets for 30 readers' '`dotenvx run`'

# One encrypted value among 30.
for project in one refresh; do
  { echo '[profiles.default]' && variables 29 'A_%d = "value-%d"'; } >$project/.setenv.toml
  [[ $project == one ]] || echo '_.refresh = "1h"' >>$project/.setenv.toml
  quietly setenv allow --path $project
  quietly setenv add --path $project default A_30 value-30 --secret
done
export MISE_EXPERIMENTAL=1
mkdir -p "$HOME/.config/mise" && quietly age-keygen -o "$HOME/.config/mise/age.txt"
{ echo '[env]' && variables 29 'A_%d = "value-%d"'; } >mise/mise.toml
(cd mise && quietly mise trust && quietly mise set --age-encrypt A_30=value-30)
grep -q '^A_30.*age' mise/mise.toml

for case in 'one:Leave and enter a project with one secret, bash' 'refresh:The same with `refresh`, which starts no Java'; do
  enter bash 1 "$(load setenv bash)" "$(visit bash "${case%%:*}")" "$loaded"
  enter bash 1 "$(load mise bash)" "$(visit bash mise)" "$loaded"
  race_in_shells
  row "${case#*:}" mise
done
