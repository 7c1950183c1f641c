package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The cache starts no process, is never stale, and is never needed. */
@ParameterizedClass
@EnumSource(Shell.class)
class FastPathTest extends SandboxTest {
  @Parameter Shell shell;

  private static String config(String value) {
    return "[profiles.a]\nA = '"
        + value
        + "'\n[profiles.b]\n_.ttl = '1h'\nB = { template = '${OUT:-none}' }\nPATH = { prepend = '/b' }\n";
  }

  @Test
  void warmSwitchOffListAndCurrentStartNoProcess() {
    box.config(config("1"));
    box.environment.putAll(Map.of("OUT", "first-outside", "A", "earlier"));
    ShellScript script = new ShellScript(box, shell).compiled("a", "b", "a b").quietFrom();
    script
        .line(
            "setenv a",
            "setenv b",
            "setenv -",
            "setenv switch a b",
            "setenv list",
            "setenv current")
        .prompt();
    script.line("setenv off").export("OUT", "second").line("setenv b").quietUntil().picture("b");
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(script.all("b")).containsEntry("B", "second");
    assertThat(box.filesHolding("first-outside", box.home)).isEmpty();
  }

  /** A small file is also compared whole, and a miss there would hide a mangled script. */
  @ParameterizedTest
  @CsvSource({"C, 0", "C, 20000", "C.UTF-8, 0", "C.UTF-8, 20000"})
  void everyValueComesFromTheCacheItself(String locale, int padding) {
    box.config("[profiles.all]\n" + Cases.toml(Cases.values()) + "#" + "x".repeat(padding) + "\n");
    box.environment.put("LC_ALL", locale);
    ShellScript script = new ShellScript(box, shell).compiled("all");
    script.quietFrom().line("setenv all").quietUntil().picture("first");
    script.quietFrom().line("setenv off", "setenv all").quietUntil().picture("again");
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(script.plain("first")).containsAllEntriesOf(Cases.values());
    assertThat(script.plain("again")).containsAllEntriesOf(Cases.values());
  }

  @Test
  void theTextOfAFileThatIsComparedNeverRuns() {
    box.config("#]}\"' $(touch RAN) `touch RAN` (touch RAN) a[$(touch RAN)] é \\\n" + config("1"));
    ShellScript script = new ShellScript(box, shell).compiled("a");
    script.quietFrom().line("setenv a", "setenv a", "setenv a").quietUntil();
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void theWatchForProcessesDoesNoticeOne() {
    box.config(config("1"));
    assertThat(
            new ShellScript(box, shell)
                .quietFrom()
                .line("setenv a")
                .quietUntil()
                .runWatchingProcesses())
        .isNotEmpty();
  }

  @Test
  void anEditLeavesTheNextSwitchWarmAndTakesEffectAtOnce() {
    box.config(config("1"));
    ShellScript script =
        new ShellScript(box, shell)
            .line("setenv b", "setenv a", "setenv add a NEW 2")
            .picture("added");
    script.quietFrom().line("setenv b", "setenv a", "setenv list").quietUntil();
    script.line("setenv rm a A").picture("removed").line("setenv rm a").picture("gone");
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(script.all("added")).containsEntry("NEW", "2");
    assertThat(script.all("removed")).containsKey("NEW").doesNotContainKey("A");
    assertThat(script.all("gone")).doesNotContainKeys("NEW", "SETENV_PROFILE");
  }

  @Test
  void anEditIsSeenAtTheSameSizeAndTheSameOrAnOlderTime() {
    Path file = box.config(config("1"));
    Path older = box.write("older", config("3"));
    box.run("touch", "-d", "2001-01-01", older.toString()).ok();
    ShellScript script = new ShellScript(box, shell).line("setenv a");
    script.write(file, config("2")).line("setenv a").picture("quick");
    script.line("cp -p " + older + " " + file, "setenv a").picture("older");
    script
        .write(file, config("4"))
        .line("touch -r " + older + " " + file, "setenv a")
        .picture("same")
        .run();
    assertThat(Stream.of("quick", "older", "same").map(name -> script.all(name).get("A")))
        .containsExactly("2", "3", "4");
  }

  @Test
  void aShellThatRemembersScriptsSeesEditsAndAnotherHome() {
    Path file = box.config(config("1"));
    Path time = box.scratch("time");
    box.write("other/config.toml", config("3"));
    ShellScript script = new ShellScript(box, shell).line("setenv a", "setenv a", "setenv a");
    script.line("touch -r " + file + " " + time).write(file, config("2"));
    script.line("touch -r " + time + " " + file, "setenv a").picture("edited").line("setenv a");
    script.export("SETENV_HOME", box.path("other").toString()).line("setenv a").picture("moved");
    script.run();
    assertThat(script.all("edited")).containsEntry("A", "2");
    assertThat(script.all("moved")).containsEntry("A", "3");
  }

  @Test
  void anEditOfAFileTooLargeToCompareIsSeenByItsTime() {
    String padding = "# " + "x".repeat(20_000) + "\n";
    Path file = box.config(config("1") + padding);
    ShellScript script = new ShellScript(box, shell).line("setenv a");
    script
        .write(file, config("2") + padding)
        .line("touch -d 2001-01-01 " + file, "setenv a")
        .picture("older")
        .run();
    assertThat(script.all("older")).containsEntry("A", "2");
  }

  @Test
  void aChangeInWhetherAnOutsideVariableIsSetIsSeen() {
    box.config("[profiles.a]\nA = { default = 'ours' }\nB = { template = '${OUT-none}' }\n");
    ShellScript script =
        new ShellScript(box, shell)
            .line("setenv a", "setenv off", shell.assign("OUT", "unexported"), "setenv a")
            .picture("hidden");
    script
        .line("setenv off")
        .export("A", "theirs")
        .export("OUT", "")
        .line("setenv a")
        .picture("set")
        .run();
    assertThat(script.all("hidden")).containsEntry("A", "ours").containsEntry("B", "none");
    assertThat(script.all("set")).containsEntry("A", "theirs").containsEntry("B", "");
  }

  @Test
  void aDeletedTruncatedOrDamagedCacheCostsOnlySpeed() {
    box.config(config("1"));
    new ShellScript(box, shell).compiled("a");
    Path entry = box.path("~/.setenv/cache/places/.setenv-use-a." + shell.program());
    String whole = box.read(entry);
    assertThat(
            box.run(
                    "find",
                    box.path("~/.setenv").toString(),
                    "-perm",
                    "/077",
                    "-not",
                    "-name",
                    "lock")
                .out())
        .isEqualTo(box.path("~/.setenv") + "\n" + box.path("~/.setenv/config.toml") + "\n");
    ShellScript script = new ShellScript(box, shell).export("SETENV_QUIET", "1");
    List<String> damaged =
        List.of(
            "",
            whole.substring(0, whole.length() / 2),
            whole.substring(0, whole.stripTrailing().lastIndexOf('\n')),
            "\u0001(('");
    for (int i = 0; i < damaged.size(); i++) {
      script
          .write(entry, damaged.get(i))
          .line("setenv a")
          .picture("damaged" + i)
          .line("setenv off");
    }
    Result result =
        script
            .line("rm -r " + box.path("~/.setenv/cache"), "setenv a")
            .picture("damaged" + damaged.size())
            .run();
    IntStream.rangeClosed(0, damaged.size())
        .forEach(i -> assertThat(script.all("damaged" + i)).containsEntry("A", "1"));
    assertThat(result.err()).isEmpty();
  }

  @Test
  void aReadOnlyCacheIsNeverStale() {
    box.config(config("1"));
    new ShellScript(box, shell).compiled("a");
    box.config(config("2"));
    Path script = box.write(box.scratch("script"), shell.loadWrapper() + "\nsetenv a\necho $A\n");
    String cache = box.path("~/.setenv/cache").toString();
    // A mount, as modes mean nothing to root.
    String readOnly =
        "mount --bind -o ro "
            + cache
            + " "
            + cache
            + " && "
            + String.join(" ", shell.command(script.toString()));
    assertThat(box.run("unshare", "-rm", "sh", "-c", readOnly).ok().out()).isEqualTo("2\n");
  }

  @Test
  void removingAValueByHandPurgesItsCopies() {
    box.config(config("was-a-password"));
    new ShellScript(box, shell).compiled("a", "b");
    box.config(config("other"));
    new ShellScript(box, shell).compiled("b");
    assertThat(box.filesHolding("was-a-password", box.home)).isEmpty();
  }
}
