#!/bin/sh
# Replaces the install by the checkout's build, whole, as the installer does.
set -eu
rm -rf /srv/setenv
mkdir /srv/setenv
cp -R /srv/checkout/shell /srv/setenv/
ln -s /srv/checkout/target/core /srv/setenv/core
