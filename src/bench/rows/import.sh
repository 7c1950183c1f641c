# shellcheck shell=bash disable=SC2016
# Importing into a profile that is empty each time.

variables 30 'VARIABLE_%d: value %d' >small.yaml
variables 5000 'VARIABLE_%d=value-%d' >large.env
empty_profile() { echo '[profiles.dev]' >"$HOME/.setenv/config.toml"; }
empty_profile

race 9 'setenv import small.yaml --into dev' "${hello:?}" empty_profile
row '`setenv import` of YAML' 'an empty JVM'

empty_profile
race 5 'setenv import large.env --into dev' "$hello" empty_profile
row '`setenv import` of 5,000 variables' 'an empty JVM'
