package dev.setenv.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Most tests call the core in their own JVM, and rely on seeing there what a user would see. */
class InProcessTest extends SandboxTest {
  @BeforeEach
  void configure() {
    box.config(
        """
        [profiles.plain]
        A = { template = "${NOT_SET}a" }
        [profiles.loud]
        A = { command = "echo asking >&2; echo a" }
        """);
    box.environment.put("EDITOR", box.program("editor", "pwd; cat; echo closing >&2").toString());
  }

  @Test
  void aCallEndsAndPrintsAsItDoesThroughTheLauncher() {
    for (List<String> call :
        List.of(
            List.of("--version"),
            List.of("get", "loud", "A"),
            List.of("get", "nope", "A"),
            List.of("edit"),
            List.of("export", "--file", "-"),
            List.of("run", "plain", "--", "sh", "-c", "cat; env | sort; exit 3"))) {
      String[] words = call.toArray(String[]::new);
      Result launched = box.launchWithInput("TYPED=1\n", words);
      box.run("rm", "-rf", box.path("~/.setenv/cache").toString()).ok();
      assertThat(box.setenvWithInput("TYPED=1\n", words)).as("%s", call).isEqualTo(launched);
    }
  }

  @Test
  void aStoredAnswerIsReplayed() throws IOException {
    box.config("[profiles.plain]\nA = 'stored-value'\n");
    box.ageFiles();
    box.setenv("get", "plain", "A").ok();
    // Only a replay can print what is changed in the stored answer itself, which keeps its time.
    for (String name : box.filesHolding("stored-value", box.path("~/.setenv/cache"))) {
      FileTime time = Files.getLastModifiedTime(Path.of(name));
      Path file = box.write(name, box.read(name).replace("stored-value\n", "forged-value\n"));
      Files.setLastModifiedTime(file, time);
    }
    assertThat(box.setenv("get", "plain", "A").ok().out()).isEqualTo("forged-value\n");
  }
}
