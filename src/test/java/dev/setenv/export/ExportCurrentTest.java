package dev.setenv.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.profile.Mask;
import dev.setenv.testing.Cases;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExportCurrentTest extends SandboxTest {
  @Test
  void theCallingEnvironmentIsWrittenExactlyWithNothingOfTheLaunchers() {
    box.environment.putAll(Cases.values());
    box.environment.put("JAVA_TOOL_OPTIONS", "-Xmx1m");
    Map<String, String> written =
        Readers.strings(Cases.json(box.launch("export", "--current", "--json").ok().out()));
    assertThat(written).containsExactlyEntriesOf(box.environment);
    assertThat(box.setenv("export", "--current", "default").failed(2)).contains("--current");
    assertThat(box.setenv("export", "--current", "--json", "--typed").failed(2)).contains("schema");
  }

  @Test
  void theActiveProfilesSecretsAreMaskedAndItsStateIsLeftOut() {
    box.config("[profiles.p]\nPIN = { command = 'echo 4711' }\nPORT = 80\n");
    box.environment.put("PORT", "earlier");
    String script = "setenv p; export BY_HAND=1; setenv export --current --mask";
    assertThat(box.wrapped(Shell.BASH, script).ok().out())
        .contains("BY_HAND=1\n", "PORT=80\n", "PIN='" + Mask.TEXT)
        .doesNotContain("4711", "SETENV_", "earlier");
  }
}
