package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code ${A:+x}} and its kin in templates. */
class AlternateValueTest extends SandboxTest {
  @ParameterizedTest
  @EnumSource
  void aCompiledScriptFollowsTheOutsideVariable(Shell shell) {
    box.config("[profiles.p]\nDB = { template = 'db${WHO:+_$WHO}${WHO+!}${WHO:=-}' }\n");
    String show = "setenv p; printenv DB; setenv off\n";
    String script = show;
    for (String value : new String[] {"a", "b", "''", "c"}) {
      script += "export WHO=" + value + "\n" + show;
    }
    assertThat(box.wrapped(shell, script).ok().lines())
        .filteredOn(line -> line.startsWith("db"))
        .containsExactly("db-", "db_a!a", "db_b!b", "db!-", "db_c!c");
  }

  @Test
  void aValueThatIsNotFetchedYetDecidesNothing() {
    box.config(
        """
        [profiles.p]
        EMPTY = { command = "true" }
        FULL = { command = "echo x" }
        FLAGS = { template = "${EMPTY:+-e}${FULL:+-f}" }
        """);
    assertThat(box.setenv("export", "p", "--include", "FLAGS").ok().out()).isEqualTo("FLAGS=-f\n");
  }
}
