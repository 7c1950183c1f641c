package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tools;
import dev.setenv.testing.Way;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The main scenarios under other builds of the shells. TEST_SHELLS does that for any test. */
@ParameterizedClass
@ValueSource(strings = {"bash 4.4", "fish 4", "busybox"})
class FurtherShellsTest extends SandboxTest {
  @Parameter String build;
  private Shell shell;

  @BeforeEach
  void useThatBuild() {
    shell = build.equals("fish 4") ? Shell.FISH : Shell.BASH;
    box.useShell(
        switch (build) {
          case "bash 4.4" -> Tools.program("bash4", "bash");
          case "fish 4" -> Tools.program("fish4", "fish");
          default -> Path.of("/bin/busybox");
        });
    String version =
        box.run("sh", "-c", "{ " + shell.program() + " --version; /bin/sh --help; } 2>&1").out();
    assertThat(version)
        .containsIgnoringCase(build.replace("bash ", "version ").replace("fish ", "version "));
  }

  @Test
  void everyValueArrivesExactly() {
    share(new ScenarioTest()).everyValueArrivesExactlyAndComesBackAndNoneRuns(shell, Way.CACHED);
  }

  @Test
  void aRandomWalkMatchesTheModel() {
    share(new WalkPropertyTest()).everyStepMatchesTheModel(shell);
  }

  @Test
  void aProfileMaySetEveryNameThatTheShellHas() {
    share(new WrapperTest()).aProfileMaySetEveryNameThatTheShellHas(shell);
  }

  @Test
  void aFileValueIsCurrent() {
    share(new NeverStaleTest())
        .aFileValueIsCurrentAfterItsLinkOrItsFileIsReplacedAtTheSameTime(shell);
  }

  @Test
  void nowFollowsEachCd() {
    share(new NoPromptTest()).nowAppliesAtOnceFollowsEachCdAndStartsNoJvmTheSecondTime(shell);
  }
}
