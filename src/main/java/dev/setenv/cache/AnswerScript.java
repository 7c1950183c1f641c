package dev.setenv.cache;

import dev.setenv.profile.Limits;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.ExecPlan;
import dev.setenv.text.Fingerprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stored answer: the conditions under which the launcher may replay it, then the answer.
 */
final class AnswerScript {
  private static final Dialect SH = Dialects.SH;

  private final String call;
  private final List<String> conditions = new ArrayList<>();
  private final List<String> actions = new ArrayList<>();

  /**
   * Starts the answer to a call.
   *
   * @param open whether further arguments follow these, which are a command's own
   */
  AnswerScript(List<String> arguments, boolean open) {
    List<String> tests =
        new ArrayList<>(List.of("$# " + (open ? "-gt " : "-eq ") + arguments.size()));
    for (int i = 0; i < arguments.size(); i++) {
      tests.add("\"x${" + (i + 1) + "}\" = " + SH.quote("x" + arguments.get(i)));
    }
    call = SH.guard(SH.test(tests));
  }

  void whileOutputIs(boolean terminal) {
    require(terminal ? "-t 1" : "! -t 1");
  }

  void whileOutputIsNoEnvFile() {
    conditions.add(SH.guard("! " + SH.call("prints_to_env_file")));
  }

  void whileSameFile(String name, Path file) {
    require(
        SH.quote(name.startsWith("/") ? name : "./" + name) + " -ef " + SH.quote(file.toString()));
  }

  /** A variable as the launcher has it; null for none. */
  void whileVariableIs(String name, @Nullable String value) {
    require(
        "\"${" + name + "+x}${" + name + "-}\" = " + SH.quote(value == null ? "" : "x" + value));
  }

  /** The shell whose wrapper makes the call; empty for none. */
  void whileCallerIs(String shell) {
    require("\"$_setenv_caller\" = " + SH.quote(shell));
  }

  void whileVariableIsSet(String name) {
    require("-n \"${" + name + "+x}\"");
  }

  /** A variable as it would be without the active profile; null for none. */
  void whileOutsideIs(String name, @Nullable String value) {
    conditions.add(Inputs.is(name, value, SH));
  }

  void whileOutsideIsFilled(String name) {
    conditions.add(
        SH.guard(SH.call("input", name, "FILLED", Integer.toString(Limits.VARIABLE_BYTES))));
  }

  private void require(String test) {
    conditions.add(SH.guard(SH.test(List.of(test))));
  }

  void print(String text, boolean toError) {
    actions.add("printf %s " + SH.quote(text) + (toError ? " >&2" : " || exit 1"));
  }

  void exit(int status) {
    actions.add("exit " + status);
  }

  void start(ExecPlan execPlan) {
    conditions.addAll(Inputs.of(execPlan.profile(), execPlan.only(), SH));
    actions.addAll(execPlan.lines(true));
  }

  /** Answers that differ in their place or conditions are kept side by side. */
  String name(String place) {
    return new Fingerprint().add(place).add(call).add(String.join("\n", conditions)).toString();
  }

  /** The script, around the checks of files. For another call, sh reads only its first line. */
  String text(String identity, List<String> files) {
    List<String> lines = new ArrayList<>(List.of(identity));
    lines.addAll(conditions);
    lines.addAll(files);
    lines.addAll(actions);
    return call + "\n" + SH.block(lines) + "\n";
  }
}
