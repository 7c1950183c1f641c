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
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - uses: actions/setup-node@v7
        with:
          node-version: 26
      # Some runners have an older Maven.
      - name: Install Maven
        run: |
          mvn --batch-mode --no-transfer-progress dependency:unpack -DoutputDirectory="$RUNNER_TEMP" \
            -Dartifact="org.apache.maven:apache-maven:$MAVEN_VERSION:tar.gz:bin"
          echo "$RUNNER_TEMP/apache-maven-$MAVEN_VERSION/bin" >>"$GITHUB_PATH"
        working-directory: ${{ runner.temp }}
        env:
          MAVEN_VERSION: 3.10.3
      - name: Choose the bundle's JDK, and put Node where the tests look for programs
        run: |
          echo "BUNDLE_JDK=$JAVA_HOME" >>"$GITHUB_ENV"
          sudo mkdir -p /usr/local/bin
          sudo ln -sf "$(command -v node)" /usr/local/bin/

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
