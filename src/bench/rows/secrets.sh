# shellcheck shell=bash disable=SC2016 # the backticks are Markdown

# dotenvx is to use its key file alone: no hosted service, key store or password manager.
export DOTENVX_NO_ARMOR=true DOTENVX_NO_NATIVE=true DOTENVX_NO_1PASSWORD=true DOTENVX_NO_BITWARDEN=true

mkdir ours peer
variables 30 'A_%d=value-%d' >peer/.env
(cd peer && dotenvx encrypt --quiet) >/dev/null
[[ $(grep -c '^A_.*encrypted:' peer/.env) == 30 ]]

cd ours || exit
echo '[profiles.dev]' >.setenv.toml
setenv allow >/dev/null 2>&1
for number in {1..30}; do setenv add dev "A_$number" "value-$number" --secret >/dev/null 2>&1; done
[[ $(grep -c '^A_.* age = ' .setenv.toml) == 30 ]]

race_secrets() {
  local check='sh -c "test \$A_30 = value-30"'
  race 15 "setenv run dev -- $check" "dotenvx run --quiet -f ../peer/.env -- $check"
}

race_secrets
faster '`setenv run` with 30 encrypted values' '`dotenvx run`' 1.5

# A value's header does not say which of its parts is whose, and ours becomes the last of ten.
own=$(setenv secret key public)
mapfile -t team < <(for number in {1..9}; do age-keygen 2>/dev/null | age-keygen -y; done)
{
  setenv secret recipients add "${team[@]}"
  sed -i "/$own/d; s/^]\$/  \"$own\",\n]/" .setenv.toml
  setenv allow
  setenv secret recipients add "$own"
} >/dev/null 2>&1
race_secrets
faster 'the same, encrypted for ten people' '`dotenvx run`'

# One encrypted value among 30, as mise has it too.
cd .. || exit
top=$PWD
mkdir one kept mise outside
for project in one kept; do
  { echo '[profiles.default]' && variables 29 'A_%d = "value-%d"'; } >$project/.setenv.toml
  [[ $project == one ]] || echo '_.refresh = "1h"' >>$project/.setenv.toml
  (cd $project && setenv allow && setenv add default A_30 value-30 --secret) >/dev/null 2>&1
done
export MISE_EXPERIMENTAL=1
mkdir -p "$HOME/.config/mise" && age-keygen -o "$HOME/.config/mise/age.txt" 2>/dev/null
{ echo '[env]' && variables 29 'A_%d = "value-%d"'; } >mise/mise.toml
(cd mise && mise trust && mise set --age-encrypt A_30=value-30) >/dev/null 2>&1
grep -q '^A_30.*age' mise/mise.toml

prompt=$(prompt_of bash)
for project in one kept; do
  for tool in "$project:$(load_setenv bash)" 'mise:eval "$(mise activate bash)"'; do
    enter bash 1 "${tool#*:}" "cd $top/outside; $prompt; cd $top/${tool%%:*}; $prompt" 'test "$A_30" = value-30'
  done
  race_in_shells
  if [[ $project == one ]]; then
    versus 'leave and enter again with an encrypted value, bash' mise
  else
    faster 'the same with `refresh`' mise 5
  fi
done
