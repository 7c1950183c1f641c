package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.setenv.testing.SandboxTest;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A plain dotenv file with a schema in code. */
class DotenvFileTest extends SandboxTest {
  @Test
  void theFileIsFilledInByDefaultsAndRequiredNamesOfTheEnvironment() {
    box.write(".env.local", "URL=ignored\n");
    Profile env =
        file("URL=http://${HOST}:${PORT}\nWHO=$USER\n")
            .withEnvironment(Map.of("HOST", "db", "USER", "me", "OTHER", "x"))
            .withSchema(
                VariableRule.integer("PORT").min(1).max(65_535).orElse("5432"),
                VariableRule.string("HOST").required(),
                VariableRule.url("URL").required(),
                VariableRule.bool("DEBUG"))
            .load();

    assertThat(env)
        .containsOnly(
            entry("PORT", "5432"),
            entry("URL", "http://db:5432"),
            entry("WHO", "me"),
            entry("HOST", "db"));
    assertThat(env.name()).isEqualTo(".env");
  }

  @Test
  void everyBrokenRuleIsListedWithItsLineAndNoValue() {
    DotenvFile file =
        file("A=hunter2\nB=0.5\nC=a,hunter2\nD=hunter2\nE={hunter2\nF=hunter2\n")
            .withSchema(
                VariableRule.integer("A"),
                VariableRule.number("B").max(0.1),
                VariableRule.array("C").oneOf("a", "b"),
                VariableRule.string("D").matching("^sk_").min(8),
                VariableRule.json("E"),
                VariableRule.bool("F"),
                VariableRule.string("G").required().describedAs("the key"));

    assertThatThrownBy(file::load)
        .isInstanceOf(SetenvException.class)
        .hasMessageContainingAll(
            ".env:1: A must be an integer",
            ".env:2: B must be at most 0.1",
            ".env:3: C may hold only a, b",
            ".env:4: D must match ^sk_",
            ".env:4: D must be at least 8 characters",
            ".env:5: E must be JSON",
            ".env:6: F must be one of true",
            "G is required but not set (the key)")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aWrongSchemaOrAMissingFileIsAnError() {
    VariableRule a = VariableRule.integer("A");
    Map<String, DotenvFile> faults =
        Map.of(
            "A has a min above its max", file("").withSchema(a.min(2).max(1)),
            "A has two rules", file("").withSchema(a, a),
            "A must be an integer", file("").withSchema(a.orElse("x")),
            "the pattern is not valid", file("").withSchema(a.matching("(")),
            "is not a variable name", file("").withSchema(VariableRule.string("a-b")),
            "nowhere", DotenvFile.at(box.path("nowhere")));
    faults.forEach((message, file) ->
        assertThatThrownBy(file::load)
            .isInstanceOf(SetenvException.class)
            .hasMessageContaining(message));
    assertThat(file("").withSchema(a).load()).as("a rule is not changed by its use").isEmpty();
  }

  @Test
  void jsonIsReadAsImmutableMapsAndLists() {
    Profile env = file("A='{\"b\": [1, 0.10, true, null, \"x\"]}'\nBAD={hunter2\n").load();

    Map<?, ?> object = (Map<?, ?>) env.getJson("A");
    assertThat(object)
        .isEqualTo(Map.of("b", Arrays.asList(1, new BigDecimal("0.10"), true, null, "x")));
    assertThatThrownBy(object::clear).isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(((List<?>) object.get("b"))::clear)
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> env.getJson("BAD")).hasMessage("BAD in profile '.env' must be JSON");
  }

  @Test
  void aProfileIsCopiedOverTheSystemProperties() {
    try {
      System.setProperty("DOTENV_FILE_TEST_A", "old");
      file("DOTENV_FILE_TEST_A=new\nDOTENV_FILE_TEST_B=\n").load().copyToSystemProperties();
      assertThat(System.getProperty("DOTENV_FILE_TEST_A")).isEqualTo("new");
      assertThat(System.getProperty("DOTENV_FILE_TEST_B")).isEmpty();
    } finally {
      List.of("DOTENV_FILE_TEST_A", "DOTENV_FILE_TEST_B").forEach(System::clearProperty);
    }
  }

  private DotenvFile file(String text) {
    return DotenvFile.at(box.write(".env", text)).withEnvironment(Map.of());
  }
}
