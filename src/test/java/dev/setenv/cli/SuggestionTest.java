package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Habits and files that people bring from other tools. */
class SuggestionTest extends SandboxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          use dev                | 1 | To switch this shell: setenv dev
          use dev                | 1 | To switch the files on disk: setenv file use dev
          .env.dev               | 1 | Did you mean 'dev'?
          show ./.env.dev.eu     | 1 | Did you mean 'dev:eu'?
          run env/dev.env -- env | 1 | Did you mean 'dev'?
          list -j                | 2 | Did you mean '--json'?
          export -F json         | 2 | '--format'
          -v                     | 2 | '--version'
          list -long             | 2 | Did you mean '--long'?
          """)
  void aWrongCallNamesTheRightOne(String call, int status, String advice) {
    box.write(".env.dev", "A=1\n");
    box.write(".env.dev.eu", "A=2\n");
    assertThat(box.setenv(call.split(" ")).failed(status)).contains(advice).doesNotContain("'-h'");
  }

  @Test
  void aLetterThatStartsNoOptionGetsNoGuess() {
    assertThat(box.setenv("list", "-z").failed(2)).doesNotContain("Did you mean");
  }

  @Test
  void anUnknownPlainKeyAtTheTopOfTheUsersFileIsOnlyAWarning() {
    box.config("title = 'x'\n[profiles.dev]\nA = '1'\n");
    box.write("more.env", "B=2\n");
    box.setenv("import", "more.env", "--into", "dev").ok();

    Result result = box.setenv("export", "dev").ok();
    assertThat(result.out()).isEqualTo("A=1\nB=2\n");
    assertThat(result.err()).contains("config.toml:1: unknown key 'title' is ignored");

    box.config("[profile.dev]\nA = '1'\n");
    assertThat(box.setenv("list").failed(1)).contains("Did you mean 'profiles'?");
  }
}
