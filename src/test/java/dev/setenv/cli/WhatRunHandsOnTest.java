package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a command does not get from {@code run}, and what a setenv inside it can undo. */
class WhatRunHandsOnTest extends SandboxTest {
  private static final String KEY = "SETENV_AGE_KEY";

  @BeforeEach
  void configure() {
    box.config(
        """
        [profiles.prod]
        TOKEN = "prod-token"
        URL = "prod"
        EDITOR = "prod"
        DB = "prod"
        HIDDEN = { unset = true }
        PATH = { prepend = "/prod-bin" }
        [profiles.dev]
        URL = "dev"
        WITH = { template = "${EDITOR}" }
        """);
    box.environment.put("EDITOR", "vi");
  }

  private String useKey() {
    String key = box.run("age-keygen").ok().lines().get(2);
    box.environment.put(KEY, key);
    return key;
  }

  /** Has the rest of a test meet the environment that a command of prod gets. */
  private void enterRun(String... options) {
    List<String> call = new ArrayList<>(List.of("run", "prod"));
    call.addAll(List.of(options));
    call.addAll(List.of("--", "env", "-0"));
    Map<String, String> given = box.setenv(call.toArray(new String[0])).ok().environment();
    box.environment.clear();
    box.environment.putAll(given);
  }

  @Test
  void theKeyReachesACommandOrAPluginOnlyWithPassKey() {
    String key = useKey();
    box.environment.merge(
        "PATH", ":" + box.program("bin/setenv-plugin-env", "env").getParent(), String::concat);
    for (String call : List.of("run dev * -- env", "run dev --clean * -- env", "plugin * env")) {
      // The second time is a stored answer.
      for (int warmth = 0; warmth < 2; warmth++) {
        assertThat(box.setenv(call.replace("* ", "").split(" ")).ok().out()).doesNotContain(key);
        assertThat(box.setenv(call.replace("*", "--pass-key").split(" ")).ok().out())
            .contains(KEY + "=" + key);
      }
    }
    assertThat(box.setenv("run", "dev", "--pass-key", "--redact", "--", "printenv", KEY).out())
        .isEqualTo("••••••\n");
  }

  @Test
  void aNestedSetenvThatLacksTheKeyNamesTheOption() {
    String key = useKey();
    box.environment.put("SETENV_TRUST", "1");
    box.write(".setenv.toml", "[profiles.ci]\n");
    box.setenvWithInput("sealed-value", "add", "ci", "SEALED", "--secret").ok();
    enterRun("--pass-key");
    assertThat(box.setenv("get", "ci", "SEALED").ok().out()).isEqualTo("sealed-value\n");
    enterRun();
    assertThat(box.setenv("get", "ci", "SEALED").failed(1)).contains("--pass-key");
    assertThat(box.environment).doesNotContainValue(key);
  }

  @Test
  void theStateHoldsNoEarlierValueThatIsSecretOrUnset() {
    box.environment.putAll(
        Map.of("TOKEN", "own-1", "HIDDEN", "own-2", "DB", "postgres://me:own-3@host/db"));
    assertThat(box.setenv("run", "prod", "--", "env").ok().out()).doesNotContain("own-");
  }

  @Test
  void aNestedRunUndoesTheOuterProfileFirst() {
    String path = box.environment.get("PATH");
    enterRun();
    box.environment.merge("PATH", "/by-npm:", (rest, first) -> first + rest);
    for (int warmth = 0; warmth < 2; warmth++) {
      Result inner = box.setenv("run", "dev", "--", "env", "-0").ok();
      assertThat(inner.environment())
          .containsAllEntriesOf(
              Map.of("URL", "dev", "EDITOR", "vi", "WITH", "vi", "PATH", "/by-npm:" + path));
      assertThat(inner.out()).doesNotContain("prod");
    }
    assertThat(box.setenv("run", "--", "printenv", "TOKEN").out()).isEqualTo("prod-token\n");
    assertThat(box.setenv("dev", "--shell", "bash").out()).contains("unset TOKEN");
    assertThat(box.launch("hook", "json", "--typed", "", "dev").out())
        .contains("\"TOKEN\":null", "\"EDITOR\":\"vi\"", "\"SETENV_RUN_VARS\":null");
  }

  @ParameterizedTest
  @EnumSource
  void aShellKeepsTheProfileOfRunUntilASwitchUndoesIt(Shell shell) {
    String path = box.environment.get("PATH");
    enterRun();
    for (String first : List.of("setenv dev", "setenv dev", "setenv off")) {
      ShellScript script = new ShellScript(box, shell).prompt().picture("start");
      script.line(first).picture("switched").line("setenv off").picture("off").run().ok();
      assertThat(script.all("start")).containsEntry("TOKEN", "prod-token");
      assertThat(script.all("switched")).doesNotContainKeys("TOKEN", "SETENV_RUN_VARS");
      assertThat(script.all("switched").getOrDefault("WITH", "vi")).isEqualTo("vi");
      assertThat(script.all("off"))
          .containsAllEntriesOf(Map.of("EDITOR", "vi", "PATH", path))
          .doesNotContainKeys("URL", "SETENV_PROFILE");
    }
  }
}
