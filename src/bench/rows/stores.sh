# shellcheck shell=bash disable=SC2016 # the backticks are Markdown

# A file server on the loopback address stands in for Vault, and its log counts the requests.
mkdir -p vault/v1/secret/data
printf '{"data": {"metadata": {"version": 1}, "data": {%s}}}' \
  "$(variables 30 '"A_%d": "value-%d"' | paste -sd,)" >vault/v1/secret/data/shop
python3 -u -m http.server --bind 127.0.0.1 --directory vault 0 >port 2>requests &
server=$!
trap 'kill "$server"' EXIT
until grep -q ' port ' port; do kill -0 "$server" && sleep 0.1 || exit; done
VAULT_ADDR=http://127.0.0.1:$(sed -n 's/.* port \([0-9]*\) .*/\1/p' port)
export VAULT_ADDR VAULT_TOKEN=none
unset "${!BAO_@}" "${!OPENBAO_@}"
{
  echo '[profiles.vault]'
  variables 30 'A_%d = { from = "vault://secret/data/shop#A_%d" }'
} >"$HOME/.setenv/config.toml"

[[ $(setenv run vault -- printenv A_30) == value-30 ]]
[[ $(grep -c 'GET /v1/' requests) == 1 ]]
race 9 'setenv run vault -- true' "${hello:?}"
row '`setenv run` with 30 values from one Vault path, in one request' 'an empty JVM'

# Copies of this project's own sources, with 30 secrets to look for and a token in one file.
git init -q tree
cd tree || exit
python3 - "${checkout:?}/src/main/java" <<'PYTHON'
import pathlib, sys
sources = [file.read_bytes() for file in sorted(pathlib.Path(sys.argv[1]).rglob("*.java"))]
for number in range(10000):
    file = pathlib.Path(f"part{number // 100}/File{number}.java")
    file.parent.mkdir(exist_ok=True)
    file.write_bytes(sources[number % len(sources)])
PYTHON
variables 30 'TOKEN_%d=local-secret-%d' >.env
echo "ghp_$(printf 'aB3dE5gH7jK9%.0s' 1 2 3)" >>part99/File9999.java
git add part*
[[ $(setenv secret scan 2>/dev/null) == part99/File9999.java:*GitHub* ]]
race 5 'setenv secret scan || [[ $? == 1 ]]' "$hello"
row "\`setenv secret scan\` of 10,000 source files, $(($(cat part*/* | wc -c) / 1000000)) MB" 'an empty JVM'
