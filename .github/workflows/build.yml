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
      - uses: actions/checkout@v7
      # The bundle's runtime. The source is built and tested on the JDK that is set up last.
      - id: runtime
        uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25
      - run: echo "BUNDLE_JDK=$JDK" >>"$GITHUB_ENV"
        env:
          JDK: ${{ steps.runtime.outputs.path }}
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven

      # Some tests make private mounts, which Ubuntu keeps from ordinary users.
      - if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - if: matrix.runner == 'ubuntu-24.04'
        uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: /home/runner/.local/bin/micromamba
          init-shell: none
      - name: Run all the tests, and build the bundle
        if: matrix.runner == 'ubuntu-24.04'
        run: PATH=$HOME/.local/bin:$PATH src/test/run.sh
      # The programs from conda-forge are pinned for x64, and the job above has run their tests.
      - name: Run the tests that need no conda-forge, and build the bundle
        if: matrix.runner == 'ubuntu-24.04-arm'
        run: CI=false src/test/run.sh

      # The others need Linux's strace, unshare or Debian's packages. bash is the system's 3.2.
      - name: Run the shell scenarios and the tests that macOS can, and build the bundle
        if: runner.os == 'macOS'
        run: |
          brew install fish age
          # The tests look for programs in the system's folders only.
          sudo mkdir -p /usr/local/bin
          for program in fish age age-keygen; do
            [ -e "/usr/local/bin/$program" ] || sudo ln -s "$(command -v "$program")" /usr/local/bin/
          done
          tests=ScenarioTest,HookTest,SwitchPropertyTest,WalkPropertyTest,ProjectTest,LibraryTest
          tests=$tests,ProjectFilesTest,DotenvTest,TomlTest,AgeFormatTest
          mvn --batch-mode --no-transfer-progress package -Dtest="$tests"

      - name: Try the bundle
        run: |
          tar -C "$RUNNER_TEMP" -xf target/setenv-*.tar.xz
          src/test/try-bundle.sh "$RUNNER_TEMP"/setenv-*/
      - uses: actions/upload-artifact@v7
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
      - uses: actions/download-artifact@v8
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
