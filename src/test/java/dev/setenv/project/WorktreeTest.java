package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.Profile;
import dev.setenv.Setenv;
import dev.setenv.io.Disk;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A checkout's own values, in worktrees that the real git makes. */
class WorktreeTest extends SandboxTest {
  private static final String CONFIG =
      """
      [project]
      default = "dev"
      [profiles.dev]
      PORT = { port = 3000 }
      API = { port = 8000, step = 100 }
      NAME = { template = "${SETENV_WORKTREE}" }
      DATA = { template = "${SETENV_ROOT}/data" }
      VENV = { path = "tools/../.venv" }
      """;

  @BeforeEach
  void makeRepository() {
    box.cd("main").write(".setenv.toml", CONFIG);
    sh("git init -q && git add . && git commit -qm start");
  }

  @Test
  void aWorktreeKeepsTheLowestFreeNumberUntilItGoes() {
    sh("for name in a b c; do git worktree add -q ../$name; done");
    assertThat(ports(".", "../b", "../a", "../b")).containsExactly(3000, 3010, 3020, 3010);
    assertThat(load(".")).containsEntry("NAME", "").containsEntry("API", "8000");

    sh("git worktree move ../a ../moved && git -C ../moved switch -qc other");
    assertThat(load("../moved"))
        .containsEntry("PORT", "3020")
        .containsEntry("API", "8200")
        .containsEntry("NAME", "a")
        .containsEntry("DATA", box.path("../moved/data").toString())
        .containsEntry("VENV", box.path("../moved/.venv").toString());
    assertThat(box.read(".git/worktrees/a/setenv-worktree"))
        .isEqualTo("setenv worktree 1\nnumber 2\nname a\n");

    sh("git worktree remove ../b");
    assertThat(ports("../c", "../moved")).containsExactly(3010, 3020);
    sh("rm -rf ../c && git worktree prune && git worktree add -q ../d && git fsck");
    assertThat(ports("../d")).containsExactly(3010);
    assertThat(box.run("git", "-C", "../d", "status", "--porcelain").ok().out()).isEmpty();
  }

  @Test
  void worktreesThatStartAtOnceGetDifferentNumbers() {
    sh("for name in a b c d; do git worktree add -q ../$name; done");
    String all = "for name in a b c d a b; do setenv get dev PORT --path ../$name & done; wait";
    assertThat(box.run("sh", "-c", all).ok().lines())
        .hasSize(6)
        .containsOnly("3010", "3020", "3030", "3040");
    assertThat(ports("../a", "../b", "../c", "../d")).doesNotHaveDuplicates();
  }

  @Test
  void namesThatWouldBeSpelledAlikeAreKeptApart() {
    sh("for name in Fix-1 fix.1 é; do git worktree add -q --detach ../$name; done");
    assertThat(Stream.of("../Fix-1", "../fix.1", "../é").map(each -> load(each).get("NAME")))
        .containsExactly("fix_1", "fix_1_2", "_");
  }

  @Test
  void aSubdirectoryASubmoduleAndABareRepositoryKnowTheirWorktree() {
    sh(
        """
        set -e
        git clone -q --bare . ../bare.git
        git -C ../bare.git worktree add -q ../of-bare
        git -c protocol.file.allow=always submodule -q add ../bare.git module
        mkdir app && cp .setenv.toml app && git add . && git commit -qm more
        git worktree add -q ../a
        git -C ../a -c protocol.file.allow=always submodule -q update --init
        """);
    assertThat(ports("module", "app", "../a/module", "../a/app", "../of-bare"))
        .containsExactly(3000, 3000, 3010, 3010, 3010);
  }

  @Test
  void whatWouldShareOrLoseANumberIsRefused() {
    sh("git worktree add -q ../a && git worktree add -q ../b && cp -R ../a ../copy");
    assertThatThrownBy(() -> load("../copy")).hasMessageContaining("is a copy of the worktree");

    Path stored = box.write(".git/worktrees/a/setenv-worktree", "setenv worktree 2\n");
    for (String each : List.of("../a", "../b")) {
      assertThatThrownBy(() -> load(each)).hasMessageContaining(stored + ": it is damaged");
    }
    Disk.delete(stored);

    box.write("../b/.setenv.toml", "[profiles.dev]\nPORT = { port = 65530 }\n");
    assertThatThrownBy(() -> load("../b"))
        .hasMessageContaining(".setenv.toml:2: PORT would be past the last port");
    sh("rm -rf .git/worktrees/b");
    assertThatThrownBy(() -> load("../b")).hasMessageContaining("git worktree repair");
  }

  @Test
  void aProfileThatNeedsNoNumberWritesNothingAndStatusShowsOne() {
    sh("git worktree add -q ../a");
    box.write("../a/.setenv.toml", "[profiles.dev]\nHERE = { path = '.' }\n");
    assertThat(load("../a")).containsEntry("HERE", box.path("../a").toString());
    assertThat(box.path(".git/worktrees/a/setenv-worktree")).doesNotExist();

    assertThat(box.setenv("status", "--json", "--path", "../a").ok().out())
        .containsIgnoringWhitespaces("\"worktree\": { \"name\": \"a\", \"number\": 1 }");
  }

  @Test
  void aCopiedProfileKeepsItsForms() {
    box.config("[profiles.mine]\nA = { port = 1, step = 2 }\nB = { path = 'x' }\n");
    box.setenv("new", "copy", "--from", "mine", "--project").ok();
    assertThat(box.read(".setenv.toml"))
        .contains("A = { port = 1, step = 2 }", "B = { path = \"" + box.path("~/.setenv/x"));
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void movingBetweenCheckoutsStartsNoProcessAndANewNumberIsNoticed(Shell shell) {
    sh("git worktree add -q ../a");
    box.environment.put("SETENV_TRUST", "1");
    ShellScript script = new ShellScript(box, shell);
    script.cd(".").cd("../a").cd(".").quietFrom().cd("../a").prompt().quietUntil().picture("a");
    script.quietFrom().cd(".").quietUntil().picture("main").cd("../a");
    script.write(".git/worktrees/a/setenv-worktree", "setenv worktree 1\nnumber 7\nname a\n");
    script.cd(".").cd("../a").picture("changed");

    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(Stream.of("a", "main", "changed").map(name -> script.all(name).get("PORT")))
        .containsExactly("3010", "3000", "3070");
    assertThat(script.all("a")).doesNotContainKeys("SETENV_ROOT", "SETENV_WORKTREE");
  }

  @Test
  void theRecipeServesTwoWorktreesAtOnce() throws IOException {
    String page = box.read(Sandbox.CHECKOUT.resolve("docs/recipes.md"));
    String recipe = page.split("## Two worktrees serving at once")[1].split("```(toml)?")[1];
    int port = freePort();
    box.write(".setenv.toml", recipe.replace("3000", Integer.toString(port)));
    box.environment.put("SETENV_TRUST", "1");
    box.environment.put("PYTHONUNBUFFERED", "1");
    sh("git commit -qam serve && git worktree add -q ../a");

    List<Process> servers = new ArrayList<>();
    try {
      for (String checkout : List.of("main", "a")) {
        box.cd("../" + checkout).write("who", checkout);
        List<String> command = List.of(Sandbox.LAUNCHER.toString(), "run", "dev");
        Process server = box.builder(command).redirectErrorStream(true).start();
        servers.add(server);
        assertThat(server.inputReader().readLine()).startsWith("Serving HTTP");
      }
      assertThat(List.of(who(port), who(port + 10))).containsExactly("main", "a");
    } finally {
      for (Process server : servers) {
        server.descendants().forEach(ProcessHandle::destroy);
        server.destroy();
      }
    }
  }

  /** One that is free, as is the one a step above it. */
  private static int freePort() throws IOException {
    InetAddress local = InetAddress.getLoopbackAddress();
    for (int attempt = 0; ; attempt++) {
      try (ServerSocket first = new ServerSocket(0, 1, local);
          ServerSocket second = new ServerSocket(first.getLocalPort() + 10, 1, local)) {
        return second.getLocalPort() - 10;
      } catch (IOException | IllegalArgumentException e) {
        if (attempt == 20) {
          throw e;
        }
      }
    }
  }

  private static String who(int port) throws IOException {
    URI address = URI.create("http://127.0.0.1:" + port + "/who");
    try (var body = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private List<Integer> ports(String... directories) {
    return Stream.of(directories).map(each -> load(each).getInt("PORT")).toList();
  }

  private Profile load(String directory) {
    return Setenv.in(box.path(directory)).withEnvironment(box.environment).load("dev");
  }

  private void sh(String script) {
    box.run("sh", "-c", script).ok();
  }
}
