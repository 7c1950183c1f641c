package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A message names the cause, and shows what the user needs to see. */
class MessagesTest extends SandboxTest {
  @Test
  void allowShowsAnEmptyTable() {
    box.write(".setenv.toml", "[profiles.dev]\nA = 1\n");
    box.setenv("allow").ok();
    box.write(".setenv.toml", "[profiles.dev]\nA = 1\n[schema.A]\n");
    assertThat(box.setenv("allow").ok().err()).contains("+ schema.A = {}");
  }

  /** In the texts, {@code ^} is a line break and {@code ~} a no-break space. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '%',
      textBlock =
          """
          .setenv.toml | [profiles.p]^<<<<<<< HEAD^A = "1"^=======^A = "2"^>>>>>>> other | :2: this is one of git's conflict
          .setenv.toml | [profiles.p]^A = "1"^=======                     | :3: this is one of git's conflict
          .setenv.toml | ```toml^[profiles.p]^```                         | :1: this line is a Markdown code fence
          .setenv.toml | [profiles.p]^A~= "1"                             | :2: this line has a no-break space (U+00A0)
          .setenv.toml | [profiles.p]^A = "1"~# note                      | :2: this line has a no-break space
          .setenv.toml | [profiles.p]^A = "a:~b" # c,~d^B =               | :3: the value is missing
          v.json       | {^<<<<<<< HEAD^"A": 1^=======^"A": 2^>>>>>>> b^} | :2: this is one of git's conflict
          v.json       | ```json^{"A": 1}^```                             | :1: this line is a Markdown code fence
          v.json       | {^~~"A": 1^}                                     | :2: this line has a no-break space
          v.yaml       | B: 0^<<<<<<< HEAD^A: 1^=======^A: 2^>>>>>>> b    | :2: this is one of git's conflict
          v.yaml       | ```yaml^A: 1^```                                 | :1: this line is a Markdown code fence
          v.yaml       | A:~1                                             | :1: this line has a no-break space
          v.yaml       | A: 1^B:~2^C: 3                                   | :2: this line has a no-break space
          v.yaml       | A: 1^~~B: 2                                      | :2: this line has a no-break space
          """)
  void strayTextIsNamed(String file, String text, String message) {
    box.environment.put("SETENV_TRUST", "1");
    box.write(".setenv.toml", "[profiles.p]\n_.source = { file = '" + file + "' }\n");
    box.write(file, text.replace('^', '\n').replace('~', '\u00a0') + "\n");
    assertThat(box.setenv("get", "p", "A").failed(1)).contains(file + message);
  }

  @Test
  void strayTextInALockedFileIsNamed() {
    box.environment.put("SETENV_TRUST", "1");
    box.write(".setenv.toml", "[project]\n");
    box.write(".env.p", "A=1\n");
    box.setenv("secret", "lock", "p").ok();
    String locked = box.read(".env.p.age");

    box.write(
        ".env.p.age", locked.replaceFirst("\n(.*\n)", "\n<<<<<<< HEAD\n$1=======\n$1>>>>>>> b\n"));
    assertThat(box.setenv("get", "p", "A").failed(1))
        .contains(".env.p.age:2", "git's conflict markers", "setenv git resolve");
    box.write(".env.p.age", "```\n" + locked + "```\n");
    assertThat(box.setenv("get", "p", "A").failed(1)).contains("Markdown code fence");
    box.write(".env.p.age", locked.replaceFirst("\n", "\n\u00a0"));
    assertThat(box.setenv("get", "p", "A").failed(1)).contains("no-break space");
  }

  @Test
  void allowShowsTheRulesOfASecretAndMasksItsDefault() {
    box.write(
        ".setenv.toml",
        "[schema.API_TOKEN]\ndescription = 'From the dashboard'\nrequired = true\nsecret = true\ndefault = 'hunter2'\n");
    assertThat(box.setenv("allow").ok().err())
        .contains("description = 'From the dashboard'", "required = true", "secret = true")
        .doesNotContain("hunter2");
  }

  @Test
  void aDetectVariableInAFileOfAllProfilesThatNamesAnotherGetsAWarning() {
    box.environment.put("SETENV_TRUST", "1");
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\ndetect = ['APP_ENV']\n");
    box.write(".env.dev", "DB=dev\n");
    box.write(".env.staging", "DB=staging\n");
    box.write(".env.preview", "APP_ENV=staging\n");
    assertThat(box.setenv("run", "preview", "--", "true").ok().err()).isEmpty();

    box.write(".env.local", "APP_ENV=staging\n");

    String warning =
        ".env.local:1: APP_ENV asks for the profile 'staging', but the values are those of 'dev'";
    assertThat(box.setenv("run", "--", "true").ok().err()).containsOnlyOnce(warning);
    assertThat(box.setenv("get", "DB").ok().err()).containsOnlyOnce(warning);
    assertThat(box.setenv("run", "staging", "--", "true").ok().err()).isEmpty();
  }

  @Test
  void showNamesTheDefaultCommandAndOnRequestThatOfAValue() {
    box.config("[profiles.p]\n_.command = 'npm start'\nA = { command = 'pass show a' }\n");

    Result masked = box.setenv("show", "p").ok();
    assertThat(masked.err()).isEqualTo("'setenv run p' starts: npm start\n");
    assertThat(masked.out()).doesNotContain("pass show");
    assertThat(box.setenv("show", "p", "--show-values").ok().out())
        .contains("<command> pass show a");
    assertThat(box.setenv("show", "p", "--json").ok().out())
        .contains("npm start")
        .doesNotContain("pass show");
  }

  @Test
  void anErrorIsColouredOnlyOnATerminalThatWantsIt() {
    box.environment.put("TERM", "xterm");
    String call = Shell.BASH.quote(Sandbox.LAUNCHER.toString()) + " show nothing";
    String calls = call + "; NO_COLOR=1 " + call + "; " + call + " 2>&1 | cat";

    assertThat(box.run("script", "-qc", calls, "/dev/null").out())
        .containsOnlyOnce("\033[1;31mError:\033[0m ")
        .containsPattern("(?s)\nError: .*\nError: ");
  }
}
