package dev.setenv.dotenv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.io.TextFile;
import dev.setenv.profile.Resolved;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Noise;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DotenvTest {
  private static final Path FILE = Path.of("/project/.env");

  private static Dotenv parse(String text) {
    return Dotenv.parse(TextFile.decode(FILE, text.getBytes(UTF_8)));
  }

  @TestFactory
  Stream<DynamicTest> readsTheDialectCaseByCase() {
    return Cases.resource("dotenv.json")
        .valueStream()
        .map(example ->
            DynamicTest.dynamicTest(example.get("name").asString(), () -> check(example)));
  }

  private static void check(JsonNode example) {
    Dotenv dotenv = parse(example.get("text").asString());
    if (example.has("error_line")) {
      assertThatThrownBy(() -> dotenv.resolve(Map.of()))
          .hasMessageStartingWith(FILE + ":" + example.get("error_line") + ": ");
      return;
    }
    Map<String, String> expected = new HashMap<>();
    example
        .get("values")
        .properties()
        .forEach(entry -> expected.put(entry.getKey(), entry.getValue().asString()));
    assertThat(dotenv.resolve(Map.of()).values()).isEqualTo(expected);
    assertThat(!dotenv.resolve(Map.of()).warnings().isEmpty()).isEqualTo(example.has("warns"));
  }

  @Test
  void writingThenReadingGivesAnySetOfValuesBack() {
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      Dotenv dotenv =
          parse(
              List.of("", "# top\r\nexport K1 = 'x' # note\r\nK2:\r\n", "K0=C:\\\nK3= # empty")
                  .get(round % 3));
      Map<String, String> expected = new HashMap<>(dotenv.resolve(Map.of()).values());
      for (int step = 0; step < 8; step++) {
        String name = "K" + random.nextInt(5);
        String value = random.nextInt(5) == 0 ? null : Noise.text(random, 6);
        dotenv =
            value == null
                ? DotenvEditor.remove(dotenv, name)
                : DotenvEditor.set(dotenv, name, value, DotenvQuoting.COMMON);
        expected.compute(name, (key, old) -> value);
      }
      assertThat(
              Dotenv.parse(TextFile.decode(FILE, dotenv.file().bytes()))
                  .resolve(Map.of("A", "outside"))
                  .values())
          .isEqualTo(expected);
    }
  }

  @Test
  void anEditKeepsEveryOtherByte() {
    Dotenv before = parse("\ufeff# top\r\n  export A = old  # why\r\nB=2");
    assertThat(
            new String(
                DotenvEditor.set(before, "A", "new", DotenvQuoting.COMMON).file().bytes(), UTF_8))
        .isEqualTo("\ufeff# top\r\n  export A = new  # why\r\nB=2");
  }

  @Test
  void noiseIsReadOrRefusedAndItsStatementsCoverIt() {
    Random random = new Random(2);
    for (int round = 0; round < 20_000; round++) {
      String text = Noise.text(random, 30);
      Dotenv dotenv = Dotenv.parse(TextFile.of(FILE, text));
      assertThat(dotenv.statements().stream().map(dotenv::textOf).collect(Collectors.joining()))
          .isEqualTo(text);
      try {
        dotenv.resolve(Map.of());
      } catch (Failure refusal) {
        assertThat(refusal.location()).as(text).isPresent();
      }
    }
  }

  @Test
  void runawayExpansionIsRefused() {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "V%d=${V%d}${V%d}\n".formatted(i + 1, i, i))
            .collect(Collectors.joining());
    assertThatThrownBy(() -> parse("V0=x\n" + doubling).resolve(Map.of()))
        .hasMessageContaining("too long");
    assertThat(parse("V0=\n" + doubling).resolve(Map.of()).values()).containsEntry("V60", "");
    assertThatThrownBy(() -> parse("A=" + "${B:-".repeat(100_000)).layer())
        .hasMessageContaining("deeper");
  }

  @Test
  void anErrorShowsTheLineWithoutItsValue() {
    Failure failure =
        ((Statement.Broken) parse("TLS_KEY=\"hunter2\n").statements().get(0)).failure();
    assertThat(failure.describe())
        .contains("1 | TLS_KEY=\"•••", "Close it with \"")
        .doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          ${FULL:+a}${EMPTY:+b}${NONE:+c} | a        | false
          ${FULL+a}${EMPTY+b}${NONE+c}    | ab       | false
          ${FULL:=a}${EMPTY:=b}${NONE=c}  | xbc      | false
          db${FULL:+_$FULL}${NONE:+$NONE} | db_x     | false
          ${#FULL}                        | ${#FULL} | true
          ${FULL:0:1}                     | ${FULL:0:1} | true
          ${my.key}$FULL                  | ${my.key}x  | true
          ${FULL:-${FULL%${FULL}}}!       | x!       | false
          ${FULL                          | ${FULL   | true
          $${FULL}                        | $x       | true
          \\$$FULL                        | $x       | false
          `a\\`b`                         | a`b      | false
          'C:\\' # it's                   | C:\\     | false
          """)
  void eachFormIsWorkedOutOrKeptWithAWarning(String written, String value, boolean warns) {
    Resolved resolved = parse("A=" + written).resolve(Map.of("FULL", "x", "EMPTY", ""));
    assertThat(resolved.values()).containsExactly(Map.entry("A", value));
    assertThat(resolved.warnings()).hasSize(warns ? 1 : 0);
  }

  @Test
  void whatCameAlongWithPastedTextIsNamed() {
    String text =
        "```sh\nA\u00a0=1\nexport\u00a0B=2\nC=3\u00a0# c\n\u200bD=4\nE=“5”\nF=C:\\\n```\n";
    Resolved resolved = parse(text).resolve(Map.of());
    assertThat(resolved.values()).containsOnlyKeys("C", "E", "F").containsEntry("F", "C:\\");
    assertThat(resolved.warnings().stream().map(Object::toString).collect(Collectors.joining("\n")))
        .containsSubsequence(
            ":1: this line is a Markdown code fence",
            ":2: this line has a no-break space (U+00A0)",
            ":3: this line has a no-break space",
            ":4: C has a no-break space",
            ":5: this line has a zero-width character (U+200B)",
            ":6: E is in curly quotes",
            ":8: this line is a Markdown code fence");
    assertThatThrownBy(() -> parse("A='1'\u00a0# a").layer())
        .hasMessageContaining("a no-break space (U+00A0) follows the closing quote");
  }

  @Test
  void theEndOfAKeyNeverBecomesAName() {
    String full = "QUJD".repeat(16) + "\n";
    String block = "-----BEGIN KEY-----\n" + full + "dGFpbA==\n-----END KEY-----\n";
    for (String text :
        List.of(
            "K=" + block,
            "K=\n" + block,
            "K=\"" + block,
            "# K=" + block,
            "K=" + block.replace("\n", "\r\n"),
            "K=" + block.replace("\n" + full, "\nProc-Type: 4,ENCRYPTED\n\n"),
            "K=" + full + "dGFpbA==\n",
            "K=" + full + full + "dGFpbAA=\n")) {
      List<Statement> statements = parse(text + "AFTER=1\n").statements();
      assertThat(statements)
          .as(text)
          .anyMatch(each -> each instanceof Statement.Broken || each instanceof Statement.Skipped)
          .filteredOn(Statement.Assignment.class::isInstance)
          .extracting(each -> ((Statement.Assignment) each).name())
          .isSubsetOf("K", "AFTER")
          .contains("AFTER");
    }
    assertThat(
            parse("A=-----BEGIN X-----\nB=" + full + "LOG=\nC=-----END X-----")
                .layer()
                .definitions())
        .hasSize(4);
  }

  @Test
  void aListOfOptionsIsCarriedOnOverLinesThatHoldAnEqualsSign() {
    assertThat(parse("A=-Xmx1g\\\n-Da.b=1 \\\nc.d=2,\\\n e.f=3").resolve(Map.of()).values())
        .containsExactly(Map.entry("A", "-Xmx1g-Da.b=1 c.d=2, e.f=3"));
  }
}
