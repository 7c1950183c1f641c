package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The hook watches the outside variables that a command names. */
class CommandInputTest extends ProjectFixture {
  @ParameterizedTest
  @EnumSource
  void aChangeShowsAtTheNextPromptAndNothingElseFetchesAgain(Shell shell) {
    project(
        "[profiles.dev]\n_.refresh = '1h'\nOWN = 1\nT = "
            + counted("for-$ACCOUNT-$OWN; : $PWD $1 $$")
            + "\n");
    box.write("p/deep/file", "");
    ShellScript script = new ShellScript(box, shell).cd("p").picture("unset");
    script.export("ACCOUNT", "b").prompt().picture("set").cd("p/deep").prompt().run().ok();
    assertThat(script.all("unset")).containsEntry("T", "for--1");
    assertThat(script.all("set")).containsEntry("T", "for-b-1");
    assertThat(fetches()).isEqualTo(2);
  }
}
