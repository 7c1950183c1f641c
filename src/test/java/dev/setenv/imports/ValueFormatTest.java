package dev.setenv.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.io.TextFile;
import dev.setenv.project.ValueFormat;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ValueFormatTest {
  private static Map<String, String> read(String name, String text) {
    TextFile file = TextFile.of(Path.of(name), text);
    Map<String, String> values = new LinkedHashMap<>();
    ImportedValues.read(ValueFormat.of(file), file)
        .forEach(each -> values.put(each.name(), ImportedValues.textOf(each.value())));
    return values;
  }

  @Test
  void numbersAndBooleansArriveAsTyped() {
    assertThat(
            read(
                    "a.yaml",
                    "A: no\nB: 007\nC: 1.10\nD: 0x1F\nE: 2030-01-02\nF:\nG: 'null'\nON: 1e3\n")
                .values())
        .containsExactly("no", "007", "1.10", "0x1F", "2030-01-02", "", "null", "1e3");
    assertThat(
            read("a.json", "{\"A\": 1.10, \"B\": 1E400, \"C\": false, \"D\": -0, \"E\": \"$A\"}")
                .values())
        .containsExactly("1.10", "1E400", "false", "-0", "$A");
  }

  @Test
  void yamlAliasesAndBlocksAreRead() {
    assertThat(read("a.yml", "---\nA: &x one\nB: *x\nC: |\n  two\n  three\n...\n").values())
        .containsExactly("one", "one", "two\nthree\n");
  }

  @Test
  void aDotenvNameThatIsSetTwiceKeepsItsMeaning() {
    assertThat(read(".env", "A=1\nB=$A\nA=2\nP=${P}:x\nP=${P}:y\nC=${D}\nD=4\n"))
        .isEqualTo(Map.of("A", "2", "B", "1", "P", "${P}:x:y", "C", "${D}", "D", "4"));
  }

  @Test
  void aFileWithNoTellingNameIsKnownByItsFirstLine() {
    assertThat(read("-", " {\"A\": \"1\"}")).containsEntry("A", "1");
    assertThat(read("-", "A=b: c")).containsEntry("A", "b: c");
    assertThatThrownBy(() -> read("-", "# db\ndb:\n  host: x\n"))
        .hasMessageContaining("-:2: 'db' is nested");
  }

  static Stream<List<String>> faults() {
    return Stream.of(
        List.of("a.json", "{\n\"A\": \"1\",\n\"B\": {\"C\": 1}}", ":3: 'B' is nested"),
        List.of("a.json", "{\"A\": [1]}", ":1: 'A' is nested"),
        List.of("a.json", "[1]", "is a list"),
        List.of("a.json", "{\n\"A\": hunter2}", ":2: this is not valid JSON"),
        List.of("a.json", "{\"A\": \"1\"", "not valid JSON"),
        List.of("a.json", "{\"A\": 1}\n{}", ":2: there is more"),
        List.of("a.json", "{\"A\": 1,\n\"A\": 2}", ":2: 'A' is given twice"),
        List.of("a.json", "{\"A\": null}", "is null"),
        List.of("a.json", "{\"A\": \"\\u0000\"}", "NUL"),
        List.of("a.json", "{\"A\": \"\\ud800\"}", "not a valid character"),
        List.of("a.json", "{\"a-b\": 1}", "not a variable name"),
        List.of("a.json", "{\"SETENV_X\": 1}", "reserved"),
        List.of("a.json", "[".repeat(5_000), "limit of 100"),
        List.of("a.yaml", "A: 1\nB: \"hunter2\nC: 3\n", ":2: this is not valid YAML"),
        List.of("a.yaml", "A: 1\nB: hunter2: x\n", ":2: this is not valid YAML"),
        List.of("a.yaml", "A: 1\nB: \u0001\n", ":2: this is not valid YAML"),
        List.of("a.yaml", "A: 1\n---\nB: 2\n", ":3: a second YAML document"),
        List.of("a.yaml", "A: !!binary hunter2\n", "has a tag"),
        List.of("a.yaml", "A: *hunter2\n", "names no anchor"),
        List.of("a.yaml", "A: &a [*a]\n", "names no anchor"),
        List.of("a.yaml", "A: " + "[".repeat(500), "limit of 100"),
        List.of(".env", "A=$A$A\n".repeat(60), "too many references"),
        List.of(".env", "A=1\nhunter2\n", ":2: this line is not NAME=value"),
        List.of(".env", "A=1\nB=\"hunter2\n", ":2: "));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedByItsPlaceAndQuotesNoValue(List<String> fault) {
    assertThatThrownBy(() -> read(fault.get(0), fault.get(1)))
        .isInstanceOfSatisfying(
            Failure.class,
            failure ->
                assertThat(failure.describe()).contains(fault.get(2)).doesNotContain("hunter2"));
  }
}
