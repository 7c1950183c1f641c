package dev.setenv.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.cli.call.Output;
import dev.setenv.testing.SandboxTest;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stream is not this process's standard output, so /dev/stdout tells nothing, as on macOS. */
class RedirectionTest extends SandboxTest {
  @ParameterizedTest
  @CsvSource({".env, false, .env", "../.env.local, true, .env.local", "out.txt, false,"})
  void aLayerIsKnownByItsGrowth(String file, boolean append, String layer) throws IOException {
    box.write(".env.local", "OLD=1\n");
    box.cd("web").write(".env", "A=2\n");

    try (OutputStream stream = new FileOutputStream(box.path(file).toFile(), append)) {
      assertThat(
              Redirection.write(new Output(stream, false), "A=1\n", box.directory())
                  .map(warning -> warning.split(" ")[3])
                  .orElse(null))
          .isEqualTo(layer);
    }
    assertThat(box.read(file)).endsWith("A=1\n");
  }

  @Test
  void anOutputFileThatCannotBeMarkedGetsAWarning() {
    box.config("[profiles.prod]\nA = '1'\n");
    assertThat(box.setenv("export", "prod", "--format", "github", "-o", ".env").ok().err())
        .contains("will read .env as part of every profile");
    assertThat(box.setenv("export", "prod", "--format", "systemd", "-o", ".env.local").ok().err())
        .doesNotContain("every profile");
    assertThat(box.read(".env.local")).startsWith("# setenv:export/prod\n");
  }
}
