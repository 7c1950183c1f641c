package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A function's local variable, and the NAME=value before a command, are not what comes back. */
class HiddenVariableTest extends ProjectFixture {
  private static final String PROFILES =
      "[profiles.dev]\nPORT = 8080\nNEW = 'dev $(b)  c'\nLIST = { prepend = '/dev' }\n"
          + "[profiles.other]\nPORT = 9090\n";

  private ShellScript start(Shell shell) {
    box.environment.put("PORT", " two  $words\n*");
    box.environment.put("LIST", "/orig");
    return new ShellScript(box, shell).line(shell == Shell.FISH ? "" : "set -eu").picture("start");
  }

  /** Calls a function that has locals of the profile's names, from another that has one too. */
  private static String amongLocals(Shell shell, String body) {
    return shell == Shell.FISH
        ? "function inner; set -lx PORT inner; set -lx NEW inner; set -lx LIST /inner; "
            + body
            + "; end; function outer; set -lx PORT outer; inner; end; outer"
        : "inner() { local PORT NEW=inner LIST=/inner; "
            + body
            + "; }; outer() { "
            + (shell == Shell.ZSH ? "emulate -L zsh; " : "")
            + "local PORT=outer; inner; }\nouter";
  }

  private static void assertIsDev(ShellScript script, String picture) {
    assertThat(script.all(picture))
        .as(picture)
        .containsEntry("PORT", "8080")
        .containsEntry("NEW", "dev $(b)  c")
        .containsEntry("LIST", "/dev:/orig");
  }

  @ParameterizedTest
  @EnumSource
  void aCdInAFunctionChangesTheGlobalVariables(Shell shell) {
    project(PROFILES);
    ShellScript script = start(shell).line("_setenv_without_prompt");
    script.line(amongLocals(shell, "cd p")).picture("entered").line("cd ..").picture("left");
    script.line("cd p", amongLocals(shell, "cd ..")).picture("left inside");
    script.line(amongLocals(shell, "cd p; cd ..")).picture("visited");
    script.line("cd p", amongLocals(shell, "cd ..; cd p")).picture("returned");
    script.line("cd ..").picture("end").run().ok();
    assertIsDev(script, "entered");
    assertIsDev(script, "returned");
    for (String picture : new String[] {"left", "left inside", "visited", "end"}) {
      assertThat(script.all(picture)).as(picture).isEqualTo(script.all("start"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void anAssignmentBeforeSetenvLastsOnlyForThatCall(Shell shell) {
    box.config(PROFILES);
    ShellScript script = start(shell);
    script.line("PORT=tmp NEW=tmp LIST=/tmp setenv dev").picture("dev");
    script.line("PORT=tmp setenv current").picture("asked");
    script.line("PORT=tmp NEW=tmp LIST=/tmp setenv other").picture("other");
    script.line("PORT=tmp setenv off").picture("off").run().ok();
    assertIsDev(script, "dev");
    assertIsDev(script, "asked");
    assertThat(script.all("other"))
        .containsEntry("PORT", "9090")
        .containsEntry("LIST", "/orig")
        .doesNotContainKey("NEW");
    assertThat(script.all("off")).isEqualTo(script.all("start"));
  }

  @Test
  void zshKeepsAChangeByHandOnTheSameLineAndAUsersDebugTrap() {
    box.config(PROFILES);
    ShellScript script = start(Shell.ZSH);
    script.line("setenv dev && export PORT=1 && unset NEW").picture("by hand").line("setenv off");
    script.line("trap 'seen=yes' DEBUG", amongLocals(Shell.ZSH, "setenv dev")).prompt();
    script.picture("trapped").line("seen=no", "echo $seen");
    assertThat(script.run().ok().out()).isEqualTo("yes\n");
    assertThat(script.all("by hand")).containsEntry("PORT", "1").doesNotContainKey("NEW");
    assertIsDev(script, "trapped");
  }
}
