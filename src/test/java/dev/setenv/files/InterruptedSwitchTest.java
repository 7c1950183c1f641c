package dev.setenv.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.profile.Choice;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fails or stops a switch of three targets at each of its steps in turn. */
class InterruptedSwitchTest extends SandboxTest {
  private static final Options OPTIONS = new Options(false, true, false, false, Clock.systemUTC());

  /** Nothing catches it, so the disk is left as a kill would leave it. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  /** Acts at one step, or from that step on. */
  private static final class Fault implements Checkpoint {
    private final int at;
    private final String kind;
    private int count;

    Fault(int at, String kind) {
      this.at = at;
      this.kind = kind;
    }

    @Override
    public void reach() throws IOException {
      count++;
      if (count == at && kind.equals("kill")) {
        throw new Killed();
      } else if (count == at || (count > at && kind.equals("lasting"))) {
        throw new IOException("No space left on device");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"once", "lasting", "kill"})
  void aFaultAtAnyStepLeavesAllOldOrAllNew(String kind) {
    Set<String> endings = new HashSet<>();
    for (int step = 1; ; step++) {
      project("step" + step);
      Map<String, String> before = files();
      Fault fault = new Fault(step, kind);
      boolean reported = false;
      try {
        use("prod", fault);
      } catch (Failure | Killed e) {
        reported = e instanceof Failure;
      }
      if (fault.count < step) {
        assertThat(step).isGreaterThan(25);
        break;
      } else if (reported && kind.equals("once")) {
        assertThat(files()).as("at once, after step %d", step).isEqualTo(before);
      }
      Recovery.finishPending(home());
      boolean old = files().equals(before);
      endings.add(old ? "old" : "new");
      assertThat(old || !reported).as("an error means no change, at step %d", step).isTrue();
      assertWhole(old ? "dev" : "prod");
      assertThat(new Backups(directory()).all()).hasSize(old ? 0 : 1);
    }
    assertThat(endings).containsExactlyInAnyOrder("old", "new");
  }

  @Test
  void aRecoveryThatIsKilledIsTakenUpAgain() {
    for (int step = 1; ; step++) {
      project("step" + step);
      Map<String, String> before = files();
      killOnce(() -> Files.exists(box.path("prod.only")));
      try {
        Recovery.finish(home(), new Fault(step, "kill"));
        assertThat(step).isGreaterThan(5);
        break;
      } catch (Killed expected) {
        Recovery.finishPending(home());
      }
      assertThat(files()).isEqualTo(before);
      assertWhole("dev");
    }
  }

  @Test
  void anEditMadeAfterTheCrashIsKeptAside() {
    project("shop");
    killOnce(() -> box.read(".env").contains("prod"));
    box.write(".env", "WHO=edited-after-the-crash\n");
    assertThat(String.join("\n", Recovery.finishPending(home()))).contains("had been edited");
    assertWhole("dev");
    assertThat(box.filesHolding("edited-after-the-crash", box.home)).hasSize(1);
  }

  @Test
  void aHandWrittenFileOutlivesAKillWhileItBecomesTheBase() {
    for (int step = 1; ; step++) {
      box.cd(box.root.resolve("base" + step));
      box.write(".env", "MINE=1\n");
      box.write(".env.dev", "WHO=dev\n");
      Switch change = new Switch(directory(), Choice.of("dev"), List.of(), false, OPTIONS);
      change.keepBase();
      try {
        change.run(directory().workspace().reader()::inspect, new Fault(step, "kill"));
        break;
      } catch (Killed expected) {
        Recovery.finishPending(home());
      }
      boolean moved = Files.exists(box.path(".env.base"));
      assertThat(box.read(".env")).isEqualTo(moved ? "# setenv:dev\nWHO=dev\n" : "MINE=1\n");
      assertThat(box.read(moved ? ".env.base" : ".env")).isEqualTo("MINE=1\n");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"signal=KILL", "error=ENOSPC"})
  void theRealProcessHoldsWhenARenameIsKilledOrFails(String injection) {
    String calls = "rename,renameat,renameat2";
    for (int call = 1; ; call++) {
      project("call" + call);
      box.config("");
      Result result =
          box.run(
              "strace",
              "-f",
              "-qq",
              "-o",
              "/dev/null",
              "-e",
              "trace=" + calls,
              "-e",
              "inject=" + calls + ":" + injection + ":when=" + call,
              Sandbox.LAUNCHER.toString(),
              "file",
              "use",
              "prod",
              "--trust");
      box.setenv("status").ok();
      assertWhole(result.status() == 0 ? "prod" : "dev");
      if (result.status() == 0) {
        assertThat(call).isGreaterThan(8);
        break;
      }
    }
  }

  @Test
  void switchesSideBySideNeverMixProfiles() {
    project("shop");
    box.script(
            Shell.BASH,
            "for p in prod dev prod dev; do setenv file use $p --trust >/dev/null || echo failed & done; wait")
        .ok()
        .lines()
        .forEach(line -> assertThat(line).isEmpty());
    assertWhole(TargetState.activeProfile(directory()).orElseThrow());
  }

  private void killOnce(Supplier<Boolean> condition) {
    assertThatThrownBy(() ->
            use(
                "prod",
                () -> {
                  if (condition.get()) {
                    throw new Killed();
                  }
                }))
        .isInstanceOf(Killed.class);
  }

  /** The switch to prod replaces two files, creates one and removes one. */
  private void project(String name) {
    box.cd(box.root.resolve(name));
    box.write(
        ".setenv.toml",
        """
        [project]
        files = [".env", "config/app.json"]
        [profiles.dev]
        _.files = ["dev.only"]
        [profiles.prod]
        _.files = ["prod.only"]
        """);
    for (String profile : List.of("dev", "prod")) {
      box.write(".env." + profile, "WHO=" + profile + "\n");
      box.write("config/app.json." + profile, profile);
      box.write(profile + ".only." + profile, profile);
    }
    use("dev", Checkpoint.UNWATCHED);
  }

  private void assertWhole(String profile) {
    assertThat(box.read(".env")).isEqualTo("# setenv:" + profile + "\nWHO=" + profile + "\n");
    assertThat(box.read("config/app.json")).isEqualTo(profile);
    assertThat(files().keySet())
        .filteredOn(name -> name.endsWith(".only"))
        .containsExactly(profile + ".only");
    assertThat(TargetState.managed(directory()))
        .hasSize(3)
        .allMatch(state ->
            state.profile().equals(profile) && state.condition() == TargetState.Condition.CLEAN);
    assertThat(
            box.run(
                    "find",
                    box.directory().toString(),
                    box.home.toString(),
                    "-name",
                    ".setenv-*",
                    "-o",
                    "-name",
                    "pending")
                .out())
        .isEmpty();
  }

  private Map<String, String> files() {
    try (Stream<Path> all = Files.walk(box.directory())) {
      return all.filter(Files::isRegularFile)
          .collect(
              Collectors.toMap(file -> box.directory().relativize(file).toString(), box::read));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void use(String profile, Checkpoint checkpoint) {
    TargetDirectory here = directory();
    new Switch(here, Choice.of(profile), List.of(), false, OPTIONS)
        .run(here.workspace().reader()::inspect, checkpoint);
  }

  private TargetDirectory directory() {
    return TargetDirectory.of(
        Workspace.open(Scope.of(box.directory(), box.environment).trusting()));
  }

  private Home home() {
    return Home.of(box.environment);
  }
}
