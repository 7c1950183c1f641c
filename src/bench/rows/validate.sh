# shellcheck shell=bash
# validate over 100 profiles of 300 variables, with a rule for each name, in both kinds of file.

schema=$(
  variables 100 '[schema.PORT_%d]\ntype = "integer"\nrequired = true\nmin = %d'
  variables 100 '[schema.URL_%d]\ntype = "url"\ndescription = "Service %d"'
  variables 100 '[schema.NAME_%d]\npattern = "^[a-z]+-%d$"'
)
mkdir dotenv toml
echo "$schema" | tee dotenv/.setenv.toml >toml/.setenv.toml
for ((profile = 1; profile <= 100; profile++)); do
  {
    variables 100 "PORT_%d=$profile%d"
    variables 100 "URL_%d=\"https://p$profile.example.com/%d\""
    variables 100 'NAME_%d="service-%d"'
  } >"dotenv/.env.p$profile"
  echo "[profiles.p$profile]" | cat - "dotenv/.env.p$profile" >>toml/.setenv.toml
done

for kind in dotenv toml; do
  cd "$kind" || exit
  # shellcheck disable=SC2154 # run.sh sets $hello
  race 7 'setenv validate' "$hello"
  row "\`setenv validate\`, 100 profiles of 300 variables, $kind" 'an empty JVM'
  cd .. || exit
done
