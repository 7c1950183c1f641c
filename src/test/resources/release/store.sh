#!/bin/bash
# Has the release store one of everything that 0.1.0 could. A later release's own store.sh adds to it.
set -eu
# shellcheck source=src/test/resources/release/shells.sh
. /srv/scripts/shells.sh
mkdir -p setenv home/.setenv shop/web bound states classes
chmod 700 home/.setenv
cp -R checkout/shell setenv/
cp -pR checkout/target/core setenv/
git config --global user.name test
git config --global user.email test@example.com

cat >home/.setenv/config.toml <<'END'
[vars]
APP_NAME = "mine"

[profiles.base]
_.description = "What the others extend"
EDITOR = "ed"

[profiles.tools]
_.extends = "base"
PAGER = { unset = true }
EMPTY = "filled"
MANPATH = { prepend = ["/opt/tools/man"], append = ["/opt/last/man"] }
LEVEL = { default = "info" }

[profiles.values]
QUOTES = "it's \"quoted\""
SPACES = "  two  words "
NUMBER = 1.10
UNICODE = "größe ✓"
NOTHING = ""
ROWS = "one\ntwo"
DOLLAR = 'a$b \n `c`'
SAID = { command = "echo said" }

[profiles.live]
_.protect = true
_.ttl = "30m"
_.default = "eu"

[profiles."live:eu"]
REGION = "eu"
END
chmod 600 home/.setenv/config.toml
for shell in bash zsh fish; do setenv self install --shell $shell; done
echo example-own | setenv add values OWN_TOKEN --secret
(cd bound && setenv bind base)

cd shop
git init -q -b main
cat >.setenv.toml <<'END'
[project]
default = "dev"
branches = { "release/*" = "staging" }
files = [".env", "config.json"]

[profiles.dev]
DB_URL = { template = "postgres://${DB_HOST}/${APP_NAME}" }
NOTE = { file = "note.txt" }

[schema.PORT]
type = "integer"
min = 1024
required = true

[schema.API_URL]
type = "url"
public = true
END
printf '%s\n' '# For all' APP_NAME=shop DB_HOST=localhost >.env
printf '%s\n' PORT=8080 API_URL=http://localhost:3000 "HOSTS=\"a,\${DB_HOST}\"" DEBUG=true RATIO=0.5 >.env.dev
printf '%s\n' PORT=8081 API_URL=https://staging.example.com >.env.staging
printf '%s\n' PORT=8443 DB_PASSWORD=example-locked >.env.prod
printf '%s\n' PORT=80 lower=1 'PORT = 81' >.env.broken
echo 'a note' >note.txt
for profile in dev staging; do echo "{\"for\": \"$profile\"}" >config.json.$profile; done
printf '%s\n' '[project]' 'inherit = true' >web/.setenv.toml
echo PORT=8082 >web/.env.dev
setenv allow
setenv allow --always --path web

echo example-token | setenv add staging API_TOKEN --secret --expires 2099-06-01
setenv secret lock prod
age-keygen -o ~/teammate.txt
setenv secret recipients add "$(age-keygen -y ~/teammate.txt)"
# Only the key from before the rotation opens this copy.
cp .env.prod.age ~/before-rotation.age
setenv secret key rotate
setenv allow
setenv get staging API_TOKEN

setenv file use staging --yes
setenv file use dev
setenv allow
git add -A
git commit -qm 'Add profiles'
git branch release/1
setenv git install

/srv/jdk/bin/javac --release 17 -cp /srv/setenv/core/setenv-core.jar -d /srv/classes "$release"/*.java
setenv self telemetry enable
setenv show dev
# shellcheck source=/dev/null
if [[ -f $release/store.sh ]]; then . "$release/store.sh"; fi

cd /srv
for shell in bash zsh fish; do
  in_shell $shell 'setenv tools' "env -0 >/srv/states/typed.$shell" \
    'cd /srv/shop; prompt' "env -0 >/srv/states/entered.$shell"
done

# The cache knows the jar by its time alone.
: >jar
touch -r setenv/core/setenv-core.jar jar
rm -r setenv/core/*
mv jar setenv/core/setenv-core.jar
