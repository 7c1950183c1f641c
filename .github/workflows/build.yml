name: build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # Temurin asks less of the system's C library than a distribution's JDK, and so does its bundle.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven

      - if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /home/runner/.local/bin/micromamba
          init-shell: none
      - name: Run all the tests
        if: runner.os == 'Linux'
        run: |
          # Some tests make private mounts, which Ubuntu keeps from ordinary users.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          PATH=$HOME/.local/bin:$PATH src/test/run.sh

      # The others need Linux's strace, unshare or Debian's packages.
      - name: Run the tests that macOS can
        if: runner.os == 'macOS'
        run: |
          brew install fish age
          # The tests look for programs in the system's folders only.
          for program in fish age age-keygen; do
            [ -e "/usr/local/bin/$program" ] || sudo ln -s "$(command -v "$program")" /usr/local/bin/
          done
          mvn --batch-mode --no-transfer-progress test \
            -Dtest='ScenarioTest,SwitchPropertyTest,ProjectTest,LibraryTest,ProjectFilesTest,DotenvTest,TomlTest,AgeFormatTest'

      - name: Build the bundle
        run: src/build/bundle.sh
      - name: Try the bundle
        run: |
          HOME=$(mktemp -d)
          tar -C "$HOME" --strip-components=1 -xf target/setenv-*.tar.xz
          cd "$HOME"
          bin/setenv self install --shell bash
          echo example | bin/setenv add default TOKEN --secret
          /bin/bash -lc 'setenv default && printenv TOKEN' | grep -x example
          bin/setenv run default --redact -- printenv TOKEN | grep -x '••••••'
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: target/setenv-*.tar.xz*
          if-no-files-found: error

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Attach the bundles to the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          # A tag that is not the version in pom.xml matches no file, and fails here.
          set -- "setenv-${GITHUB_REF_NAME#v}"-*
          sha256sum --check "setenv-${GITHUB_REF_NAME#v}"-*.sha256
          if gh release view "$GITHUB_REF_NAME" >/dev/null 2>&1; then
            gh release upload "$GITHUB_REF_NAME" "$@"
          else
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes "$@"
          fi
