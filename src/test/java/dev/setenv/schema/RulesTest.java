package dev.setenv.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.config.ConfigFile;
import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each type and rule, as a configuration file states it. */
class RulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          type = 'string'            | ` any $ text ` |
          type = 'integer'           | -007           |
          type = 'integer'           | 1.0            | must be an integer
          type = 'integer'           | 1e3            | must be an integer
          type = 'integer'           | ١٢             | must be an integer
          type = 'integer'           | ``             | must be an integer
          type = 'integer'           | ` 1`           | must be an integer
          type = 'number'            | -1.5e3         |
          type = 'number'            | 1,5            | must be a number
          type = 'number'            | NaN            | must be a number
          type = 'number'            | 1e99999999999  | must be a number
          type = 'port'              | 65535          |
          type = 'port'              | 0              | must be a port from 1 to 65535
          type = 'port'              | 65536          | must be a port from 1 to 65535
          type = 'port'              | +80            | must be a port from 1 to 65535
          type = 'port', min = 1024  | 80             | must be at least 1024
          type = 'email'             | a.b+c@localhost |
          type = 'email'             | a@b@c          | must be an email address such as name@example.com
          type = 'email'             | a@b..c         | must be an email address such as name@example.com
          type = 'email'             | A <a@b.c>      | must be an email address such as name@example.com
          type = 'boolean'           | oFF            |
          type = 'boolean'           | Yes            |
          type = 'boolean'           | 2              | must be one of true, false, 1, 0, yes, no, on, off
          type = 'url'               | https://u:p@[::1]:8/a?b#c  |
          type = 'url'               | https://a-b.example/c_d    |
          type = 'url'               | https://       | must be a URL such as https://example.com
          type = 'url'               | http://my_service:80       |
          type = 'url'               | jdbc:postgresql://db/shop  |
          type = 'url'               | mongodb://a:1,b:2/shop     |
          type = 'url'               | sqlite:///shop.db          |
          type = 'url'               | localhost:5432 | must be a URL such as https://example.com
          type = 'url'               | https:///path  | must be a URL such as https://example.com
          type = 'url'               | http://:80     | must be a URL such as https://example.com
          type = 'url'               | http://h:port  | must be a URL such as https://example.com
          type = 'url'               | http://a b     | must be a URL such as https://example.com
          type = 'enum', values = ['a', 1.10]  | 1.10 |
          values = ['a', 'b']        | A              | must be one of a, b
          type = 'array', values = ['a', 'b']  | a, b |
          type = 'array', values = ['a', 'b']  | a,c  | may hold only a, b
          type = 'array', min = 1    | ``             | must be at least 1 item long
          type = 'array', max = 2    | a,b,c          | must be at most 2 items long
          type = 'json'              | {"a": [1]}     |
          type = 'json'              | "text"         |
          type = 'json'              | {"a": 1} x     | must be JSON
          type = 'json'              | {a: 1}         | must be JSON
          type = 'json'              | ["open         | must be JSON
          type = 'json'              | ``             | must be JSON
          type = 'integer', min = 1, max = 9   | 1    |
          type = 'integer', min = 1, max = 9   | 9    |
          type = 'integer', min = 1, max = 9   | 0    | must be at least 1
          type = 'integer', min = 1, max = 9   | 10   | must be at most 9
          type = 'number', max = 0.1 | 0.1            |
          type = 'number', max = 0.1 | 1e999999999    | must be at most 0.1
          min = 2, max = 2           | 🙂世           |
          min = 3                    | ab             | must be at least 3 characters long
          pattern = 'b+'             | abc            |
          pattern = '^b+$'           | abc            | must match ^b+$
          pattern = '^x', max = 1    | ab             | must match ^x; must be at most 1 character long
          """)
  void aValueIsHeldToItsRule(String rule, String value, String expected) {
    assertThat(String.join("; ", rule(rule).violations(value)))
        .isEqualTo(Objects.toString(expected, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          type = 'intger'                   | Did you mean 'integer'?
          requierd = true                   | Did you mean 'required'?
          required = 'yes'                  | must be true or false
          type = 'enum'                     | needs values
          min = 2, max = 1                  | min above its max
          min = '2'                         | must be a number
          type = 'boolean', min = 1         | has no min or max
          default = ['a', 'b']              | type = "array"
          pattern = '(a'                    | pattern is not valid
          pattern = '(?=a)'                 | no look-around
          pattern = '((a{999}){999}){999}'  | too large
          """)
  void aFaultyRuleIsAnErrorWithItsLine(String rule, String message) {
    assertThatThrownBy(() -> rule(rule))
        .isInstanceOfSatisfying(
            Failure.class,
            failure ->
                assertThat(failure.describe()).startsWith("/p/.setenv.toml:2: ").contains(message));
  }

  /** A backtracking engine would not finish this in a lifetime. */
  @Test
  void aPatternRunsInLinearTime() {
    assertThat(rule("pattern = '^(a+)+(a*)*$'").violations("a".repeat(50_000) + "!")).hasSize(1);
  }

  @Test
  void aVerdictDoesNotDependOnTheValuesCheckedBefore() {
    Rule rule = rule("pattern = '^a$'");
    assertThat(Stream.of("a", "b", "b", "a").map(value -> rule.violations(value).size()))
        .containsExactly(0, 1, 1, 0);
  }

  @Test
  void aFinalNewlineDoesNotSlipPastAnAnchor() {
    assertThat(rule("pattern = '^a$'").violations("a\n")).hasSize(1);
  }

  private static Rule rule(String options) {
    TextFile file = TextFile.of(Path.of("/p/.setenv.toml"), "[schema]\nA = { " + options + " }\n");
    return ConfigFile.ofProject(file, Path.of("/")).schema().rules().get("A");
  }
}
