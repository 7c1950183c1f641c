#!/bin/sh
# Writes the tables of docs/commands.md from the source, and keeps the text above them.
set -eu
cd "$(dirname "$0")/../.."

mvn --batch-mode --quiet process-classes
{
  sed '/^## /,$d' docs/commands.md
  shell/setenv self man --markdown
} >target/commands.md
mv target/commands.md docs/commands.md
