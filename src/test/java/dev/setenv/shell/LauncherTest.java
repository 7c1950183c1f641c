package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher in each sh that it may meet: Debian's, Alpine's and that of macOS and Fedora. */
class LauncherTest extends ProjectFixture {
  private void useSh(String name) {
    box.run("cp", "/bin/" + name, "sh").ok();
    box.useShell(box.path("sh"));
    box.config("[profiles.a]\nA = 'a'\nOPTIND = \"it's\"\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dash", "busybox", "bash"})
  void runPassesOnEveryInheritedNameAndNoExportedFunctionRunsInIt(String sh) {
    useSh(sh);
    Map<String, String> odd =
        Map.of("a.b", "1 '2'\n$3\u0001\n", "1[x]", "", "BASH_FUNC_cd%%", "() {  echo RAN\n}");
    List<String> command = new ArrayList<>(List.of("env"));
    odd.forEach((name, value) -> command.add(name + "=" + value));
    command.addAll(List.of("setenv", "run", "a", "--", "env", "-0"));
    for (int warmth = 0; warmth < 2; warmth++) {
      Result result = box.run(command, "");
      assertThat(result.environment())
          .as(result.err())
          .containsAllEntriesOf(odd)
          .containsEntry("A", "a")
          .containsEntry("OPTIND", "it's");
      assertThat(result.environment().keySet())
          .filteredOn(name -> name.contains("SETENV") || name.contains("RAN"))
          .containsOnly("SETENV_PROFILE", "SETENV_RUN_VARS");
    }
  }

  @Test
  void anEnvWithoutSplittingServesToo() {
    useSh("dash");
    String run =
        "mount --bind /bin/busybox /usr/bin/env && env a.b='1 2' setenv run a -- printenv a.b OPTIND";
    assertThat(box.run("unshare", "-rm", "bash", "-c", run).out()).isEqualTo("1 2\nit's\n");
  }

  /** A script that drops the variable stands in for the protected sh of macOS. */
  @ParameterizedTest
  @EnumSource
  void throughAWrapperRunGetsWhatMacOsDropsWhenShStarts(Shell shell) {
    box.program("mac/setenv", "unset DYLD_LIBRARY_PATH; exec " + Sandbox.LAUNCHER + " \"$@\"");
    box.environment.put("DYLD_LIBRARY_PATH", "/a:/b c");
    Result result =
        box.wrapped(
            shell,
            shell.assign("_setenv_lib", box.path("mac").toString())
                + "; setenv run default -- env -0");
    assertThat(result.environment())
        .containsEntry("DYLD_LIBRARY_PATH", "/a:/b c")
        .doesNotContainKeys("SETENV_HELD", "SETENV_HELD_DYLD_LIBRARY_PATH");
  }

  /** A script that drops the variables stands in for the protected env of macOS. */
  @Test
  void aProfilesDyldVariablesGetPastEnv() {
    box.config("[profiles.a]\nDYLD_LIBRARY_PATH = '/a b'\nDYLD_PRINT_APIS = ''\nOPTIND = 7\n");
    box.run("cp", "/usr/bin/env", "real-env").ok();
    box.program("mac-env", "unset DYLD_LIBRARY_PATH DYLD_PRINT_APIS; exec ./real-env \"$@\"");
    String run =
        "mount --bind mac-env /usr/bin/env"
            + " && setenv run a --clean -- printenv DYLD_LIBRARY_PATH DYLD_PRINT_APIS";
    assertThat(box.run("unshare", "-rm", "sh", "-c", run).ok().out()).isEqualTo("/a b\n\n");
  }

  @Test
  void whatJavaAddsOnMacOsIsNoPartOfTheEnvironment() {
    box.environment.putAll(Map.of("JAVA_MAIN_CLASS_123", "Main", "JAVA_MINE", "1"));
    assertThat(box.launch("export", "--current", "--include", "JAVA_*").ok().out())
        .isEqualTo("JAVA_MINE=1\n");
  }

  /**
   * A second mount of the project and of its cache stands in for a file system that ignores case.
   */
  @Test
  void aProjectSpelledInAnotherCaseStartsNoJvm() {
    project("[profiles.dev]\nA = 1\n");
    String folder = box.path("~/.setenv/cache/places") + box.directory().toString();
    Path script =
        box.write(
            "walk",
            String.join(
                "\n",
                Shell.BASH.loadWrapper(),
                "cd p; _setenv_hook; setenv dev; cd ..; _setenv_hook",
                "mkdir P; mount --bind p P; ln -s p " + folder + "/P; export SETENV_JAVA=/none",
                "cd P; _setenv_hook; _setenv_hook; echo $A; setenv dev"));
    assertThat(box.run("unshare", "-rm", "bash", script.toString()).ok().out()).isEqualTo("1\n");
  }
}
