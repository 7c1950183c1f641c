package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** {@code hook json}, as an editor would use it: apply the answer, and call again. */
class JsonHookTest {
  private Sandbox box;
  private Path outside;
  private List<String> launcher = List.of(Sandbox.LAUNCHER.toString());

  @BeforeEach
  void makeProject(@TempDir Path temporary) {
    box = new Sandbox(temporary);
    outside = box.directory();
    box.write("shop/.setenv.toml", "[project]\ndefault = 'dev'\n[profiles.dev]\nA = 'one'\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dash", "bash --posix", "busybox sh"})
  void valuesArriveExactlyAndLeaveCleanlyWhicheverShellIsSh(String program) {
    launcher = new ArrayList<>(List.of(program.split(" ", -1)));
    launcher.add(Sandbox.LAUNCHER.toString());
    Map<String, String> values = Cases.values();
    values.put("LONG", "a \"long\" line\n".repeat(5000));
    // sh gives some of these a value of its own, and bash drops an inherited PS1.
    values.putAll(Map.of("KEPT", "new", "HOSTNAME", "db", "PS1", "$ ", "PS4", "+ ", "LC_ALL", "C"));
    box.write(
        "shop/.setenv.toml",
        "[project]\ndefault = 'dev'\n[profiles.dev]\n"
            + Cases.toml(values)
            + "UID = '7'\nGONE = { unset = true }\nPATH = { prepend = ['/opt/shop'] }\n");
    box.environment.putAll(Map.of("KEPT", "old \"\\\n", "GONE", ""));
    Map<String, String> before = Map.copyOf(box.environment);
    assertThat(call().out()).isEqualTo("{}\n");
    box.cd("shop").setenv("allow").ok();
    box.ageFiles();

    assertThat(call().err()).contains("switched to 'dev'", "UID is skipped");
    assertThat(box.environment)
        .containsAllEntriesOf(values)
        .containsEntry("PATH", "/opt/shop:" + before.get("PATH"))
        .doesNotContainKeys("UID", "GONE");
    assertNothingChangesWithoutJava();
    box.cd("deeper");
    assertNothingChangesWithoutJava();
    box.cd(outside);
    assertThat(callWithoutJava().err()).isEqualTo("setenv: left 'dev'\n");
    assertThat(box.environment).isEqualTo(before);
    box.cd("shop");
    callWithoutJava();
    assertThat(box.environment).containsAllEntriesOf(values);
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void aNoticeIsGivenOnceForEachVisit() {
    Map<String, String> before = Map.copyOf(box.environment);
    box.cd("shop");
    assertThat(call().err()).contains("is not allowed");
    assertThat(box.environment).doesNotContainKey("A");
    assertNothingChangesWithoutJava();
    box.cd(outside);
    call();
    assertThat(box.environment).isEqualTo(before);
    box.cd("shop");
    assertThat(callWithoutJava().err()).contains("is not allowed");

    box.write(
        ".setenv.toml", "[project]\ndefault = 'dev'\n[profiles.dev]\nA = 1\n_.protect = true\n");
    box.setenv("allow").ok();
    assertThat(call().err()).contains("is protected");
    assertNothingChangesWithoutJava();
    box.write(".setenv.toml", "[project\n");
    assertThat(call().err()).isNotEmpty();
    assertNothingChangesWithoutJava();
    box.config("[profiles\n");
    assertThat(call().err()).contains("config.toml:1");
    assertThat(call()).isEqualTo(new Result(0, "{}\n", ""));
    assertThat(box.environment).doesNotContainKey("A");
  }

  @Test
  void editsInputsAndChangesByHandAreFollowedAndACommandRunsOnce() {
    box.environment.putAll(Map.of("SETENV_TRUST", "1", "REGION", "eu"));
    String project =
        "[project]\ndefault = 'dev'\n[profiles.dev]\nURL = { template = 'db.${REGION}' }\n";
    box.cd("shop").write(".setenv.toml", project + "PATH = { append = ['/opt/shop'] }\n");
    String path = box.environment.get("PATH");
    call();
    box.environment.put("REGION", "us");
    box.environment.put("PATH", box.environment.get("PATH") + ":/mine");
    callWithoutJava();
    assertThat(box.environment).containsEntry("URL", "db.us");

    box.write(".setenv.toml", project + "TOKEN = { command = 'echo >>ran; echo t' }\n");
    call();
    assertThat(box.environment).containsEntry("TOKEN", "t").containsEntry("PATH", path + ":/mine");
    assertNothingChangesWithoutJava();
    assertThat(box.read("ran")).isEqualTo("\n");
    box.environment.put("SETENV_EXPIRES", "1");
    assertThat(callWithoutJava().err()).contains("its time is up");
    assertThat(box.environment).doesNotContainKeys("URL", "TOKEN");
    assertNothingChangesWithoutJava();
  }

  private void assertNothingChangesWithoutJava() {
    assertThat(callWithoutJava()).isEqualTo(new Result(0, "{}\n", ""));
  }

  /** A start of the core would print an error. */
  private Result callWithoutJava() {
    box.environment.put("SETENV_JAVA", "/no/java");
    Result result = call();
    box.environment.remove("SETENV_JAVA");
    assertThat(result.err()).doesNotContain("Error");
    return result;
  }

  private Result call() {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of("hook", "json"));
    Result result = box.run(command, "").ok();
    for (Map.Entry<String, JsonNode> each : Cases.json(result.out()).properties()) {
      box.environment.compute(each.getKey(), (name, was) -> each.getValue().stringValue(null));
    }
    return result;
  }
}
