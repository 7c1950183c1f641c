package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The real direnv, with its line before and after ours in the rc file. */
@ParameterizedClass
@MethodSource("orders")
class BesideDirenvTest extends ProjectFixture {
  @Parameter(0)
  Shell shell;

  @Parameter(1)
  boolean direnvLoadsFirst;

  private String direnv;
  private ShellScript script;

  static Stream<Arguments> orders() {
    return Stream.of(Shell.values())
        .flatMap(shell -> Stream.of(Arguments.of(shell, true), Arguments.of(shell, false)));
  }

  @BeforeEach
  void start() {
    direnv =
        shell == Shell.FISH
            ? "direnv hook fish | source"
            : "eval \"$(direnv hook " + shell.program() + ")\"";
    script = new ShellScript(box, shell);
    newShell();
    prompt("start");
  }

  private void newShell() {
    script.exec(direnvLoadsFirst ? direnv : "").line(direnvLoadsFirst ? "" : direnv);
  }

  /** Runs a line, and takes a picture as the next command would see things. */
  private void type(String line, String picture) {
    script.line(line);
    prompt(picture);
  }

  private void prompt(String picture) {
    script.prompt().line(shell == Shell.FISH ? "emit fish_preexec" : "").picture(picture);
  }

  private void envrc(String directory, String text) {
    box.write(directory + "/.envrc", text);
    box.run("direnv", "allow", directory).ok();
  }

  /** The entries of PATH that it did not have at the start. */
  private List<String> added(String picture) {
    String path = script.all(picture).get("PATH");
    String start = script.all("start").get("PATH");
    assertThat(path).as(picture).endsWith(start);
    return Stream.of(path.substring(0, path.length() - start.length()).split(":", -1))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> entry.substring(entry.lastIndexOf('/') + 1))
        .toList();
  }

  private void assertAsAtStart(String... pictures) {
    for (String picture : pictures) {
      assertThat(script.all(picture)).as(picture).isEqualTo(script.all("start"));
    }
  }

  @Test
  void leavingTakesAwayWhatBothToolsSetWhateverHappenedInside() {
    project(
        "[profiles.dev]\nPATH = { prepend = 'bin' }\nBOTH = 'dev'\nGONE = { unset = true }\nOWN = 1\n"
            + "[profiles.other]\nPATH = { prepend = 'sbin' }\nBOTH = 'other'\n");
    envrc("p", "PATH_add tools\nexport BOTH=direnv GONE=direnv\n");
    envrc("next", "PATH_add more\n");
    type("cd p", "in");
    type("cd ..", "out");
    type("cd p", "again");
    type("setenv other", "switched");
    type("touch -t 203001010000 .envrc", "reloaded");
    type("setenv off", "off");
    type("cd ../next", "next");
    type("cd ../p", "back");
    newShell();
    prompt("new shell");
    type("cd ..", "end");
    assertThat(script.run().err()).doesNotContain("Error", "_setenv");

    for (String picture : List.of("in", "again", "back", "new shell")) {
      assertThat(added(picture)).as(picture).containsExactlyInAnyOrder("bin", "tools");
    }
    for (String picture : List.of("switched", "reloaded")) {
      assertThat(added(picture)).as(picture).containsExactly("sbin", "tools");
      assertThat(script.all(picture)).as(picture).containsEntry("BOTH", "other");
    }
    assertThat(added("off")).containsExactly("tools");
    assertThat(script.all("off")).containsEntry("BOTH", "direnv").doesNotContainKey("OWN");
    assertThat(added("next")).containsExactly("more");
    assertThat(script.all("next")).doesNotContainKeys("BOTH", "GONE", "OWN");
    assertAsAtStart("out", "end");
  }

  @Test
  void anEnvrcSeesAndOverridesAProfileThatWasTypedOutside() {
    box.config("[profiles.work]\nWHO = 'work'\nPATH = { prepend = '/work-bin' }\n");
    envrc("d", "PATH_add tools\nexport WHO=\"direnv after $WHO\"\n");
    type("setenv work", "typed");
    type("cd d", "in");
    type("touch -t 203001010000 .envrc", "reloaded");
    type("cd ..", "out");
    type("cd d", "again");
    type("setenv off", "off");
    type("cd ..", "end");
    script.run();

    for (String picture : List.of("in", "reloaded", "off")) {
      assertThat(script.all(picture)).as(picture).containsEntry("WHO", "direnv after work");
    }
    assertThat(added("reloaded")).containsExactly("tools", "work-bin");
    assertThat(script.all("out")).isEqualTo(script.all("typed"));
    assertAsAtStart("end");
  }

  @Test
  void afterImportAndDirenvDenyTheVariablesAreSetInsideAndNotOutside() {
    envrc("p", "export APP_HOST=localhost\nPATH_add bin\n");
    box.cd("p").setenv("import", ".envrc").ok();
    box.cd("..");
    type("cd p", "direnv alone");
    type("setenv allow", "both");
    type("direnv deny", "denied");
    type("cd ..", "out");
    script.run();

    assertThat(script.all("denied"))
        .containsAllEntriesOf(Map.of("APP_HOST", "localhost", "SETENV_PROFILE", "default"));
    assertThat(added("denied")).containsExactly("bin");
    assertAsAtStart("out");
  }
}
