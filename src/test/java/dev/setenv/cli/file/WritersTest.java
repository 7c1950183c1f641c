package dev.setenv.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.framework.Framework;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Loaders;
import dev.setenv.testing.SandboxTest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each command that writes a dotenv file spells it for the project's framework. */
class WritersTest extends SandboxTest {
  private static final String PASSWORD = "pa$word1";

  /** Next.js needs the dollar sign escaped, and then the quote and the hash leave no way. */
  private static final String UNFIT = "$a\"#";

  @Test
  void nextReadsWhatEachCommandWrites() {
    box.write(".setenv.toml", "[project]\nframework = 'next'\n");
    box.write(".env.dev", "");
    box.setenv("allow").ok();
    assertThat(box.setenv("add", "dev", "ADDED", PASSWORD).ok().err())
        .isEqualTo("Wrote .env.dev\n");
    box.write("in.json", "{\"IMPORTED\": \"pa$word1\", \"UNFIT\": \"$a\\\"#\"}");
    assertThat(box.setenv("import", "in.json", "--into", "dev").ok().err())
        .contains("UNFIT has no quoting that Next.js and setenv both read")
        .doesNotContain("IMPORTED has");
    assertThat(box.setenv("file", "use", "dev", "--resolved").ok().err()).contains("UNFIT has no");
    List<String> files =
        List.of(box.read(".env.dev"), box.read(".env"), box.setenv("export", "dev").ok().out());
    for (Optional<Map<String, String>> read : new Loaders(box).read(Framework.NEXT, files)) {
      assertThat(read.orElseThrow())
          .containsEntry("ADDED", PASSWORD)
          .containsEntry("IMPORTED", PASSWORD);
    }
    assertThat(Cases.json(box.setenv("export", "dev", "--json").ok().out()).get("UNFIT").asString())
        .isEqualTo(UNFIT);

    box.write(".env", box.read(".env") + "SAVED='pa$word1'\n");
    box.setenv("file", "save", "--override").ok();
    assertThat(box.read(".env.dev")).contains("SAVED=\"pa\\$word1\"\n");
  }

  @Test
  void withNoFrameworkTheReadersThatWouldDifferAreNamed() {
    box.write(".env.dev", "");
    assertThat(box.setenv("add", "dev", "P", PASSWORD).ok().err())
        .contains("P would be read differently by Vite and Next.js;")
        .doesNotContain(PASSWORD);
    assertThat(box.setenv("add", "dev", "Q", "x'$$\"y").ok().err()).contains("Docker Compose");
    assertThat(box.setenv("add", "dev", "R", "two words").ok().err()).isEqualTo("Wrote .env.dev\n");
  }

  @Test
  void aValueThatWouldBreakTheWholeFileIsRefused() {
    box.write(".setenv.toml", "[project]\nframework = 'symfony'\n");
    box.write(".env.dev", "A=1\n");
    assertThat(box.setenv("add", "dev", "P", "'\\\"").failed(1)).contains("Symfony", "--secret");
    assertThat(box.read(".env.dev")).isEqualTo("A=1\n");
  }
}
