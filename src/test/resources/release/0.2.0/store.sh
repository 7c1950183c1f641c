# shellcheck shell=bash
# What 0.2.0 stores that 0.1.0 did not. The common store.sh sources this.

# A project with a shared approval of two versions, a file of the user's own, and a worktree.
mkdir ~/app ~/strict ~/site
cd ~/app || exit
git init -q -b main
cat >.setenv.toml <<'END'
[project]
default = "dev"

[profiles.dev]
_.source = [{ file = "shared.json" }]
PORT = { port = 3000 }
DB_NAME = { template = "app${SETENV_WORKTREE:+_$SETENV_WORKTREE}" }
VIRTUAL_ENV = { path = ".venv" }

[profiles.agent]
_.secrets = "run"
PORT = "4000"
API_TOKEN = { command = "echo example-agent" }

[schema.PORT]
type = "integer"
required = true

[schema.OPTIONAL]
type = "boolean"
END
echo '{"REGION": "eu"}' >shared.json
printf '%s\n' .env.dev .setenv.local.toml out.env >.gitignore
git add -A
git commit -qm 'Add profiles'
setenv allow
git checkout -qb other
echo '{"REGION": "us"}' >shared.json
git commit -qam 'Move the region'
setenv allow
git checkout -q main
git worktree add -q ../First
git worktree add -q ../Fix-Login
setenv get dev PORT --path ../First
setenv get dev PORT --path ../Fix-Login
git worktree remove ../First
echo MINE=1 >.env.dev
printf '%s\n' '[profiles.dev]' 'LOCAL = { command = "echo local" }' >.setenv.local.toml
setenv run dev -- true
setenv export dev --output out.env
setenv git install commit

cd ~/strict || exit
echo PORT=1 >.env.dev
setenv init
setenv allow --strict

cd ~/site || exit
printf '%s\n' '[project]' 'framework = "vite"' 'shell = ["DB_*"]' 'default = "development"' >.setenv.toml
printf '%s\n' VITE_API=http://localhost DB_HOST=localhost >.env.development
setenv allow

# The fetched value is kept for longer than this test will live, and its source is then changed.
cd /srv || exit
cat >>~/.setenv/config.toml <<'END'

[profiles.fetching]
_.refresh = "9000d"
API_TOKEN = { command = "cat /srv/home/token" }

[profiles.spare]
SPARE = "1"
END
setenv rm spare --yes
echo example-kept >~/token
for shell in bash zsh fish; do
  in_shell $shell 'setenv fetching' "env -0 >/srv/states/fetched.$shell"
done
setenv get fetching API_TOKEN
echo example-new >~/token
